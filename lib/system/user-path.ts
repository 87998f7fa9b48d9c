// Paths that a user or an author names, and why one may be out of reach.
import { builtin } from './builtin.js';
import { permitted, setting } from './permissions.js';

/** Deno would prompt for this permission, or throw an error that is written for programmers. */
function need(request: Parameters<typeof permitted>[0], flag: string): void {
  if (!permitted(request)) throw new Error(`reading it needs ${flag}`);
}

/** The path to read, with a leading `~` expanded. Throws where Deno does not allow that. */
export function toRead(text: string): string {
  const windows = process.platform === 'win32';
  let path = text;
  if (text === '~' || text.startsWith('~/') || (windows && text.startsWith('~\\'))) {
    const variable = windows ? 'USERPROFILE' : 'HOME';
    const home = setting(variable);
    if (!home) need({ name: 'sys', kind: 'homedir' }, '--allow-sys=homedir');
    path = (home || builtin('node:os').homedir()) + text.slice(1);
  }
  if (path) need({ name: 'read', path }, '--allow-read');
  return path;
}

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'a part of its path is not a directory',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied on the way to it',
  EPERM: 'permission is denied on the way to it',
  ELOOP: 'its links go in a circle',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'its name holds a NUL',
  ERR_ACCESS_DENIED: 'reading it needs --allow-fs-read',
};

/** Why a path could not be read, as a clause. It leaves the path out, which may be a secret. */
export function reasonOf({ code = '', message }: NodeJS.ErrnoException): string {
  // Node.js words the others as `EIO: i/o error, read 'path'`.
  return REASONS[code] ?? (code ? message.split(',')[0]! : message);
}
