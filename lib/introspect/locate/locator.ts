// Finds where a function was written. Finding nothing is better than finding the wrong function.
import type { Address, Signature, AnnotationNeeds } from '../../signature/signature.js';
import { builtin } from '../../system/builtin.js';
import type { Origin } from '../../system/origin.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { withoutOwnFiles } from '../builds/probe.js';
import type { FunctionNode } from '../function/ast.js';
import { HIDDEN_PARAMETERS } from '../function/parameters.js';
import type { Files } from '../modules/files.js';
import {
  canHaveName,
  hasText,
  bodyWordsAppearIn,
  ownSignatureOf,
  sameBody,
  sameParameters,
  functionsWithText,
} from '../modules/match.js';
import type { Module, NodeInModule } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { namingParent } from '../modules/function-context.js';
import { isArgumentOfActiveCall, isOnLine, linesOnStack } from './call-stack.js';
import { forwardingCallsIn } from '../modules/forwarding.js';
import { functionsAt, fncliCallsIn } from './targets.js';
import type { FoundFunction, FunctionCandidates, FncliCall } from './targets.js';
import { Evaluator } from './evaluator.js';

/** What the running program knows about a function. */
export interface RuntimeFunction extends AnnotationNeeds {
  text: string;
  name: string;
  length: number;
  address: Address;
}

interface Located {
  /** There are several if they cannot be distinguished. */
  places: FoundFunction[];
  /** The file calls fncli more than once, and the result is valid only for the current call. */
  dependsOnCallSite?: boolean;
}

interface PassedFunctions extends FunctionCandidates {
  /** Also includes the functions that the file's other calls of fncli pass at this address. */
  inAnyCall: FoundFunction[];
  /** The file calls fncli more than once. */
  dependsOnCallSite: boolean;
}

/** Returns the items that pass a test, or all of them if none does. */
function narrow<T>(items: T[], test: (item: T) => boolean): T[] {
  const passed = items.filter(test);
  return passed.length > 0 ? passed : items;
}

/** Drops packages that are outside the author's code on the stack. They only ran it, as mocha does. */
function programFiles(stack: string[]): string[] {
  const firstOwn = stack.findIndex((path) => !installedPackageDirectory(path));
  return stack.filter(
    (path, index) => firstOwn < 0 || index < firstOwn || !installedPackageDirectory(path),
  );
}

function shapeMatches(
  place: NodeInModule<FunctionNode>,
  fromText: Signature,
  passed: PassedFunctions,
): boolean {
  if (fromText.problem === HIDDEN_PARAMETERS)
    return passed.isComplete && passed.functions.includes(place);
  const { problem, parameters } = ownSignatureOf(place);
  return problem === undefined && sameParameters(fromText.parameters, parameters);
}

