// Finds where a function was written. Finding nothing is better than finding the wrong function.
import type {
  Address,
  AnyFunction,
  Signature,
  AnnotationNeeds,
} from '../../signature/signature.js';
import { builtin } from '../../system/builtin.js';
import { isScript, isTypeScript } from '../../system/files.js';
import type { Origin } from '../../system/origin.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { withoutOwnFiles } from '../builds/probe.js';
import type { FunctionNode } from '../function/ast.js';
import { HIDDEN_PARAMETERS } from '../function/parameters.js';
import { stringOf } from '../function/syntax.js';
import { ImportGraph } from '../modules/import-graph.js';
import type { Files } from '../modules/files.js';
import {
  bodyWordsAppearIn,
  canHaveName,
  functionsIn,
  functionsWithText,
  hasText,
  ownSignatureOf,
  sameBody,
  sameParameters,
} from '../modules/match.js';
import { type Module, type NodeInModule } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { namingParent } from '../modules/function-context.js';
import { isArgumentOfActiveCall, isOnLine, linesOnStack } from './call-stack.js';
import {
  callsToWrappedFunction,
  forwardingCallsIn,
  injectingCallsToWrapped,
} from '../modules/forwarding.js';
import { functionsAt, fncliCallsIn } from './targets.js';
import type { FoundFunction, FunctionCandidates, FncliCall } from './targets.js';
import { Evaluator } from './evaluator.js';
import { FunctionInspector } from './inspect-function.js';

/** What the running program knows about a function. */
export interface RuntimeFunction extends AnnotationNeeds {
  fn?: AnyFunction;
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
  /** Node.js was asked, because another run of the same files may pass another function. */
  dependsOnLocation?: boolean;
  /** The function may be in a file that was imported by a computed name, and was not searched. */
  mayBeElsewhere?: boolean;
  /** The source passes other functions at this address, so something has replaced them. */
  isReplacement?: boolean;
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

/** Drops the packages that called the author's code, such as mocha, from the stack. */
function programFiles(stack: string[]): string[] {
  const firstOwn = stack.findIndex((path) => !installedPackageDirectory(path));
  return stack.filter(
    (path, index) => firstOwn < 0 || index < firstOwn || !installedPackageDirectory(path),
  );
}

const isOwnScript = (path: string): boolean => isScript(path) && !installedPackageDirectory(path);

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

/** Whether the source shows every function that can be at this address. */
const isExhaustive = ({ isComplete, mayBeReplaced }: PassedFunctions): boolean =>
  isComplete && !mayBeReplaced;

/** Returns the function that the source proves was passed, so that Node.js need not be asked. */
function certainMatch(
  { text, name }: RuntimeFunction,
  fromText: Signature,
  passed: PassedFunctions,
): FoundFunction | undefined {
  const [match, other] = passed.functions.filter((place) =>
    isTypeScript(place.module.path) ? shapeMatches(place, fromText, passed) : hasText(place, text),
  );
  if (!match || other || !isExhaustive(passed) || match.hasSeveralClosures) return undefined;
  const fits = hasText(match, text) || (canHaveName(match, name) && bodyWordsAppearIn(match, text));
  return fits ? match : undefined;
}

/**
 * Lists the files that each import with a computed name may load, which for `./commands/${name}` are
 * those in that directory. The list is undefined if the name does not start with a directory.
 */
function computedImportsIn({ path, imports }: Module): (string[] | undefined)[] {
  const { dirname, join } = builtin('node:path');
  const computed = installedPackageDirectory(path)
    ? []
    : imports.filter((each) => stringOf(each) === undefined);
  return computed.map((node) => {
    while (node.type === 'BinaryExpression') node = node.left;
    const prefix = /^\.\.?\/.+\//.exec(stringOf(node) ?? node.quasis?.[0]!.value.cooked ?? '')?.[0];
    try {
      const directory = join(dirname(path), prefix!);
      const names = builtin('node:fs').readdirSync(directory, {
        recursive: true,
        encoding: 'utf8',
      });
      return names.map((name) => join(directory, name)).filter(isOwnScript);
    } catch {
      return undefined;
    }
  });
}

export class Locator {
  private readonly evaluator: Evaluator;
  private fncliCalls: FncliCall[] | undefined;
  /** Files that were searched only because this process has loaded them, such as other tests. */
  readonly unrelatedFiles = new Set<string>();

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
    private readonly files: Files,
  ) {
    const roots = programFiles(origin.files);
    const callers = (): Module[] => roots.flatMap((path) => modules.at(path) ?? []);
    // A package's exports are matched by their exact text, so changes to them need not be traced.
    const isPackage = origin.targetIsExports && installedPackageDirectory(origin.files[0]!);
    const program = isPackage ? undefined : { graph: new ImportGraph(), roots };
    this.evaluator = new Evaluator(callers, { program });
  }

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
    const computed = [...imported].flatMap(computedImportsIn).flatMap((paths) => paths ?? []);
    for (const module of this.modules.reachable(computed)) {
      if (!imported.has(module)) yield module;
      imported.add(module);
    }
    if (!this.entry) return;
    // The require cache adds modules that were loaded by a computed name, such as `require(name)`.
    const loaded = Object.keys(builtin('node:module').createRequire(this.entry.path).cache ?? {});
    const scripts = withoutOwnFiles(loaded.filter(isOwnScript));
    for (const module of this.modules.reachable(scripts)) {
      if (imported.has(module) || withoutOwnFiles([module.path]).length === 0) continue;
      this.unrelatedFiles.add(module.path);
      yield module;
    }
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
    const forwardingCalls = forwardingCallsIn(fn);
    // A decorator has replaced the method with its wrapper.
    const isDecorated =
      passed.isComplete && forwardingCalls.some(({ passesExactArguments }) => passesExactArguments);
    const methods = passed.functions.filter(
      (each) => namingParent(each)?.type === 'MethodDefinition',
    );
    if (isDecorated && methods.length > 0 && methods.length === passed.functions.length)
      return { places: methods, dependsOnCallSite: passed.dependsOnCallSite };

