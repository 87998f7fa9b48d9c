import { builtin } from '../builtin.js';
import { permitted } from '../permissions.js';

/** `missing` when there is no such file, and `denied` when there may be one that cannot be read. */
type Absent = 'missing' | 'denied';
export type Text = { text: string } | Absent;

function attempt<T>(path: string, read: () => T): T | Absent {
  const remote = path.startsWith('http:') || path.startsWith('https:');
  if (remote || !permitted({ name: 'read', path })) return 'denied';
  try {
    return read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const absent = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes(code!);
    return absent ? 'missing' : 'denied';
  }
}

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

export const contentOf = (path: string): Buffer | Absent =>
  attempt(path, () => builtin('node:fs').readFileSync(path));

/** Node.js reads UTF-8 by a native path, which saves half a millisecond on the first read. */
export const textIn = (path: string): Text =>
  attempt(path, () => ({ text: builtin('node:fs').readFileSync(path, 'utf8') }));

/** The start of a file. It takes longer to get than all of a small one. */
export const headOf = (path: string, bytes: number): Text =>
  attempt(path, () => {
    const fs = builtin('node:fs');
    const [descriptor, head] = [fs.openSync(path, 'r'), Buffer.alloc(bytes)];
    try {
      return { text: head.toString('utf8', 0, fs.readSync(descriptor, head, 0, bytes, 0)) };
    } finally {
      fs.closeSync(descriptor);
    }
  });
