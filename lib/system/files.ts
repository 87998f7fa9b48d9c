import type { Stats } from 'node:fs';
import { hash, hashOfPieces } from '../text/hash.js';
import { builtin } from './builtin.js';
import { permitted } from './permissions.js';
import { reasonOf } from './user-path.js';

/** Why there is no content: no such file, no permission to read it, or anything else. */
type Absent = 'missing' | 'denied' | `failed: ${string}`;
export type Text = { text: string } | Absent;

const MISSING = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'];
const DENIED = ['EACCES', 'EPERM', 'ERR_ACCESS_DENIED', 'NotCapable'];

function attempt<T>(path: string, read: () => T): T | Absent {
  if (path.startsWith('http:') || path.startsWith('https:'))
    return 'failed: it is not a local file';
  if (!permitted({ name: 'read', path })) return 'denied';
  try {
    return read();
  } catch (error) {
    const { name, code = name } = error as NodeJS.ErrnoException;
    if (MISSING.includes(code)) return 'missing';
    return DENIED.includes(code) ? 'denied' : `failed: ${reasonOf(error as Error)}`;
  }
}

export const statsOf = (path: string): Stats | Absent =>
  attempt(path, () => builtin('node:fs').statSync(path));

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

export const contentOf = (path: string): Buffer | Absent =>
  attempt(path, () => builtin('node:fs').readFileSync(path));

/** Node.js reads UTF-8 by a native path, which saves half a millisecond on the first read. */
export const textIn = (path: string): Text =>
  attempt(path, () => ({ text: builtin('node:fs').readFileSync(path, 'utf8') }));

/** Works on an open file. */
export function withOpen<T>(path: string, work: (descriptor: number) => T): T | Absent {
  return attempt(path, () => {
    const fs = builtin('node:fs');
    const descriptor = fs.openSync(path, 'r');
    try {
      return work(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** The start of a file. It takes longer to get than all of a small one. */
export const headOf = (path: string, bytes: number): Text =>
  withOpen(path, (descriptor) => {
    const head = Buffer.alloc(bytes);
    return { text: head.toString('utf8', 0, builtin('node:fs').readSync(descriptor, head)) };
  });

/** The hash of a file's text, if that is valid UTF-8, without holding it in memory. */
const hashOfFile = (path: string): string =>
  withOpen(path, (descriptor) => {
    const fs = builtin('node:fs');
    return hashOfPieces(fs.fstatSync(descriptor).size, (into) => fs.readSync(descriptor, into));
  });

const LARGE = 500_000;
const LARGE_MARK = 'large ';

export function fingerprint(content: Text): string {
  if (typeof content === 'string') return content;
  return (content.text.length > LARGE ? LARGE_MARK : '') + hash(content.text);
}

const STAMP_MARK = 'stamp ';

/** A fingerprint that takes no reading, for the many and large files that only an install changes. */
export const stampOf = (path: string): string =>
  attempt(path, () => {
    const stats = builtin('node:fs').statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${STAMP_MARK}${stats.size} ${stats.ctimeMs}` : 'missing';
  });

/** A file's fingerprint now. Decoding a large file would take longer than all the rest of a run. */
export function fingerprintAt(path: string, stored: string): string {
  // Failing to read a file is slower than finding that it is not there.
  if (stored === 'missing' || stored.startsWith(STAMP_MARK)) return stampOf(path);
  const same = stored.startsWith(LARGE_MARK) && LARGE_MARK + hashOfFile(path) === stored;
  return same ? stored : fingerprint(textIn(path));
}
