// Reads the cache. Writing it is in cache-write.ts, which a cached run never loads.
import type { Signature } from '../introspect/signature.js';
import { setting } from '../permissions.js';
import { hashOfFile, textIn } from './files.js';
import type { Text } from './files.js';
import { hash } from './hash.js';

declare const FNCLI_BUILD: string;

/** What one run read: signatures by key, and the fingerprint of every file that it looked at. */
export interface Batch {
  sources: Record<string, string>;
  signatures: Record<string, Signature>;
}

const LARGE = 500_000;
const LARGE_MARK = 'large ';

export function fingerprint(content: Text): string {
  if (typeof content === 'string') return content;
  return (content.text.length > LARGE ? LARGE_MARK : '') + hash(content.text);
}

/** A file's fingerprint now. Decoding a large file would take longer than all the rest of a run. */
function fingerprintAt(path: string, stored: string): string {
  const same = stored.startsWith(LARGE_MARK) && LARGE_MARK + hashOfFile(path) === stored;
  return same ? stored : fingerprint(textIn(path));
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
