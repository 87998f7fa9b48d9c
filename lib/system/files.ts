import type { Stats } from 'node:fs';
import { hash, hashOfPieces } from '../text/hash.js';
import { builtin } from './builtin.js';
import { isPermitted } from './permissions.js';
import { describeFileError } from './user-path.js';

type ReadFailure = 'missing' | 'denied' | `failed: ${string}`;
export type TextOrFailure = { text: string } | ReadFailure;

const MISSING_CODES = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'];
const DENIED_CODES = ['EACCES', 'EPERM', 'ERR_ACCESS_DENIED', 'NotCapable'];

function tryRead<T>(path: string, read: () => T): T | ReadFailure {
  if (path.startsWith('http:') || path.startsWith('https:'))
    return 'failed: it is not a local file';
  if (!isPermitted({ name: 'read', path })) return 'denied';
  try {
    return read();
  } catch (error) {
    const { name, code = name } = error as NodeJS.ErrnoException;
    if (MISSING_CODES.includes(code)) return 'missing';
    return DENIED_CODES.includes(code) ? 'denied' : `failed: ${describeFileError(error as Error)}`;
  }
}

export const tryStat = (path: string): Stats | ReadFailure =>
  tryRead(path, () => builtin('node:fs').statSync(path));

export const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);
export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export const tryReadBytes = (path: string): Buffer | ReadFailure =>
  tryRead(path, () => builtin('node:fs').readFileSync(path));

/** Node.js has a fast path for reading UTF-8, which saves half a millisecond on the first read. */
export const tryReadText = (path: string): TextOrFailure =>
  tryRead(path, () => ({ text: builtin('node:fs').readFileSync(path, 'utf8') }));

/** Returns undefined if the file is missing or cannot be read. */
export function readText(path: string): string | undefined {
  const content = tryReadText(path);
  return typeof content === 'string' ? undefined : content.text;
}

export function withOpenFile<T>(path: string, work: (descriptor: number) => T): T | ReadFailure {
  return tryRead(path, () => {
    const fs = builtin('node:fs');
    const descriptor = fs.openSync(path, 'r');
    try {
      return work(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Reads the start of a file. For a small file, this is slower than reading all of it. */
export const tryReadStart = (path: string, bytes: number): TextOrFailure =>
  withOpenFile(path, (descriptor) => {
    const head = Buffer.alloc(bytes);
    return { text: head.toString('utf8', 0, builtin('node:fs').readSync(descriptor, head)) };
  });

/** Hashes a file in pieces. For valid UTF-8, the result equals the hash of its text. */
const hashFile = (path: string): string =>
  withOpenFile(path, (descriptor) => {
    const fs = builtin('node:fs');
    return hashOfPieces(fs.fstatSync(descriptor).size, (into) => fs.readSync(descriptor, into));
  });

const LARGE_FILE_LENGTH = 500_000;
const LARGE_PREFIX = 'large ';
const STAT_PREFIX = 'stamp ';

export function fingerprint(content: TextOrFailure): string {
  if (typeof content === 'string') return content;
  return (content.text.length > LARGE_FILE_LENGTH ? LARGE_PREFIX : '') + hash(content.text);
}

/** A fingerprint made of size and change time. Installed packages are too large to hash each run. */
export const statFingerprint = (path: string): string =>
  tryRead(path, () => {
    const stats = builtin('node:fs').statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${STAT_PREFIX}${stats.size} ${stats.ctimeMs}` : 'missing';
  });

/** Marks a file that makes the cache stale only if an edit adds a global declaration to it. */
export const SKIMMED_SUFFIX = '?global';

/** Whether a TypeScript file can affect the types in files that do not import it. */
export const declaresGlobals = (path: string, text: string): boolean =>
  /\bdeclare\s+(?:global|module)\b|^\s*\/\/\/\s*<reference/m.test(text) ||
  (isDeclarationFile(path) && !/^(?:import|export)\b/m.test(text));

/** Returns a file's current fingerprint, of the same kind as `stored`. */
export function currentFingerprint(path: string, stored: string): string {
  if (path.endsWith(SKIMMED_SUFFIX)) {
    const file = path.slice(0, -SKIMMED_SUFFIX.length);
    const content = statFingerprint(file) === stored ? 'missing' : tryReadText(file);
    return typeof content !== 'string' && declaresGlobals(file, content.text) ? 'global' : stored;
  }
  // For a missing file, `stat` is faster than a read that throws.
  if (stored === 'missing' || stored.startsWith(STAT_PREFIX)) return statFingerprint(path);
  // Decoding a large file as text would take longer than the rest of the run.
  const isUnchanged = stored.startsWith(LARGE_PREFIX) && LARGE_PREFIX + hashFile(path) === stored;
  return isUnchanged ? stored : fingerprint(tryReadText(path));
}
