// Finds where a function was written. Finding nothing is better than finding the wrong function.
import type {
  Address,
  AnnotationNeeds,
  AnyFunction,
  Signature,
} from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import type { Origin } from '../../system/origin.js';
import { installedPackageDirectory } from '../builds/directories.js';
import type { FunctionNode } from '../function/ast.js';
import { HIDDEN_PARAMETERS } from '../function/parameters.js';
import type { Files } from '../modules/files.js';
import {
  callsToWrappedFunction,
  forwardingCallsIn,
  injectingCallsToWrapped,
} from '../modules/forwarding.js';
import { namingParent } from '../modules/function-context.js';
import { ImportGraph } from '../modules/import-graph.js';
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
import type { FunctionInModule, Module } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { genericsAround } from '../types/generics.js';
import { isArgumentOfActiveCall, isOnLine, linesOnStack } from './call-stack.js';
import { Evaluator } from './evaluator.js';
import { FunctionInspector } from './inspect-function.js';
import { ProgramFiles } from './program-files.js';
import {
  type FncliCall,
  fncliCallsIn,
  type FoundFunction,
  type FunctionCandidates,
  functionsAt,
} from './targets.js';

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

function shapeMatches(
  place: FunctionInModule,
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

const isWrapper = (place: FunctionInModule): boolean =>
  callsToWrappedFunction(place).length > 0 || injectingCallsToWrapped(place).length > 0;

/** Whether the source passes methods, and a decorator has replaced them with the wrapper `fn`. */
const isDecoratedMethod = (fn: FunctionNode, { isComplete, functions }: PassedFunctions): boolean =>
  isComplete &&
  functions.length > 0 &&
  functions.every((each) => namingParent(each)?.type === 'MethodDefinition') &&
  forwardingCallsIn(fn).some(({ passesExactArguments }) => passesExactArguments);

/** Adds what the cache and the error messages need to know about the places that were found. */
function describeMatch(
  places: FoundFunction[],
  passed: PassedFunctions,
  { text }: RuntimeFunction,
  fromText: Signature,
  fn: FunctionNode,
): Located {
  const matches = (place: FunctionInModule): boolean =>
    hasText(place, text) || shapeMatches(place, fromText, passed);
  // Two calls of fncli may share a wrapper, and pass it different functions or types.
  const dependsOnCallSite =
    passed.dependsOnCallSite &&
    (passed.inAnyCall.filter(matches).length > 1 ||
      forwardingCallsIn(fn).length > 0 ||
      places.some((place) => genericsAround(place).length > 0));
  const isPassed = passed.functions.some(({ node }) => places.some((each) => each.node === node));
  const isReplacement = passed.isComplete && passed.functions.length > 0 && !isPassed;
  return { places, dependsOnCallSite, isReplacement };
}

export class Locator {
  private readonly evaluator: Evaluator;
  private fncliCalls: FncliCall[] | undefined;
  readonly program: ProgramFiles;

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
    private readonly files: Files,
  ) {
    this.program = new ProgramFiles(origin.files, modules);
    const { roots } = this.program;
    const callers = (): Module[] => roots.flatMap((path) => modules.at(path) ?? []);
    // A package's exports are matched by their exact text, so changes to them need not be traced.
    const isPackage = origin.targetIsExports && installedPackageDirectory(origin.files[0]!);
    const program = isPackage ? undefined : { graph: new ImportGraph(), roots };
    this.evaluator = new Evaluator(callers, { program });
  }

  private lookUp(calls: FncliCall[], address: Address): FunctionCandidates {
    const module = this.origin.targetIsExports && this.program.entry;
    const values = module ? [{ kind: 'module' as const, module }] : calls.map(({ value }) => value);
    return functionsAt(this.evaluator, values, address);
  }

  private onCallingLine(calls: FncliCall[]): FncliCall[] {
    const [line] = linesOnStack(this.origin, calls[0]!.module);
    return line ? narrow(calls, ({ node }) => isOnLine(node, line)) : calls;
  }

  /** Returns the functions that the calling file passes to fncli at an address. */
  passedAt(address: Address): PassedFunctions {
    const caller = !this.origin.targetIsExports && this.program.entry;
    const calls = (this.fncliCalls ??= caller ? fncliCallsIn(this.evaluator, caller) : []);
    const all = this.lookUp(calls, address);
    const current = calls.length > 1 ? this.lookUp(this.onCallingLine(calls), address) : all;
    return { ...current, inAnyCall: all.functions, dependsOnCallSite: calls.length > 1 };
  }

  /** A package on the stack may have passed its own function. It is parsed only if it has the text. */
  private inCallingPackages(text: string): FunctionInModule[] {
    return this.origin.files
      .filter((path) => installedPackageDirectory(path) && this.files.text(path)?.includes(text))
      .flatMap((path) => this.modules.at(path) ?? [])
      .flatMap((module) => functionsWithText(module, text));
  }

  /** `fromText` and `fn` are the signature and the syntax tree of the function's `toString()`. */
  locate(runtime: RuntimeFunction, fromText: Signature, fn: FunctionNode): Located {
    const passed = this.passedAt(runtime.address);
    if (isDecoratedMethod(fn, passed))
      return { places: passed.functions, dependsOnCallSite: passed.dependsOnCallSite };

    const describe = (places: FoundFunction[]) =>
      describeMatch(places, passed, runtime, fromText, fn);
    const certain = certainMatch(runtime, fromText, passed);
    if (certain) return describe([certain]);

    const inspector = new FunctionInspector(this.modules, this.files);
    const inspected =
      this.program.entry && runtime.fn && inspector.locate(runtime.fn, passed.functions);
    // A wrapper's location does not show which function it wraps.
    if (inspected && inspected.some(isWrapper))
      return { ...describe(inspected), dependsOnCallSite: true };
    if (inspected) return { ...describe(inspected), dependsOnLocation: true };

    const candidates = this.candidates(runtime, fromText, passed);
    const all = candidates.length > 0 ? candidates : this.inCallingPackages(runtime.text);
    const mayBeElsewhere =
      !isExhaustive(passed) &&
      !all.some((place) => hasText(place, runtime.text)) &&
      this.program.mayImportAnything;
    // Bun's require cache lists every module, so nothing that was imported is left out there.
    if (mayBeElsewhere && (all.length === 0 || !('Bun' in globalThis)))
      return { places: [], mayBeElsewhere };
    if (all.length < 2) return describe(all);
    const withSameBody = narrow(all, ({ node }) => sameBody(node, fn));
    // A helper that wraps fncli receives a different function from each of its callers.
    const places = narrow(withSameBody, (place) => isArgumentOfActiveCall(this.origin, place));
    const dependsOnCallSite =
      describe(all).dependsOnCallSite || places.length < withSameBody.length;
    return { places, dependsOnCallSite };
  }

  /** Without Node.js, tries the strongest evidence first. A compiler changes text, but not shape. */
  private candidates(
    { text, name }: RuntimeFunction,
    fromText: Signature,
    passed: PassedFunctions,
  ): FunctionInModule[] {
    const { functions } = passed;
    const isComplete = isExhaustive(passed);
    const hasShape = (place: FunctionInModule): boolean => shapeMatches(place, fromText, passed);
    const isLikely = (place: FunctionInModule): boolean =>
      canHaveName(place, name) && bodyWordsAppearIn(place, text);
    const best = (places: FunctionInModule[]): FunctionInModule[] => {
      const withName = narrow(places, (place) => canHaveName(place, name));
      return narrow(withName, (place) => bodyWordsAppearIn(place, text));
    };
    const identical = functions.filter((place) => hasText(place, text));
    if (isComplete && identical.length > 0) return best(identical);
    const similar = functions.filter(hasShape);
    if (isComplete && similar.some(isLikely)) return best(similar);
    const anywhere = (test: (place: FunctionInModule) => boolean) => {
      const all = [...[...this.program.allModules()].flatMap(functionsIn), ...functions].filter(
        test,
      );
      return [...new Map(all.map((place) => [place.node, place])).values()];
    };
    const identicalAnywhere = anywhere((place) => hasText(place, text));
    if (identicalAnywhere.length > 0) return best(identicalAnywhere);
    if (isComplete && similar.length > 0) return best(similar);
    return anywhere((place) => canHaveName(place, name) && hasShape(place) && isLikely(place));
  }
}
