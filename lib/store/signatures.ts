import type { Address, AnyFunction, Signature } from '../introspect/signature.js';
import { part } from '../parts/load.js';
import type { Reader } from '../parts/reader.js';
import { Cache } from './cache.js';
import { embeddedFor, keyOf, storedSignature } from './embedded.js';
import type { Embedded } from './embedded.js';
import { hash } from './hash.js';
import type { Origin } from './origin.js';

/** One program's signatures: embedded, or cached, or else read with the parser. */
export class Signatures {
  readonly embedded: Embedded | undefined;
  private cache: Cache | undefined;
  private reader: Reader | undefined;
  private unsaved: Record<string, Signature> | undefined;

  constructor(
    readonly origin: Origin,
    private readonly caches: boolean,
  ) {
    this.embedded = embeddedFor(origin);
  }

  of(fn: AnyFunction, address: Address): Signature {
    const text = Function.prototype.toString.call(fn);
    const stored = this.embedded && storedSignature(this.embedded, address, fn.length, text);
    if (stored) return stored;

    const { files, exported } = this.origin;
    if (this.caches && files.length > 0) this.cache ??= Cache.open(`${exported} ${files}`);
    const key = `${keyOf(address)} ${fn.name} ${hash(text)}`;
    const cached = this.cache?.get(key);
    if (cached) return cached;

    this.reader ??= new (part('reader').Reader)(this.origin);
    const { signature, cacheable } = this.reader.read({
      text,
      name: fn.name,
      length: fn.length,
      address,
    });
    if (cacheable) (this.unsaved ??= {})[key] = signature;
    return signature;
  }

  /** Whether a source that was read imports `fncli/typed`. */
  sawTyped(): boolean {
    return this.reader?.sawTyped() ?? false;
  }

  save(): void {
    const { cache, reader, unsaved: signatures } = this;
    if (!cache || !reader || !signatures) return;
    const batch = { sources: reader.fingerprints(), signatures };
    cache.batches = part('reader').writeCache(cache.path, cache.batches, batch);
    this.unsaved = undefined;
  }
}
