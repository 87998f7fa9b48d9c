// Reads the signature cache. cache-write.ts writes it.
import type { Signature } from '../signature/signature.js';
import { builtin } from '../system/builtin.js';
import { currentFingerprint, tryStat, withOpenFile } from '../system/files.js';
import { isPermitted, optionalEnv } from '../system/permissions.js';
import { checksum, hash } from '../text/hash.js';

declare const FNCLI_BUILD: string;

/** The signatures that one run read, with a fingerprint of each source file that they depend on. */
export interface CacheBatch {
  sources: Record<string, string>;
  signatures: Record<string, Signature>;
}

/** The first line of a cache file. It detects damage, and files from another build of fncli. */
export const headerFor = (body: string): string => `${FNCLI_BUILD} ${checksum(body)}`;

/** Windows has no user ids. There, the directory's access list keeps other users out. */
export const isOwnedByUser = ({ uid }: { uid: number }): boolean =>
  process.platform === 'win32' || uid === process.geteuid?.();

function cacheDirectory(): string | undefined {
  const windows = process.platform === 'win32';
  if (optionalEnv('FNCLI_CACHE') === '0') return undefined;
  if (!windows && !isPermitted({ name: 'sys', kind: 'uid' })) return undefined;
  const fromEnv = (name: string, subdirectory = ''): string | undefined => {
    const directory = optionalEnv(name) ?? '';
    const isAbsolute = windows ? builtin('node:path').isAbsolute(directory) : directory[0] === '/';
    return isAbsolute ? `${directory}${subdirectory}/fncli` : undefined;
  };
  const configured = fromEnv('XDG_CACHE_HOME');
  if (configured) return configured;
  if (windows) return fromEnv('LOCALAPPDATA');
  return fromEnv('HOME', process.platform === 'darwin' ? '/Library/Caches' : '/.cache');
}

function readBatches(path: string): CacheBatch[] {
  const fs = builtin('node:fs');
  // The owner is checked after opening, so the file cannot be swapped between check and read.
  const text = withOpenFile(path, (file) =>
    isOwnedByUser(fs.fstatSync(file)) ? fs.readFileSync(file, 'utf8') : '',
  );
  const [header, body = ''] = text.split('\n');
  return header === headerFor(body) ? JSON.parse(body) : [];
}

/** One program's cache file. */
export class SignatureCache {
  batches: CacheBatch[];
  private readonly fingerprints = new Map<string, string>();

  private constructor(readonly path: string) {
    this.batches = readBatches(path);
  }

  /** `program` is any string that distinguishes this program from others. */
  static open(program: string): SignatureCache | undefined {
    const directory = cacheDirectory();
    if (directory === undefined) return undefined;
    const stats = tryStat(directory);
    const usable = typeof stats === 'string' ? stats === 'missing' : isOwnedByUser(stats);
    return usable ? new SignatureCache(`${directory}/${hash(program)}.cache`) : undefined;
  }

  private isFresh({ sources }: CacheBatch): boolean {
    return Object.keys(sources).every((path) => {
      if (!this.fingerprints.has(path))
        this.fingerprints.set(path, currentFingerprint(path, sources[path]!));
      return this.fingerprints.get(path) === sources[path];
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
