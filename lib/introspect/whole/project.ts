// Analyses a whole program without running it, for the bundler plugins and `fncli embed`.
import { keyOf } from '../../signature/embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Address, Signature } from '../../signature/signature.js';
import { compact } from '../../util/compact.js';
import type { Fn } from '../function/ast.js';
import { dottedName, isFunction, stringOf } from '../function/syntax.js';
import { Evaluator } from '../locate/evaluator.js';
import { PRIVATE, SourceReader } from '../locate/source-reader.js';
import { fncliCallsIn, functionsAt } from '../locate/targets.js';
import type { FncliCall, FoundFunction } from '../locate/targets.js';
import { lookUp } from '../modules/bindings.js';
import { Files } from '../modules/files.js';
import type { Module } from '../modules/module.js';
import { isLibrary, Modules } from '../modules/modules.js';
import { nameOf } from '../modules/nodes.js';
import { readConfig } from '../modules/tsconfig.js';
import type { Config } from '../modules/tsconfig.js';
import type { Advised } from '../types/written.js';
import { unresolvedIn } from './gaps.js';
import type { Gap } from './gaps.js';
import { buildOutline } from './outline.js';
import type { Outline } from './outline.js';
import { locationOf } from './spot.js';
import type { Spot } from './spot.js';
import { walkTarget } from './walk.js';

/** A call of fncli. `start` and `end` are the offsets of its callee in the file. */
export interface Call extends Spot {
  start: number;
  end: number;
}

/** What the source shows about the calls of fncli in a file and in the files that it imports. */
export interface Reading {
  signatures: Record<string, Signature[]>;
  /** `typed` is `[true, false]` if the imports do not show whether `fncli/typed` is used. */
  calls: { spot: Spot; outline: Outline; typed: boolean[] }[];
  gaps: Gap[];
  /** The functions that were found, but whose signatures could not be read. */
  faults: { spot: Spot; message: string }[];
  /** fncli is called in a helper function, and its arguments come from the caller of that helper. */
  open: boolean;
  /** The helper's caller may be in a file that imports this one, and so has not been analysed. */
  waiting: boolean;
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
    if (isFunction(outer) && names.has(nameOf({ module, node: outer }) || '?')) return true;
  }
  return false;
}

const mayExport = ({ root, assignments }: Module): boolean =>
  root.body.some(({ type }) => type.includes('Export')) ||
  [...assignments.keys()].some((name) => /^(?:module\.)?exports\b/.test(name));

function distinctWithoutWarnings(signatures: Advised[]): Signature[] {
  const all = signatures.map((each) => ({ ...each, warnings: undefined }));
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

/** The files of one build. Each file is read only once, so a rebuild needs a new Project. */
export class Project {
  readonly files = new Files();
  private readonly modules = new Modules(this.files);
  private readonly importCache = new Map<Module, Module[]>();
  private readonly callCache = new Map<string, Call[]>();

  private importsOf(module: Module): Module[] {
    if (!this.importCache.has(module)) {
      const imported = specifiersIn(module).flatMap((each) => module.imported(each) ?? []);
      this.importCache.set(module, imported);
    }
    return this.importCache.get(module)!;
  }

  /** Returns the project files that a file imports directly. */
  imports(path: string): Module[] {
    const module = this.modules.at(path);
    return module ? this.importsOf(module) : [];
  }

  /** Returns a file, followed by every project file that it imports directly or indirectly. */
  reach(path: string): Module[] {
    const first = this.modules.at(path);
    const modules = new Set(first && [first]);
    for (const module of modules) for (const next of this.importsOf(module)) modules.add(next);
    return [...modules];
  }

  /** Whether any file reachable from this one has an import such as `import(name)`. */
  loadsUnseen(path: string): boolean {
    return this.reach(path).some((module) => specifiersIn(module).length < module.imports.length);
  }

  private findCalls(module: Module | undefined): Call[] {
    if (!module) return [];
    const evaluator = new Evaluator(() => this.reach(module.path));
    const calls = fncliCallsIn(evaluator, module).map((call) => {
      const { start, end } = call.node.callee;
      return { ...locationOf(call), start, end };
    });
    return calls.toSorted((a, b) => a.start - b.start);
  }

  callsIn(path: string): Call[] {
    if (!this.callCache.has(path)) this.callCache.set(path, this.findCalls(this.modules.at(path)));
    return this.callCache.get(path)!;
  }

  /** Finds the calls in `text`, which is the file as another plugin has transformed it. */
  callsInCompiled(path: string, text: string): Call[] {
    const textOf = (each: string): string | undefined =>
      each === path ? text : this.files.text(each);
    return this.findCalls(new Modules(this.files, textOf).at(path));
  }

  tsconfigAt(path: string): Config | undefined {
    return readConfig(this.files, path);
  }

  /** Returns the offset of the first statement after any directives, such as `"use strict"`. */
  startOf(path: string, text: string): number {
    const statements = this.files.parse(path, text)?.root.body ?? [];
    return statements.find((node) => node.directive === undefined)?.start ?? text.length;
  }

  /**
   * Analyses every call of fncli that is reachable from `entry`, or `only` one of them. `unbuilt`
   * says that the JavaScript files are the author's source, so no annotations were erased from them.
   */
  read(entry: string, { only, unbuilt }: { only?: Call; unbuilt?: boolean }): Reading {
    const modules = this.reach(entry);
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
    const faults = new Map<Fn, Reading['faults'][number]>();
    const tryRead = (found: FoundFunction, address: Address): Advised | undefined => {
      try {
        const signature = compact({ ...sources.read(found, { typed, address }), doubt: undefined });
        return unbuilt ? { ...signature, erased: undefined } : signature;
      } catch (error) {
        if (!(error instanceof DefinitionError)) throw error;
        faults.set(found.node, { spot: locationOf(found), message: error.message });
        return undefined;
      }
    };
    // The calls share one record, so an address lists the functions that any of them has there.
    const targets = roots.map(({ value }) => value);
    const stored = new Map<string, Signature[]>();
    const store = (address: Address): void => {
      if (stored.has(keyOf(address))) return;
      const { functions, isComplete, isPrivate } = functionsAt(evaluator, targets, address);
      if (isPrivate && typed()) return void stored.set(keyOf(address), [PRIVATE]);
      // If an unknown function may be here too, a run could use a stored signature for it.
      const found = isComplete ? functions.flatMap((each) => tryRead(each, address) ?? []) : [];
      stored.set(keyOf(address), distinctWithoutWarnings(found));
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
      spot: locationOf(root),
      outline: buildOutline(evaluator, tryRead, [trees[index]!]),
      typed: possibleTypedModes(root, modules),
    }));
    return { signatures, calls, gaps, faults: [...faults.values()], open, waiting };
  }
}
