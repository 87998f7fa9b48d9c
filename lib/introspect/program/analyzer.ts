// Analyses a whole program without running it, for the bundler plugins and `fncli embed`.
import type { Address } from '../../signature/signature.js';
import { withDefaultName } from '../../system/package-name.js';
import { getOrAdd } from '../../util/memo.js';
import { dottedName, isFunction, lastName, stringOf } from '../function/syntax.js';
import { Evaluator } from '../locate/evaluator.js';
import { SourceReader } from '../locate/source-reader.js';
import { type FncliCall, fncliCallsIn, functionsAt } from '../locate/targets.js';
import { lookUp } from '../modules/bindings.js';
import { type AskBundler, BundlerImports } from '../modules/bundler-imports.js';
import { Files } from '../modules/files.js';
import { functionName } from '../modules/function-context.js';
import { ImportGraph } from '../modules/import-graph.js';
import { ancestorsOf, mayExport, type Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { enclosingPackage } from '../modules/packages.js';
import { isLibrary } from '../modules/specifiers.js';
import { readTsconfig, type Tsconfig } from '../modules/tsconfig.js';
import { type CollectedSignatures, SignatureCollector } from './collector.js';
import { buildOutline, type TargetOutline } from './outline.js';
import { locationOf, type SourceLocation } from './source-location.js';
import { type UnresolvedCommand, unresolvedIn } from './unresolved-commands.js';
import { walkTarget } from './walk.js';

/** A call of fncli. `start` and `end` are the offsets of its callee in the file. */
export interface FncliCallSite extends SourceLocation {
  start: number;
  end: number;
}

/** What the source shows about the calls of fncli in a file and in the files that it imports. */
export interface ProgramAnalysis extends CollectedSignatures {
  /** `typed` is `[true, false]` if the imports do not show whether `fncli/typed` is used. */
  calls: { location: SourceLocation; outline: TargetOutline; typedModes: boolean[] }[];
  unresolved: UnresolvedCommand[];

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
  const names = new Set(calls.map(({ callee }) => lastName(callee)));
  return ancestorsOf({ module, node }).some(
    (outer) => isFunction(outer) && names.has(functionName({ module, node: outer }) || '?'),
  );
}

/** A file that imports only such names as `CommandError` and `lazy` cannot call fncli with them. */
const HARMLESS_IMPORT =
  /\bimport\s*(?:type\s*)?\{(?![^}]*\b(?:default|parse|introspect|invoke)\b)[^}]*\}\s*from\s*["'][^"']*fncli[^"']*/g;

/** The files of one build. Each file is read only once, so a rebuild needs a new analyzer. */
export class ProgramAnalyzer {
  readonly files = new Files();
  readonly imports = new BundlerImports();
  graph = new ImportGraph();
  private modules = new Modules(this.files);
  /** The files that are known not to lead to fncli. */
  readonly unrelated = new Set<string>();
  private readonly callCache = new Map<string, FncliCallSite[]>();
  private corrections = 0;

  /** Runs some analysis with the imports that a bundler chooses. */
  withBundler<T>(ask: AskBundler, work: () => T): Promise<T> {
    this.files.chooseImport = this.graph.files.chooseImport = this.imports.choose;
    return this.imports.settle(ask, () => {
      if (this.corrections !== this.imports.corrections) {
        this.corrections = this.imports.corrections;
        this.graph = new ImportGraph(this.graph.files);
        this.modules = new Modules(this.files);
        this.unrelated.clear();
        this.callCache.clear();
      }
      return work();
    });
  }

  /** Returns the files that lead from this one to a use of fncli. No others need to be parsed. */
  modulesUsingFncli(path: string): Module[] {
    if (this.unrelated.has(path)) return [];
    const mentionsFncli = (each: string): boolean => {
      const text = withDefaultName(this.graph.files.text(each) ?? '');
      return text.includes('fncli') && text.replace(HARMLESS_IMPORT, '').includes('fncli');
    };
    const related = new Set(this.graph.leadingTo([path], mentionsFncli));
    for (const each of this.graph.reachableFrom([path]))
      if (!related.has(each)) this.unrelated.add(each);
    return [...related].flatMap((each) => this.modules.at(each) ?? []);
  }

  /** Returns a file, followed by every project file that it imports directly or indirectly. */
  reachableFrom(path: string): Module[] {
    return [...this.modules.reachable([path])];
  }

  private findCalls(module: Module | undefined): FncliCallSite[] {
    if (!module) return [];
    const evaluator = new Evaluator(() => this.modulesUsingFncli(module.path));
    const calls = fncliCallsIn(evaluator, module).map((call) => {
      const { start, end } = call.node.callee;
      return { ...locationOf(call), start, end };
    });
    return calls.toSorted((a, b) => a.start - b.start);
  }

  callsIn(path: string): FncliCallSite[] {
    return getOrAdd(this.callCache, path, () => this.findCalls(this.modules.at(path)));
  }

  /** Finds the calls in `text`, which is the file as another plugin has transformed it. */
  callsInCompiled(path: string, text: string): FncliCallSite[] {
    const textOf = (each: string): string | undefined =>
      each === path ? text : this.files.text(each);
    return this.findCalls(new Modules(this.files, textOf).at(path));
  }

  private isExternal({ path }: Module): boolean {
    const { externals } = this.imports;
    return (
      externals.size > 0 && externals.has(enclosingPackage(this.files, path)?.manifest.name ?? '')
    );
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
    const modules = this.modules.at(entry) ? this.modulesUsingFncli(entry) : [];
    let neededCallers = false;
    const program = { graph: this.graph, roots: [entry] };
    const evaluator = new Evaluator(() => ((neededCallers = true), modules), { program });
    const roots = modules
      .filter(({ path }) => !only || path === only.path)
      .flatMap((module) => fncliCallsIn(evaluator, module))
      .filter(({ node }) => !only || node.callee.start === only.start);
    const typed = (): boolean =>
      this.files.importingTyped.size > 0 &&
      roots.some((root) => possibleTypedModes(root, modules)[0]);

    const targets = roots.map(({ value }) => value);
    const collector = new SignatureCollector(new SourceReader(this.files, entry), {
      typed,
      unbuilt,
      isExternal: (module) => this.isExternal(module),
    });
    // The calls share one record, so an address lists the functions that any of them has there.
    const collect = (address: Address): void =>
      collector.collect(address, () => functionsAt(evaluator, targets, address));
    const trees = targets.map((target) => walkTarget(evaluator, target, collect));
    const unresolved = roots
      .flatMap((root, index) => unresolvedIn(evaluator, trees[index]!, root))
      .filter(({ isPrivate }) => !isPrivate || !typed());
    // The outline evaluates every detail, and one such as `{ name }` must not count here.
    const dependsOnCaller = neededCallers;
    const isCalled = (root: FncliCall) =>
      modules.some((each) => callsEnclosingFunction(each, root));
    const callerNotYetSeen = dependsOnCaller && (mayExport(modules[0]!) || !roots.some(isCalled));
    const calls = roots.map((root, index) => ({
      location: locationOf(root),
      outline: buildOutline(evaluator, collector.tryRead, [trees[index]!]),
      typedModes: possibleTypedModes(root, modules),
    }));
    return { ...collector.result(), calls, unresolved, dependsOnCaller, callerNotYetSeen };
  }
}
