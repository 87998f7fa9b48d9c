import { addressKey, findEmbeddedSignature, type Embedded } from '../signature/embedded.js';
import { DefinitionError } from '../errors.js';
import type { SignatureReader } from '../introspect/index.js';
import type { Address, AnyFunction, Signature, AnnotationNeeds } from '../signature/signature.js';
import { tryReadText } from '../system/files.js';
import { noteUse } from '../system/loader.js';
import type { Origin } from '../system/origin.js';
import { hash } from '../text/hash.js';
import { openSignatureCache, saveCompiledCode, type SignatureCache } from './cache.js';
import { findEmbedded } from './embedded.js';

type ReadRequest = Parameters<SignatureReader['read']>[0];

/** Supplies a program's signatures: from the embedded interface, the cache, or else the source. */
export class SignatureStore {
  readonly embedded: Embedded | undefined;
  private cache: SignatureCache | undefined;
  private reader: SignatureReader | undefined;
  private unsaved: Record<string, Signature> | undefined;

  constructor(
    readonly origin: Origin,
    private readonly useCache: boolean,
    private readonly loadReader: () => { SignatureReader: typeof SignatureReader },
  ) {
    this.embedded = findEmbedded(origin);
  }

  get(fn: AnyFunction, address: Address, needs: AnnotationNeeds): Signature {
    const text = Function.prototype.toString.call(fn);
    const stored = this.embedded && findEmbeddedSignature(this.embedded, address, fn.length, text);
    if (stored) return noteUse('embedded', stored);
    const request = { fn, text, name: fn.name, length: fn.length, address, ...needs };
    const unexpected = this.embedded && this.readUnexpected(this.embedded, request);
    if (unexpected) return unexpected;

    const { files, targetIsExports } = this.origin;
    if (this.useCache && files.length > 0)
      this.cache ??= openSignatureCache(`${targetIsExports} ${needs.typed()} ${files}`);
    const key = `${addressKey(address)} ${fn.name} ${needs.schema ?? ''} ${hash(text)}`;
    const cached = this.cache?.get(key, fn);
    if (cached) return noteUse('cache', cached);

    const { signature, cacheable, dependsOnLocation } = this.read(request);
    if (cacheable && this.cache) {
      const entries = dependsOnLocation && this.cache.entriesByLocation(key, fn, signature);
      Object.assign((this.unsaved ??= {}), entries || { [key]: signature });
    }
    return signature;
  }

  private read(request: ReadRequest): ReturnType<SignatureReader['read']> {
    this.reader ??= new (this.loadReader().SignatureReader)(this.origin);
    return this.reader.read(request);
  }

  /** Handles a function that is not in the embedded interface, or not the one that it expects. */
  private readUnexpected(record: Embedded, request: ReadRequest): Signature | undefined {
    const { address, name, length, text } = request;
    const stored = findEmbeddedSignature(record, address, length, text, true);
    const isExternal = stored?.expects?.hash;
    if (!this.origin.pluginRecords) {
      // The package may have been bundled after `fncli embed` ran, which changes only its text.
      const built = isExternal && tryReadText(this.origin.files[0] ?? '');
      return built && (typeof built === 'string' || built.text.includes(text)) ? stored : undefined;
    }
    // The bundler may have removed comments and names from its own code, but not from a package's.
    try {
      const result = isExternal && this.read(request);
      if (result && result.dependsOnLocation) return result.signature;
    } catch {
      // The reader is not in the bundle.
    }
    const problem = isExternal
      ? 'its package has changed since this program was built. Build the program again'
      : "fncli's plugin could not tell which function this is. Import it by name, and list it in the object that fncli is given";
    throw new DefinitionError(`${address.join(' ') || name || 'the target'}: ${problem}`);
  }

  /** Whether any source file that has been read imports `fncli/typed`. */
  importsTypedEntry(): boolean {
    return this.reader?.foundTypedImport() ?? false;
  }

  /** Every file that the reader tried to open, including those that do not exist. */
  sourceFiles(): string[] {
    return Object.keys(this.reader?.fingerprints() ?? {});
  }

  /** Stores the signatures that were read, and the code that V8 has compiled so far. */
  save(): void {
    const { cache, reader, unsaved: signatures } = this;
    if (cache && reader && signatures) cache.add({ sources: reader.fingerprints(), signatures });
    this.unsaved = undefined;
    if (this.useCache) saveCompiledCode();
    // The next save comes after the command, and must add the code that called it.
    noteUse('command');
  }
}
