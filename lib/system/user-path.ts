import { builtin } from './builtin.js';
import { isPermitted, optionalEnv, type Permission } from './permissions.js';

/** Without this check, Deno would prompt, or throw an error that is written for programmers. */
export function requirePermission(request: Permission, flag: string): void {
  if (!isPermitted(request)) throw new Error(`reading it needs ${flag}`);
}

const startsAtHome = (text: string): boolean =>
  text === '~' || text.startsWith('~/') || (process.platform === 'win32' && text.startsWith('~\\'));

/** Whether a path starts with a scheme, as `s3://bucket/key` does. A single letter is a drive. */
export const hasScheme = (text: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(text);

/** Whether a path depends on the directory that it starts from. `-` and `s3://bucket` do not. */
export const isRelativePath = (text: string): boolean =>
  text !== '' &&
  text !== '-' &&
  !hasScheme(text) &&
  !startsAtHome(text) &&
  !builtin('node:path').isAbsolute(text);

export function homeDirectory(): string {
  const home = optionalEnv(process.platform === 'win32' ? 'USERPROFILE' : 'HOME');
  if (!home) requirePermission({ name: 'sys', kind: 'homedir' }, '--allow-sys=homedir');
  return home || builtin('node:os').homedir();
}

/** Expands a leading `~` in a path that a user entered. Throws if Deno may not read the path. */
export function resolveUserPath(text: string): string {
  const path = startsAtHome(text) ? homeDirectory() + text.slice(1) : text;
  if (path) requirePermission({ name: 'read', path }, '--allow-read');
  return path;
}

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'a part of its path is not a directory',
  EISDIR: 'it is a directory',
  EACCES: 'permission to access it is denied',
  EPERM: 'permission to access it is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'its name contains a NUL character',
  ERR_ACCESS_DENIED: 'reading it needs --allow-fs-read',
};

/** Says why a path could not be read. The path itself is left out, because it may be a secret. */
export function describeFileError({ code = '', message }: NodeJS.ErrnoException): string {
  // Other messages from Node.js look like `EIO: i/o error, read 'path'`.
  return REASONS[code] ?? (code ? message.split(',')[0]! : message);
}
