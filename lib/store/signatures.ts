import { keyOf, storedSignature } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';
import { DefinitionError } from '../errors.js';
import type { Reader } from '../introspect/index.js';
import type { Address, AnyFunction, Signature, Wanted } from '../signature/signature.js';
import type { Origin } from '../system/origin.js';
import { hash } from '../text/hash.js';
import { Cache } from './cache.js';
import { writeCache } from './cache-write.js';
import { embeddedFor } from './embedded.js';

/** Never defined, but a plugin writes `true` in its place, and its bundler then drops the cache. */
declare const FNCLI_PLUGIN: true | undefined;

/** One program's signatures: embedded, or cached, or else read with the parser. */
export class Signatures {
  readonly embedded: Embedded | undefined;
  private cache: Cache | undefined;
  private reader: Reader | undefined;
  private unsaved: Record<string, Signature> | undefined;

  constructor(
    readonly origin: Origin,
    private readonly caches: boolean,
    private readonly loadReader: () => { Reader: typeof Reader },
  ) {
    this.embedded = embeddedFor(origin);
  }

  of(fn: AnyFunction, address: Address, wanted: Wanted): Signature {
    const text = Function.prototype.toString.call(fn);
    const stored = this.embedded && storedSignature(this.embedded, address, fn.length, text);
    if (stored) return stored;
    // The build that made this code may have dropped comments or names, so it is not read.
    if (this.origin.handed) {
      const name = address.join(' ') || fn.name || 'the target';
      const fix = 'Name the function in the object that fncli is given';
      throw new DefinitionError(
        `${name}: fncli's plugin could not tell which function this is. ${fix}`,
      );
    }

    const { files, exported } = this.origin;
    if (typeof FNCLI_PLUGIN === 'undefined' && this.caches && files.length > 0)
      this.cache ??= Cache.open(`${exported} ${wanted.typed()} ${files}`);
    const key = `${keyOf(address)} ${fn.name} ${wanted.schema ?? ''} ${hash(text)}`;
    const cached = this.cache?.get(key);
    if (cached) return cached;

    this.reader ??= new (this.loadReader().Reader)(this.origin);
    const sought = { text, name: fn.name, length: fn.length, address, ...wanted };
    const { signature, cacheable } = this.reader.read(sought);
    if (cacheable) (this.unsaved ??= {})[key] = signature;
    return signature;
  }

  /** Whether a source that was read imports `fncli/typed`. */
  sawTyped(): boolean {
    return this.reader?.sawTyped() ?? false;
  }

  /** The files that were looked for, to read signatures from. */
  sources(): string[] {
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