    const certain = certainMatch(runtime, fromText, passed);
    const inspector = new FunctionInspector(this.modules, this.files);
    const inspected =
      !certain && this.entry && runtime.fn && inspector.locate(runtime.fn, passed.functions);
    let all = certain ? [certain] : inspected || this.candidates(runtime, fromText, passed);
    if (all.length === 0 && !inspected) all = this.inCallingPackages(runtime.text);
    const matches = (place: NodeInModule<FunctionNode>): boolean =>
      hasText(place, runtime.text) || shapeMatches(place, fromText, passed);
    // Two calls of fncli may share a wrapper, and pass it different functions or types.
    const isGeneric = ({ module, node }: NodeInModule): boolean => {
      const outer = module.parents.get(node);
      return !!outer && (!!outer.typeParameters || isGeneric({ module, node: outer }));
    };
    const dependsOnCallSite =
      passed.dependsOnCallSite &&
      (passed.inAnyCall.filter(matches).length > 1 ||
        forwardingCalls.length > 0 ||
        all.some(isGeneric));
    const isPassed = passed.functions.some(({ node }) => all.some((each) => each.node === node));
    const isReplacement = passed.isComplete && passed.functions.length > 0 && !isPassed;
    const isWrapper = (each: NodeInModule<FunctionNode>): boolean =>
      callsToWrappedFunction(each).length > 0 || injectingCallsToWrapped(each).length > 0;
    // A wrapper's location does not show which function it wraps.
    if (inspected && all.some(isWrapper))
      return { places: all, dependsOnCallSite: true, isReplacement };
    if (inspected)
      return { places: all, dependsOnCallSite, dependsOnLocation: true, isReplacement };
    // Bun's require cache lists every module, so nothing that was imported is left out there.
    const mayBeElsewhere =
      !isExhaustive(passed) &&
      !all.some((place) => hasText(place, runtime.text)) &&
      [...this.modulesToSearch()].flatMap(computedImportsIn).includes(undefined);
    if (mayBeElsewhere && (all.length === 0 || !('Bun' in globalThis)))
      return { places: [], mayBeElsewhere };
    if (all.length < 2) return { places: all, dependsOnCallSite, isReplacement };
    const withSameBody = narrow(all, ({ node }) => sameBody(node, fn));
    // A helper that wraps fncli receives a different function from each of its callers.
    const places = narrow(withSameBody, (place) => isArgumentOfActiveCall(this.origin, place));
    return { places, dependsOnCallSite: dependsOnCallSite || places.length < withSameBody.length };
  }

  /** Without Node.js, tries the strongest evidence first. A compiler changes text, but not shape. */
  private candidates(
    { text, name }: RuntimeFunction,
    fromText: Signature,
    passed: PassedFunctions,
  ): NodeInModule<FunctionNode>[] {
    const { functions } = passed;
    const isComplete = isExhaustive(passed);
    const hasShape = (place: NodeInModule<FunctionNode>): boolean =>
      shapeMatches(place, fromText, passed);
    const isLikely = (place: NodeInModule<FunctionNode>): boolean =>
      canHaveName(place, name) && bodyWordsAppearIn(place, text);
    const best = (places: NodeInModule<FunctionNode>[]): NodeInModule<FunctionNode>[] => {
      const withName = narrow(places, (place) => canHaveName(place, name));
      return narrow(withName, (place) => bodyWordsAppearIn(place, text));
    };
    const identical = functions.filter((place) => hasText(place, text));
    if (isComplete && identical.length > 0) return best(identical);
    const similar = functions.filter(hasShape);
    if (isComplete && similar.some(isLikely)) return best(similar);
    const anywhere = (test: (place: NodeInModule<FunctionNode>) => boolean) => {
      const all = [...[...this.modulesToSearch()].flatMap(functionsIn), ...functions].filter(test);
      return [...new Map(all.map((place) => [place.node, place])).values()];
    };
    const identicalAnywhere = anywhere((place) => hasText(place, text));
    if (identicalAnywhere.length > 0) return best(identicalAnywhere);
    if (isComplete && similar.length > 0) return best(similar);
    return anywhere((place) => canHaveName(place, name) && hasShape(place) && isLikely(place));
  }
}
