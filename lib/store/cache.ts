// Reads the cache. Writing it is in cache-write.ts.
import type { Signature } from '../signature.js';
import { fingerprintAt, textIn } from '../system/files.js';
import { setting } from '../system/permissions.js';
import { hash } from '../text/hash.js';

declare const FNCLI_BUILD: string;

/** What one run read: signatures by key, and the fingerprint of every file that it looked at. */
export interface Batch {
  sources: Record<string, string>;
  signatures: Record<string, Signature>;
}

/** The first line of a cache file, which ties the rest to this build of the library. */
export const sealOf = (body: string): string => `${FNCLI_BUILD} ${hash(body)}`;

function cacheFolder(): string | undefined {
  const absolute = (name: string, below = ''): string | undefined => {
    const folder = setting(name);
    return folder && ('/\\'.includes(folder[0]!) || folder[1] === ':')
      ? `${folder}${below}/fncli`
      : undefined;
  };
  const stated = absolute('XDG_CACHE_HOME');
  if (stated) return stated;
  if (process.platform === 'win32') return absolute('LOCALAPPDATA');
  return absolute('HOME', process.platform === 'darwin' ? '/Library/Caches' : '/.cache');
}

function readBatches(path: string): Batch[] {
  const content = textIn(path);
  if (typeof content === 'string') return [];
  const [seal, body = ''] = content.text.split('\n');
  return seal === sealOf(body) ? JSON.parse(body) : [];
}

/** One program's cache file. */
export class Cache {
  batches: Batch[];
  private readonly current = new Map<string, string>();

  private constructor(readonly path: string) {
    this.batches = readBatches(path);
  }

  /** `program` is anything that tells this program from others. */
  static open(program: string): Cache | undefined {
    const folder = setting('FNCLI_CACHE') === '0' ? undefined : cacheFolder();
    return folder === undefined ? undefined : new Cache(`${folder}/${hash(program)}.cache`);
  }

  private isFresh({ sources }: Batch): boolean {
    return Object.keys(sources).every((path) => {
      if (!this.current.has(path)) this.current.set(path, fingerprintAt(path, sources[path]!));
      return this.current.get(path) === sources[path];
    });
  }

  get(key: string): Signature | undefined {
    for (const batch of this.batches) {
      if (!Object.hasOwn(batch.signatures, key)) continue;
      if (this.isFresh(batch)) return batch.signatures[key];
      this.batches = this.batches.filter((other) => other !== batch);
    }
    return undefined;
  }
}
