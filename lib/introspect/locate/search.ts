import { DefinitionError } from '../../errors.js';
import { lacksAnnotations, type Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import type { Origin } from '../../system/origin.js';
import { buildError, BUNDLED_MESSAGE, lossyBuildError } from '../builds/build-error.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { findInEvalStrings } from '../builds/eval-text.js';
import { isLossyBundle } from '../builds/probe.js';
import type { FunctionSource } from '../function/parameters.js';
import type { Files } from '../modules/files.js';
import { forwardingCallsIn } from '../modules/forwarding.js';
import type { Module } from '../modules/module.js';
import { Locator, type RuntimeFunction } from './locator.js';
import { commonSignature, isPrivateFunction, PRIVATE, SourceReader } from './source-reader.js';
import type { FoundFunction } from './targets.js';

export interface ReadResult {
  signature: Signature;
  /** The signature is valid for any later run of the same files. */
  cacheable: boolean;
  /** It is valid only for a function that was written at the same place. */
  dependsOnLocation?: boolean;
}

const REPLACED =
  'its function was replaced by one without types, such as a mock. ' +
  'Mock what the command calls instead, or give command() the real function as `signature`';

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
  read(runtime: RuntimeFunction, source: FunctionSource, fromText: Signature): ReadResult {
    const { name, text, address } = runtime;
    const located = this.locator.locate(runtime, fromText, source.fn);
    const inEval = (module: Module): FoundFunction[] => findInEvalStrings(module, text, this.files);
    let { places } = located;
    if (places.length === 0) places = [...this.locator.program.allModules()].flatMap(inEval);
    const signature =
      places.length > 0
        ? commonSignature(places.map((place) => this.readAt(place, runtime)))
        : this.readWithoutSource(runtime, source, fromText, located.mayBeElsewhere);
    const { dependsOnCallSite, dependsOnLocation, isReplacement } = located;
    const isUntyped =
      signature?.problem || (signature && lacksAnnotations(signature, runtime.schema));
    if (isReplacement && isUntyped && isTypeScript(this.origin.files[0]!) && runtime.typed())
      return { signature: { parameters: [], problem: REPLACED }, cacheable: false };
    if (signature) return { signature, cacheable: !dependsOnCallSite, dependsOnLocation };
    const command = name || address.join(' ') || 'the command';
    const paths = [...new Set(places.map(({ module }) => module.path))].join(' and ');
    throw new DefinitionError(
      `${places.length} functions in ${paths} could be the source of ${command}. ` +
        'Give each of them a unique name',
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
    { name }: RuntimeFunction,
    { fn }: FunctionSource,
    fromText: Signature,
    mayBeElsewhere = false,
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
    // A function from `new Function` is named "anonymous", and never had a file.
    if (mayBeElsewhere && name !== 'anonymous') {
      throw new DefinitionError(
        `the source of ${name || 'a command'} was not found, and this runtime cannot report where it is. ` +
          'Import it by name, or by a path that starts with its directory, such as `./commands/${name}`',
      );
    }
    const wraps = forwardingCallsIn(fn).some(({ callee }) => callee.type === 'Identifier');
    return wraps ? { ...fromText, erased: true, wraps } : { ...fromText, erased: true };
  }

  foundTypedImport(): boolean {
    return [...this.files.importingTyped].some(
      (path) =>
        this.sources.filesWithCommands.has(path) || !this.locator.program.unrelated.has(path),
    );
  }
}
