// The signature cache, which has one file for each program. A bundler plugin leaves this module out.
import type { AnyFunction, Signature } from '../signature/signature.js';
import { builtin } from '../system/builtin.js';
import { customConditions } from '../system/conditions.js';
import { currentFingerprint, withOpenFile } from '../system/files.js';
import { locationKey } from '../system/inspector.js';
import { checksum, hash } from '../text/hash.js';
import { getOrAdd } from '../util/memo.js';
import { addBatch, type CacheBatch, truncateToFit } from './batches.js';
import { cacheDirectory, isOwnedByUser } from './directory.js';
import { writeCacheFile } from './write.js';

export { saveCompiledCode } from './code-cache-write.js';

declare const FNCLI_BUILD: string;

/** The first line of a cache file. It detects damage, and files from another build of fncli. */
const headerFor = (body: string): string => `${FNCLI_BUILD} ${checksum(body)}`;

function readBatches(path: string): CacheBatch[] {
  const fs = builtin('node:fs');
  // The owner is checked after opening, so the file cannot be swapped between check and read.
  const text = withOpenFile(path, (file) =>
    isOwnedByUser(fs.fstatSync(file)) ? fs.readFileSync(file, 'utf8') : '',
  );
  const [header, body = ''] = text.split('\n');
  return header === headerFor(body) ? JSON.parse(body) : [];
}

export class SignatureCache {
  private batches: CacheBatch[];
  private readonly fingerprints = new Map<string, string>();

  constructor(private readonly path: string) {
    this.batches = readBatches(path);
  }

  private isFresh({ sources }: CacheBatch): boolean {
    return Object.entries(sources).every(
      ([path, stored]) =>
        getOrAdd(this.fingerprints, path, () => currentFingerprint(path, stored)) === stored,
    );
  }

  get(key: string, fn: AnyFunction): Signature | undefined {
    return this.find(key) ?? (this.find(`${key} @`) && this.find(`${key} @${locationKey(fn)}`));
  }

  /** Entries for a function that is known by location. The first makes `get` look the location up. */
  entriesByLocation(key: string, fn: AnyFunction, signature: Signature): Record<string, Signature> {
    const location = locationKey(fn);
    return location ? { [`${key} @`]: { parameters: [] }, [`${key} @${location}`]: signature } : {};
  }

  private find(key: string): Signature | undefined {
    for (const batch of this.batches) {
      if (!Object.hasOwn(batch.signatures, key)) continue;
      if (this.isFresh(batch)) return batch.signatures[key];
      this.batches = this.batches.filter((other) => other !== batch);
    }
    return undefined;
  }

  add(batch: CacheBatch): void {
    this.batches = truncateToFit(addBatch(batch, this.batches));
    const body = JSON.stringify(this.batches);
    writeCacheFile(this.path, `${headerFor(body)}\n${body}`);
  }
}

/** `program` is any string that distinguishes this program from others. */
export function openSignatureCache(program: string): SignatureCache | undefined {
  const directory = cacheDirectory();
  return directory
    ? new SignatureCache(`${directory}/${hash(program + customConditions())}.cache`)
    : undefined;
}
