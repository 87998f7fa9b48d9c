import { addressKey, findEmbeddedSignature, type Embedded } from '../signature/embedded.js';
import { DefinitionError } from '../errors.js';
import type { SignatureReader } from '../introspect/index.js';
import type { Address, AnyFunction, Signature, AnnotationNeeds } from '../signature/signature.js';
import { noteUse } from '../system/loader.js';
import type { Origin } from '../system/origin.js';
import { hash } from '../text/hash.js';
import { openSignatureCache, saveCompiledCode, type SignatureCache } from './cache.js';
import { findEmbedded } from './embedded.js';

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

  get(fn: AnyFunction, address: Address, wanted: AnnotationNeeds): Signature {
    const text = Function.prototype.toString.call(fn);
    const stored = this.embedded && findEmbeddedSignature(this.embedded, address, fn.length, text);
    if (stored) return noteUse('embedded', stored);
    // The bundler may have removed comments and renamed parameters, so this code cannot be read.
    if (this.origin.pluginRecords) {
      const name = address.join(' ') || fn.name || 'the target';
      const fix = 'Name the function in the object that fncli is given';
      throw new DefinitionError(
        `${name}: fncli's plugin could not tell which function this is. ${fix}`,
      );
    }

    const { files, targetIsExports } = this.origin;
    if (this.useCache && files.length > 0)
      this.cache ??= openSignatureCache(`${targetIsExports} ${wanted.typed()} ${files}`);
    const key = `${addressKey(address)} ${fn.name} ${wanted.schema ?? ''} ${hash(text)}`;
    const cached = this.cache?.get(key);
    if (cached) return noteUse('cache', cached);

    this.reader ??= new (this.loadReader().SignatureReader)(this.origin);
    const request = { text, name: fn.name, length: fn.length, address, ...wanted };
    const { signature, cacheable } = this.reader.read(request);
    if (cacheable) (this.unsaved ??= {})[key] = signature;
    return signature;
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
  }
}
