import {
  checkFormat,
  parseEmbeddedRecord,
  findEmbeddedSignature,
} from '../../signature/embedded.js';
import type { Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import type { Origin } from '../../system/origin.js';
import { mayHaveBanners } from '../builds/banners.js';
import { mayBeBuilt } from '../builds/evidence.js';
import { findRunningBuild, sourceMapUrl } from '../builds/map-file.js';
import { isLossyBundle } from '../builds/probe.js';
import { BUNDLED_MESSAGE, lossyBuildError } from '../builds/build-error.js';
import { parseFunction } from '../function/function-text.js';
import { HIDDEN_PARAMETERS, readSignature, type FunctionSource } from '../function/parameters.js';
import { Files } from '../modules/files.js';
import { forwardingCallsIn } from '../modules/forwarding.js';
import type { RuntimeFunction } from './locator.js';
import { Search, type ReadResult } from './search.js';
import { readQuickly } from './without-parsing.js';

/** Reads one program's signatures. It parses source files only if a function's text is not enough. */
export class SignatureReader {
  protected readonly files: Files;
  private readonly origin: Origin;
  /** The file that is really running, if a source map has put its source on the stack instead. */
  private readonly builtFile: string | undefined;
  /** Whether the calling file names a source map or source files. Cached, as it takes a full scan. */
  private refersToSources: boolean | undefined;
  private search: Search | undefined;

  constructor(origin: Origin) {
    this.files = new Files();
    const files = [...new Set(origin.files.map((path) => this.files.realPath(path)))];
    this.builtFile = findRunningBuild(files, this.files);
    this.origin = { ...origin, files: this.builtFile ? [this.builtFile] : files };
  }

  read(runtime: RuntimeFunction): ReadResult {
    const source = parseFunction(runtime.text);
    const quickResult =
      typeof source !== 'string' &&
      (this.readEmbedded(runtime) ?? this.readFunctionText(runtime, source));
    if (quickResult) return { signature: quickResult, cacheable: true };

    this.search ??= new Search(this.origin, this.files);
    const privateMember = this.search.readIfPrivate(runtime);
    if (privateMember) return privateMember;
    if (typeof source === 'string')
      return { signature: { parameters: [], problem: source }, cacheable: true };
    const fromText = readSignature(source);
    return fromText.problem && fromText.problem !== HIDDEN_PARAMETERS
      ? this.search.readUnsupported(runtime, fromText)
      : this.search.read(runtime, source, fromText);
  }

  /** An entry file's imports run before it registers its record, so the record is read from disk. */
  private readEmbedded({ address, length, text }: RuntimeFunction): Signature | undefined {
    const records = this.origin.files.map((path) =>
      parseEmbeddedRecord(this.files.text(path) ?? ''),
    );
    const record = records.find((each) => each && (each.indirect || this.builtFile));
    return record && findEmbeddedSignature(checkFormat(record), address, length, text);
  }

  private readFunctionText(
    { text }: RuntimeFunction,
    source: FunctionSource,
  ): Signature | undefined {
    const [path] = this.origin.files;
    const file = path && !isTypeScript(path) && this.files.text(path);
    if (!file) return undefined;
    this.refersToSources ??= sourceMapUrl(file) !== undefined || mayHaveBanners(file);
    const signature = !this.refersToSources && readQuickly(file, text, source);
    if (!signature || forwardingCallsIn(source.fn).length > 0) return undefined;
    if (isLossyBundle()) throw lossyBuildError(BUNDLED_MESSAGE, path, this.files);
    return mayBeBuilt(source) ? undefined : { ...signature, erased: true };
  }

  /** Whether any source file of this program that has been read imports `fncli/typed`. */
  foundTypedImport(): boolean {
    return this.search?.foundTypedImport() ?? false;
  }

  fingerprints(): Record<string, string> {
    return this.files.fingerprints();
  }
}
