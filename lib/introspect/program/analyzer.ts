// Analyses a whole program without running it, for the bundler plugins and `fncli embed`.
import { addressKey } from '../../signature/embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Address, Signature } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import type { FunctionNode } from '../function/ast.js';
import { dottedName, isFunction, stringOf } from '../function/syntax.js';
import { Evaluator } from '../locate/evaluator.js';
import { PRIVATE, SourceReader } from '../locate/source-reader.js';
import { fncliCallsIn, functionsAt } from '../locate/targets.js';
import type { FncliCall, FoundFunction } from '../locate/targets.js';
import { lookUp } from '../modules/bindings.js';
import { Files } from '../modules/files.js';
import type { Module } from '../modules/module.js';
import { isLibrary, Modules } from '../modules/modules.js';
import { functionName } from '../modules/function-context.js';
import { readTsconfig, type Tsconfig } from '../modules/tsconfig.js';
import type { SignatureWithWarnings } from '../types/full-signature.js';
import { unresolvedIn, type UnresolvedCommand } from './unresolved-commands.js';
import { buildOutline, type TargetOutline } from './outline.js';
import { locationOf, type SourceLocation } from './source-location.js';
import { walkTarget } from './walk.js';

/** A call of fncli. `start` and `end` are the offsets of its callee in the file. */
export interface FncliCallSite extends SourceLocation {
  start: number;
  end: number;
}

/** What the source shows about the calls of fncli in a file and in the files that it imports. */
export interface ProgramAnalysis {
  signatures: Record<string, Signature[]>;
  /** `typed` is `[true, false]` if the imports do not show whether `fncli/typed` is used. */
  calls: { location: SourceLocation; outline: TargetOutline; typedModes: boolean[] }[];
  unresolved: UnresolvedCommand[];
  /** The functions that were found, but whose signatures could not be read. */
  readErrors: { location: SourceLocation; message: string }[];
  /** fncli is called in a helper function, and its arguments come from the caller of that helper. */
  dependsOnCaller: boolean;
  /** The helper's caller may be in a file that imports this one, and so has not been analysed. */
  callerNotYetSeen: boolean;
}

const specifiersIn = ({ imports }: Module): string[] =>
  imports.flatMap((node) => stringOf(node) ?? []);

function possibleTypedModes({ module, node }: FncliCall, modules: Module[]): boolean[] {
  const [name = ''] = dottedName(node.callee).split('.');
  const importedFrom = lookUp({ module, node }, name, 'value')[0]?.from?.specifier ?? '';
  const specifiers = isLibrary(importedFrom)
    ? [importedFrom]
    : modules.flatMap(specifiersIn).filter(isLibrary);
  const isUnclear = specifiers.length === 0 || specifiers.some((each) => each.endsWith('/testing'));
  const modes = new Set(specifiers.map((each) => each.endsWith('/typed')));
  return [true, false].filter((typed) => isUnclear || modes.has(typed));
}

function callsEnclosingFunction({ calls }: Module, { module, node }: FncliCall): boolean {
  const names = new Set(calls.map(({ callee }) => dottedName(callee).split('.').at(-1)));
  for (let outer = module.parents.get(node); outer; outer = module.parents.get(outer)) {
    if (isFunction(outer) && names.has(functionName({ module, node: outer }) || '?')) return true;
  }
  return false;
}

const mayExport = ({ root, assignments }: Module): boolean =>
  root.body.some(({ type }) => type.includes('Export')) ||
  [...assignments.keys()].some((name) => /^(?:module\.)?exports\b/.test(name));

