// Reads the signatures that a build embeds. If another function could take a command's place at run
// time, the signature also records how to recognise the right one.
import { DefinitionError } from '../../errors.js';
import { addressKey, runtimeTraits } from '../../signature/embedded.js';
import type {
  Address,
  AnnotationNeeds,
  Expectation,
  Signature,
} from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import { hash } from '../../text/hash.js';
import { distinctByJson, omitUndefined } from '../../util/compact.js';
import { getOrAdd } from '../../util/memo.js';
import type { FunctionNode } from '../function/ast.js';
import { PRIVATE, SourceReader } from '../locate/source-reader.js';
import type { FoundFunction, FunctionCandidates } from '../locate/targets.js';
import { functionTextStart } from '../modules/function-context.js';
import { bodyWords, ownSignatureOf } from '../modules/match.js';
import type { Module } from '../modules/module.js';
import type { SignatureWithWarnings } from '../types/full-signature.js';
import { locationOf, type SourceLocation } from './source-location.js';

/** Returns undefined when the build itself determines which function will run. */
function expectationOf(
  found: FoundFunction,
  isExternal: boolean,
  mayBeReplaced = false,
): Expectation | undefined {
  const { module, node } = found;
  const { length, names } = runtimeTraits(ownSignatureOf(found));
  // A wrapper from a package has the signature of the program's own function.
  if (!isExternal || isTypeScript(module.path) || found.wrapped?.().functions.length)
    return mayBeReplaced ? { length, words: [...names, ...bodyWords(node)] } : undefined;
  const text = module.text.slice(functionTextStart(found), node.end).replace(/^static\s+/, '');
  return {
    length,
    words: names,
    hash: hash(text),
    head: module.text.slice(node.start, node.body.start),
  };
}

/** A run looks for option names in the function's text, so `{ a }` also matches `{ a, b }`. */
function areDistinguishable(signatures: Signature[]): boolean {
  const traits = signatures.map(runtimeTraits);
  const matches = (a: (typeof traits)[0], b: (typeof traits)[0]): boolean =>
    a !== b && a.length === b.length && a.names.every((name) => b.names.join().includes(name));
  return !traits.some((a) => traits.some((b) => matches(a, b)));
}

export interface CollectedSignatures {
  signatures: Record<string, Signature[]>;
  /** The commands that may be one of several functions, which a run could not tell apart. */
  ambiguous: Address[];
  /** The functions that were found, but whose signatures could not be read. */
  readErrors: { location: SourceLocation; message: string }[];
}

interface CollectorOptions extends Pick<AnnotationNeeds, 'typed'> {
  unbuilt?: boolean;
  /** Whether a module is in a package that the build leaves to be loaded at run time. */
  isExternal(module: Module): boolean;
}

export class SignatureCollector {
  private readonly byAddress = new Map<string, Signature[]>();
  private readonly ambiguous: Address[] = [];
  private readonly readErrors = new Map<FunctionNode, CollectedSignatures['readErrors'][number]>();

  constructor(
    private readonly sources: SourceReader,
    private readonly options: CollectorOptions,
  ) {}

  /** Returns undefined, and records the error, if the function cannot be read. */
  readonly tryRead = (
    found: FoundFunction,
    address: Address,
  ): SignatureWithWarnings | undefined => {
    const { typed, unbuilt } = this.options;
    try {
      const signature = this.sources.read(found, { typed, address });
      const erased = unbuilt ? undefined : signature.erased;
      return omitUndefined({ ...signature, erased, buildWarning: undefined });
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      this.readErrors.set(found.node, { location: locationOf(found), message: error.message });
      return undefined;
    }
  };

  /** Reads the functions at an address, unless that has already been done. */
  collect(address: Address, find: () => FunctionCandidates): void {
    getOrAdd(this.byAddress, addressKey(address), () => this.signaturesOf(find(), address));
  }

  private signaturesOf(candidates: FunctionCandidates, address: Address): Signature[] {
    const { functions, isComplete, isPrivate, mayBeReplaced } = candidates;
    if (isPrivate && this.options.typed()) return [PRIVATE];
    // If an unknown function may be here too, a run could use a stored signature for it.
    const all = (isComplete ? functions : []).flatMap((each) => {
      const signature = this.tryRead(each, address);
      if (!signature) return [];
      const expects = expectationOf(each, this.options.isExternal(each.module), mayBeReplaced);
      return { ...signature, expects, warnings: undefined };
    });
    const signatures = distinctByJson(all);
    // A wrapper's length and text say nothing about the function that it wraps.
    const wrappers = functions.filter((each) => each.wrapped?.().functions.length);
    const hidesChoice =
      (wrappers.length > 0 && signatures.length > 1) ||
      (wrappers.some((each) => each.hasSeveralClosures) && all.some(({ wraps }) => wraps));
    if (hidesChoice || !areDistinguishable(signatures)) this.ambiguous.push(address);
    return hidesChoice ? [] : signatures;
  }

  result(): CollectedSignatures {
    const signatures = Object.fromEntries([...this.byAddress].filter(([, all]) => all.length > 0));
    return { signatures, ambiguous: this.ambiguous, readErrors: [...this.readErrors.values()] };
  }
}
