import { addressKey, findEmbeddedSignature, type Embedded } from '../signature/embedded.js';
import { DefinitionError } from '../errors.js';
import type { SignatureReader } from '../introspect/index.js';
import type { Address, AnyFunction, Signature, AnnotationNeeds } from '../signature/signature.js';
import type { Origin } from '../system/origin.js';
import { hash } from '../text/hash.js';
import { SignatureCache } from './cache.js';
import { writeCache } from './cache-write.js';
import { findEmbedded } from './embedded.js';

/** A bundler plugin replaces this with `true`, so that the bundler drops the cache's code. */
declare const FNCLI_PLUGIN: true | undefined;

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
    if (stored) return stored;
    // The bundler may have removed comments and renamed parameters, so this code cannot be read.
    if (this.origin.pluginRecords) {
      const name = address.join(' ') || fn.name || 'the target';
      const fix = 'Name the function in the object that fncli is given';
      throw new DefinitionError(
        `${name}: fncli's plugin could not tell which function this is. ${fix}`,
      );
    }

    const { files, targetIsExports } = this.origin;
    if (typeof FNCLI_PLUGIN === 'undefined' && this.useCache && files.length > 0)
      this.cache ??= SignatureCache.open(`${targetIsExports} ${wanted.typed()} ${files}`);
    const key = `${addressKey(address)} ${fn.name} ${wanted.schema ?? ''} ${hash(text)}`;
    const cached = this.cache?.get(key);
    if (cached) return cached;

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

  save(): void {
    const { cache, reader, unsaved: signatures } = this;
    if (!cache || !reader || !signatures) return;
    const batch = { sources: reader.fingerprints(), signatures };
    if (typeof FNCLI_PLUGIN === 'undefined')
      cache.batches = writeCache(cache.path, cache.batches, batch);
    this.unsaved = undefined;
  }
}