function distinctWithoutWarnings(signatures: SignatureWithWarnings[]): Signature[] {
  const all = signatures.map((each) => ({ ...each, warnings: undefined }));
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

/** The files of one build. Each file is read only once, so a rebuild needs a new Project. */
export class ProgramAnalyzer {
  readonly files = new Files();
  private readonly modules = new Modules(this.files);
  private readonly importCache = new Map<Module, Module[]>();
  private readonly callCache = new Map<string, FncliCallSite[]>();

  private importsOf(module: Module): Module[] {
    if (!this.importCache.has(module)) {
      const imported = specifiersIn(module).flatMap((each) => module.imported(each) ?? []);
      this.importCache.set(module, imported);
    }
    return this.importCache.get(module)!;
  }

  /** Returns the project files that a file imports directly. */
  directImports(path: string): Module[] {
    const module = this.modules.at(path);
    return module ? this.importsOf(module) : [];
  }

  /** Returns a file, followed by every project file that it imports directly or indirectly. */
  reachableFrom(path: string): Module[] {
    const first = this.modules.at(path);
    const modules = new Set(first && [first]);
    for (const module of modules) for (const next of this.importsOf(module)) modules.add(next);
    return [...modules];
  }

  /** Whether any file reachable from this one has an import such as `import(name)`. */
  hasComputedImport(path: string): boolean {
    return this.reachableFrom(path).some(
      (module) => specifiersIn(module).length < module.imports.length,
    );
  }

  private findCalls(module: Module | undefined): FncliCallSite[] {
    if (!module) return [];
    const evaluator = new Evaluator(() => this.reachableFrom(module.path));
    const calls = fncliCallsIn(evaluator, module).map((call) => {
      const { start, end } = call.node.callee;
      return { ...locationOf(call), start, end };
    });
    return calls.toSorted((a, b) => a.start - b.start);
  }

  callsIn(path: string): FncliCallSite[] {
    if (!this.callCache.has(path)) this.callCache.set(path, this.findCalls(this.modules.at(path)));
    return this.callCache.get(path)!;
  }

  /** Finds the calls in `text`, which is the file as another plugin has transformed it. */
  callsInCompiled(path: string, text: string): FncliCallSite[] {
    const textOf = (each: string): string | undefined =>
      each === path ? text : this.files.text(each);
    return this.findCalls(new Modules(this.files, textOf).at(path));
  }

  tsconfigAt(path: string): Tsconfig | undefined {
    return readTsconfig(this.files, path);
  }

  /** Returns the offset of the first statement after any directives, such as `"use strict"`. */
  firstStatementOffset(path: string, text: string): number {
    const statements = this.files.parse(path, text)?.root.body ?? [];
    return statements.find((node) => node.directive === undefined)?.start ?? text.length;
  }

  /**
   * Analyses every call of fncli that is reachable from `entry`, or `only` one of them. `unbuilt`
   * says that the JavaScript files are the author's source, so no annotations were erased from them.
   */
  analyze(
    entry: string,
    { only, unbuilt }: { only?: FncliCallSite; unbuilt?: boolean },
  ): ProgramAnalysis {
    const modules = this.reachableFrom(entry);
    let neededCallers = false;
    const evaluator = new Evaluator(() => ((neededCallers = true), modules));
    const roots = modules
      .filter(({ path }) => !only || path === only.path)
      .flatMap((module) => fncliCallsIn(evaluator, module))
      .filter(({ node }) => !only || node.callee.start === only.start);
    const typed = (): boolean =>
      this.files.importingTyped.size > 0 &&
      roots.some((root) => possibleTypedModes(root, modules)[0]);

    const sources = new SourceReader(this.files, entry);
    const faults = new Map<FunctionNode, ProgramAnalysis['readErrors'][number]>();
    const tryRead = (found: FoundFunction, address: Address): SignatureWithWarnings | undefined => {
      try {
        const signature = omitUndefined({
          ...sources.read(found, { typed, address }),
          doubt: undefined,
        });
        return unbuilt ? { ...signature, erased: undefined } : signature;
      } catch (error) {
        if (!(error instanceof DefinitionError)) throw error;
        faults.set(found.node, { location: locationOf(found), message: error.message });
        return undefined;
      }
    };
    // The calls share one record, so an address lists the functions that any of them has there.
    const targets = roots.map(({ value }) => value);
    const stored = new Map<string, Signature[]>();
    const store = (address: Address): void => {
      if (stored.has(addressKey(address))) return;
      const { functions, isComplete, isPrivate } = functionsAt(evaluator, targets, address);
      if (isPrivate && typed()) return void stored.set(addressKey(address), [PRIVATE]);
      // If an unknown function may be here too, a run could use a stored signature for it.
      const found = isComplete ? functions.flatMap((each) => tryRead(each, address) ?? []) : [];
      stored.set(addressKey(address), distinctWithoutWarnings(found));
    };
    const trees = targets.map((target) => walkTarget(evaluator, target, store));
    const signatures = Object.fromEntries([...stored].filter(([, all]) => all.length > 0));
    const gaps = roots
      .flatMap((root, index) => unresolvedIn(evaluator, trees[index]!, root))
      .filter(({ isPrivate }) => !isPrivate || !typed());
    // The outline evaluates every detail, and one such as `{ name }` must not count here.
    const open = neededCallers;
    const isCalled = (root: FncliCall) =>
      modules.some((each) => callsEnclosingFunction(each, root));
    const waiting = open && (mayExport(modules[0]!) || !roots.some(isCalled));
    const calls = roots.map((root, index) => ({
      location: locationOf(root),
      outline: buildOutline(evaluator, tryRead, [trees[index]!]),
      typedModes: possibleTypedModes(root, modules),
    }));
    return {
      signatures,
      calls,
      unresolved: gaps,
      readErrors: [...faults.values()],
      dependsOnCaller: open,
      callerNotYetSeen: waiting,
    };
  }
}