export class Locator {
  private readonly evaluator = new Evaluator(() =>
    programFiles(this.origin.files).flatMap((path) => this.modules.at(path) ?? []),
  );
  private fncliCalls: FncliCall[] | undefined;
  /** Files that were searched only because this process has loaded them, such as other tests. */
  readonly unrelatedFiles = new Set<string>();

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
    private readonly files: Files,
  ) {}

  private get entry(): Module | undefined {
    const [path] = this.origin.files;
    return path === undefined ? undefined : this.modules.at(path);
  }

  private lookUp(calls: FncliCall[], address: Address): FunctionCandidates {
    const module = this.origin.targetIsExports && this.entry;
    const values = module ? [{ kind: 'module' as const, module }] : calls.map(({ value }) => value);
    return functionsAt(this.evaluator, values, address);
  }

  private onCallingLine(calls: FncliCall[]): FncliCall[] {
    const [line] = linesOnStack(this.origin, calls[0]!.module);
    return line ? narrow(calls, ({ node }) => isOnLine(node, line)) : calls;
  }

  /** Yields every module that may contain the function, nearest first. */
  *modulesToSearch(): Generator<Module> {
    const imported = new Set<Module>();
    for (const module of this.modules.reachable(programFiles(this.origin.files))) {
      imported.add(module);
      yield module;
    }
    if (!this.entry) return;
    // The require cache adds modules that were loaded by a computed name, such as `require(name)`.
    const loaded = Object.keys(builtin('node:module').createRequire(this.entry.path).cache ?? {});
    const scripts = withoutOwnFiles(
      loaded.filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !installedPackageDirectory(path)),
    );
    for (const module of this.modules.reachable(scripts)) {
      if (imported.has(module) || withoutOwnFiles([module.path]).length === 0) continue;
      this.unrelatedFiles.add(module.path);
      yield module;
    }
  }

  private search(
    find: (module: Module) => NodeInModule<FunctionNode>[],
  ): NodeInModule<FunctionNode>[] {
    return [...this.modulesToSearch()].flatMap(find);
  }

  /** Returns the functions that the calling file passes to fncli at an address. */
  passedAt(address: Address): PassedFunctions {
    const caller = !this.origin.targetIsExports && this.entry;
    const calls = (this.fncliCalls ??= caller ? fncliCallsIn(this.evaluator, caller) : []);
    const all = this.lookUp(calls, address);
    const current = calls.length > 1 ? this.lookUp(this.onCallingLine(calls), address) : all;
    return { ...current, inAnyCall: all.functions, dependsOnCallSite: calls.length > 1 };
  }

  /** A package on the stack may have passed its own function. It is parsed only if it has the text. */
  private inCallingPackages(text: string): NodeInModule<FunctionNode>[] {
    return this.origin.files
      .filter((path) => installedPackageDirectory(path) && this.files.text(path)?.includes(text))
      .flatMap((path) => this.modules.at(path) ?? [])
      .flatMap((module) => functionsWithText(module, text));
  }

  /** `fromText` and `fn` are the signature and the syntax tree of the function's `toString()`. */
  locate(runtime: RuntimeFunction, fromText: Signature, fn: FunctionNode): Located {
    const passed = this.passedAt(runtime.address);
    const handoffs = forwardingCallsIn(fn);
    // A decorator has replaced the method with its wrapper.
    const isDecorated =
      passed.isComplete && handoffs.some(({ passesExactArguments }) => passesExactArguments);
    const methods = passed.functions.filter(
      (each) => namingParent(each)?.type === 'MethodDefinition',
    );
    if (isDecorated && methods.length > 0 && methods.length === passed.functions.length)
      return { places: methods, dependsOnCallSite: passed.dependsOnCallSite };

    const found = this.candidates(runtime, fromText, passed);
    const all = found.length > 0 ? found : this.inCallingPackages(runtime.text);
    const matches = (place: NodeInModule<FunctionNode>): boolean =>
      hasText(place, runtime.text) || shapeMatches(place, fromText, passed);
    // Two calls of fncli may share a wrapper, and pass it different functions or types.
    const isGeneric = ({ module, node }: NodeInModule): boolean => {
      const outer = module.parents.get(node);
      return !!outer && (!!outer.typeParameters || isGeneric({ module, node: outer }));
    };
    const dependsOnCallSite =
      passed.dependsOnCallSite &&
      (passed.inAnyCall.filter(matches).length > 1 || handoffs.length > 0 || all.some(isGeneric));
    if (all.length < 2) return { places: all, dependsOnCallSite };
    const withSameBody = narrow(all, ({ node }) => sameBody(node, fn));
    // A helper that wraps fncli receives a different function from each of its callers.
    const places = narrow(withSameBody, (place) => isArgumentOfActiveCall(this.origin, place));
    return { places, dependsOnCallSite: dependsOnCallSite || places.length < withSameBody.length };
  }

  /** Tries the strongest evidence first. A compiler may have changed the text, but not the shape. */
  private candidates(
    { text, name }: RuntimeFunction,
    fromText: Signature,
    passed: PassedFunctions,
  ): NodeInModule<FunctionNode>[] {
    const { functions, isComplete } = passed;
    const hasShape = (place: NodeInModule<FunctionNode>): boolean =>
      shapeMatches(place, fromText, passed);
    const isLikely = (place: NodeInModule<FunctionNode>): boolean =>
      canHaveName(place, name) && bodyWordsAppearIn(place, text);
    const best = (places: NodeInModule<FunctionNode>[]): NodeInModule<FunctionNode>[] => {
      const withName = narrow(places, (place) => canHaveName(place, name));
      return narrow(withName, (place) => bodyWordsAppearIn(place, text));
    };
    const identical = functions.filter((place) => hasText(place, text));
    if (identical.length > 0) return best(identical);
    const similar = functions.filter(hasShape);
    if (isComplete && similar.some(isLikely)) return best(similar);
    const identicalElsewhere = this.search((module) => functionsWithText(module, text));
    if (identicalElsewhere.length > 0) return best(identicalElsewhere);
    if (isComplete && similar.length > 0) return best(similar);
    if (similar.some(isLikely)) return similar.filter(isLikely);
    return this.search((module) => module.functions.map((node) => ({ module, node }))).filter(
      (place) => canHaveName(place, name) && hasShape(place) && bodyWordsAppearIn(place, text),
    );
  }
}
