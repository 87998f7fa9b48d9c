import { builtin } from '../builtin.js';
import { permitted } from '../permissions.js';

/** `missing` when there is no such file, and `denied` when there may be one that cannot be read. */
export type Content = Buffer | 'missing' | 'denied';

export function contentOf(path: string): Content {
  if (/^https?:/.test(path) || !permitted({ name: 'read', path })) return 'denied';
  try {
    return builtin('node:fs').readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const absent = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes(code!);
    return absent ? 'missing' : 'denied';
  }
}

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
