// Reads the cache. Writing it is in cache-write.ts.
import type { Signature } from '../signature/signature.js';
import { builtin } from '../system/builtin.js';
import { fingerprintAt, statsOf, withOpen } from '../system/files.js';
import { permitted, setting } from '../system/permissions.js';
import { checksum, hash } from '../text/hash.js';

declare const FNCLI_BUILD: string;

/** What one run read: signatures by key, and the fingerprint of every file that it looked at. */
export interface Batch {
  sources: Record<string, string>;
  signatures: Record<string, Signature>;
}

/** The first line of a cache file, which ties the rest to this build of the library. */
export const sealOf = (body: string): string => `${FNCLI_BUILD} ${checksum(body)}`;

/** Windows has no numbers for its users, and keeps their folders apart itself. */
export const isOwn = ({ uid }: { uid: number }): boolean =>
  process.platform === 'win32' || uid === process.geteuid?.();

function cacheFolder(): string | undefined {
  const windows = process.platform === 'win32';
  if (setting('FNCLI_CACHE') === '0') return undefined;
  if (!windows && !permitted({ name: 'sys', kind: 'uid' })) return undefined;
  const absolute = (name: string, below = ''): string | undefined => {
    const folder = setting(name) ?? '';
    const rooted = windows ? builtin('node:path').isAbsolute(folder) : folder[0] === '/';
    return rooted ? `${folder}${below}/fncli` : undefined;
  };
  const stated = absolute('XDG_CACHE_HOME');
  if (stated) return stated;
  if (windows) return absolute('LOCALAPPDATA');
  return absolute('HOME', process.platform === 'darwin' ? '/Library/Caches' : '/.cache');
}

function readBatches(path: string): Batch[] {
  const fs = builtin('node:fs');
  // The open file is asked for its owner, so that no other can be put in its place meanwhile.
  const text = withOpen(path, (file) =>
    isOwn(fs.fstatSync(file)) ? fs.readFileSync(file, 'utf8') : '',
  );
  const [seal, body = ''] = text.split('\n');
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
    const folder = cacheFolder();
    if (folder === undefined) return undefined;
    const stats = statsOf(folder);
    const usable = typeof stats === 'string' ? stats === 'missing' : isOwn(stats);
    return usable ? new Cache(`${folder}/${hash(program)}.cache`) : undefined;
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
