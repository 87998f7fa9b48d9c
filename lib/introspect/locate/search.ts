import type { Signature } from '../../signature/signature.js';
import type { Origin } from '../../system/origin.js';
import { findInEvalStrings } from '../builds/eval-text.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { isLossyBundle } from '../builds/probe.js';
import { BUNDLED_MESSAGE, lossyBuildError, buildError } from '../builds/build-error.js';
import type { FunctionSource } from '../function/parameters.js';
import { stringOf } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { isTypeScript, type Module } from '../modules/module.js';
import { forwardingCallsIn } from '../modules/forwarding.js';
import { Locator, type RuntimeFunction } from './locator.js';
import { commonSignature, isPrivateFunction, PRIVATE, SourceReader } from './source-reader.js';
import type { FoundFunction } from './targets.js';

export interface ReadResult {
  signature: Signature;
  /** The signature is valid for any later run of the same files. */
  cacheable: boolean;
}

/** Finds a function's source and reads its signature there. Throws if it could be misread. */
export class Search {
  private readonly locator: Locator;
  private readonly sources: SourceReader;

  constructor(
    private readonly origin: Origin,
    private readonly files: Files,
  ) {
    this.sources = new SourceReader(files, origin.files[0]);
    this.locator = new Locator(origin, this.sources.modules, files);
  }

  /** `fromText` is the signature that the function's `toString()` shows. */
  read(runtime: RuntimeFunction, subject: FunctionSource, fromText: Signature): ReadResult {
    const { name, text, address } = runtime;
    const located = this.locator.locate(runtime, fromText, subject.fn);
    const inEval = (module: Module): FoundFunction[] => findInEvalStrings(module, text, this.files);
    let { places } = located;
    if (places.length === 0) places = [...this.locator.modulesToSearch()].flatMap(inEval);
    const signature =
      places.length > 0
        ? commonSignature(places.map((place) => this.readAt(place, runtime)))
        : this.readWithoutSource(runtime, subject, fromText);
    if (signature) return { signature, cacheable: !located.dependsOnCallSite };
    const command = name || address.join(' ') || 'the command';
    throw buildError(
      `${places.length} functions in ${places[0]!.module.path} could be the source of ${command}`,
      'give it a name of its own, and pass it to fncli directly',
    );
  }

  /** With `fncli/typed`, a private member is not a command, so its value need not be read. */
  readIfPrivate({ address, typed }: RuntimeFunction): ReadResult | undefined {
    if (address.length === 0) return undefined;
    const { isPrivate, functions, isComplete, dependsOnCallSite } = this.locator.passedAt(address);
    // This is checked second, because in a test it depends on the files that were just read.
    if (!typed()) return undefined;
    // A build drops `private`, but the sources in its source map may still have it.
    const checkSourceMap = !isComplete || functions.length === 0;
    const isSkipped = isPrivate || (checkSourceMap && this.sources.originalsAt(address)?.isPrivate);
    return isSkipped ? { signature: PRIVATE, cacheable: !dependsOnCallSite } : undefined;
  }

  /** A function that cannot be a command is still listed in help, unless it is private. */
  readUnsupported({ address }: RuntimeFunction, fromText: Signature): ReadResult {
    const { functions, dependsOnCallSite } = this.locator.passedAt(address);
    const isPrivate =
      functions.length > 0 && functions.every((each) => isPrivateFunction(each, address));
    const signature: Signature = isPrivate ? { ...fromText, private: true } : fromText;
    return { signature, cacheable: !dependsOnCallSite };
  }

  private readAt(place: FoundFunction, runtime: RuntimeFunction): Signature {
    const { module } = place;
    if (!isTypeScript(module.path) && !this.sources.mapOf(module)) this.rejectLossyBundle();
    return this.sources.read(place, runtime);
  }

  private rejectLossyBundle(): void {
    if (isLossyBundle()) throw lossyBuildError(BUNDLED_MESSAGE, this.origin.files[0], this.files);
  }

  /** Falls back to the function's own text, unless a build or the runtime may have changed it. */
  private readWithoutSource(
    { name, text }: RuntimeFunction,
    { syntax, fn }: FunctionSource,
    fromText: Signature,
  ): Signature {
    this.rejectLossyBundle();
    const failure = [...this.files.failures].find(
      ([path]) => !installedPackageDirectory(path) || path === this.origin.files[0],
    );
    if (failure) {
      const [path, reason] = failure;
      const flag = 'Deno' in globalThis ? ', with --allow-read' : '';
      const fix = reason.includes('permission') ? `allow reading it${flag}` : '';
      throw buildError(`the source of this program, ${path}, is needed, and ${reason}`, fix);
    }
    const head = text.slice(0, text.length - (fn.end - fn.body.start));
    const minified = fn.params.length > 0 && !/[,=)]\s/.test(head);
    const runtimeRewritesCode =
      'Bun' in globalThis ||
      (isTypeScript(this.origin.files[0] ?? '') && ('Deno' in globalThis || minified));
    const hasComputedImport = (module: Module): boolean =>
      !installedPackageDirectory(module.path) &&
      module.imports.some((each) => stringOf(each) === undefined);
    const mayHaveLostComments =
      runtimeRewritesCode && name !== 'anonymous' && syntax.comments.length === 0;
    if (mayHaveLostComments && [...this.locator.modulesToSearch()].some(hasComputedImport)) {
      throw buildError(
        `the source of ${name || 'a command'} was not found, and this runtime drops comments`,
        'import it by a written path',
      );
    }
    const wraps = forwardingCallsIn(fn).some(({ callee }) => callee.type === 'Identifier');
    return wraps ? { ...fromText, erased: true, wraps } : { ...fromText, erased: true };
  }

  foundTypedImport(): boolean {
    return [...this.files.importingTyped].some(
      (path) => this.sources.filesWithCommands.has(path) || !this.locator.unrelatedFiles.has(path),
    );
  }
}
