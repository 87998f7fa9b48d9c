import { builtin } from '../system/builtin.js';
import { tryStat } from '../system/files.js';
import { isPermitted } from '../system/permissions.js';
import { replaceFile } from '../system/replace-file.js';
import { isOwnedByUser } from './directory.js';

const MAX_TOTAL_BYTES = 16 * 1024 * 1024;
const MAX_FILES = 512;

/** Signatures and compiled code have separate limits, so that one cannot push out the other. */
type Extension = 'cache' | 'code';

/** Removes the oldest cache files if there are too many, or if their total size is too large. */
function removeOldFiles(directory: string, extension: Extension): void {
  const isOurs = new RegExp(`^[\\da-f]+-[\\da-f]+\\.${extension}(?:\\.\\w+)?$`);
  const fs = builtin('node:fs');
  const files = fs
    .readdirSync(directory)
    .filter((name) => isOurs.test(name))
    .map((name) => `${directory}/${name}`)
    .map((path) => ({ path, stats: fs.statSync(path, { throwIfNoEntry: false }) }))
    .toSorted((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
  let total = 0;
  for (const [index, { path, stats }] of files.entries()) {
    total += stats?.size ?? 0;
    if (index >= MAX_FILES || total > MAX_TOTAL_BYTES) fs.rmSync(path, { force: true });
  }
}

/**
 * Under `sudo -E`, root must not create `~/.cache` in the user's home, because that would lock the
 * user out of it. A directory that root owns, such as /tmp, may be used by anyone who can write there.
 */
function mayCreate(directory: string): boolean {
  const stats = tryStat(directory);
  if (typeof stats !== 'string') return isOwnedByUser(stats) || stats.uid === 0;
  const parent = builtin('node:path').dirname(directory);
  return stats === 'missing' && parent !== directory && mayCreate(parent);
}

/** A failure costs only speed, so it is not reported. */
export function writeCacheFile(path: string, content: string | Buffer): void {
  const fs = builtin('node:fs');
  const directory = path.slice(0, path.lastIndexOf('/'));
  if (!isPermitted({ name: 'write', path: directory }) || !mayCreate(directory)) return;
  const extension = path.endsWith('.code') ? 'code' : 'cache';
  try {
    fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
    // Links are followed, so neither the directory nor the file may come from another user.
    if (!isOwnedByUser(fs.statSync(directory))) return;
    const existing = fs.lstatSync(path, { throwIfNoEntry: false });
    // Code is refused if others can write to it, so such a file must not keep its mode.
    if (existing && (!isOwnedByUser(existing) || extension === 'code')) fs.rmSync(path);
    replaceFile(path, content, 0o600);
    removeOldFiles(directory, extension);
  } catch {
    // The next run does the work again.
  }
}
