// Every file that fncli writes goes through here, so that a kill or a full disk cannot cut one short.
import type { Stats } from 'node:fs';
import { builtin } from './builtin.js';

/** The file may be writable although it cannot be replaced: a read-only directory, or a mount. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EBUSY', 'EROFS'];

/** Follows symbolic links, including one whose target does not exist yet. */
function followLinks(path: string): string {
  const [fs, paths] = [builtin('node:fs'), builtin('node:path')];
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  return followLinks(paths.resolve(fs.realpathSync(paths.dirname(path)), fs.readlinkSync(path)));
}

/** Writes into the same inode. The old blocks are kept until the end, so undoing needs no space. */
function overwrite(path: string, content: string | Uint8Array): void {
  const fs = builtin('node:fs');
  const write = (bytes: string | Uint8Array): void => {
    fs.writeFileSync(path, bytes, { flag: 'r+' });
    fs.truncateSync(path, Buffer.byteLength(bytes));
  };
  const old = fs.readFileSync(path);
  try {
    write(content);
  } catch (error) {
    write(old);
    throw error;
  }
}

function copyPermissions(path: string, { uid, gid, mode }: Stats): void {
  const fs = builtin('node:fs');
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only root may give a file to another user.
  }
  fs.chmodSync(path, mode & 0o7777);
}

/**
 * Creates or replaces a file, whole or not at all. An existing file keeps its mode and its links, and
 * `mode` applies only to a new one. The directory must exist. A kill can still damage what has to be
 * written in place: a file that cannot be renamed over, and the file's other hard links.
 */
export function replaceFile(path: string, content: string | Uint8Array, mode = 0o666): void {
  const fs = builtin('node:fs');
  const target = followLinks(path);
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // The end of a long name is dropped, because a name may have only 255 bytes.
  const stem = target.replace(/([^/\\]{50})[^/\\]+$/u, '$1');
  const temporary = `${stem}.${process.pid}_${Math.random().toString(36).slice(2)}`;
  const oldInode = `${temporary}_old`;
  const hasHardLinks = old?.isFile() && old.nlink > 1;
  try {
    try {
      fs.writeFileSync(temporary, content, { mode: old ? 0o600 : mode, flag: 'wx' });
      if (old) copyPermissions(temporary, old);
      if (hasHardLinks) fs.linkSync(target, oldInode);
      fs.renameSync(temporary, target);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (old?.isFile() && CANNOT_REPLACE.includes(code)) return overwrite(target, content);
      throw error;
    }
    if (!hasHardLinks) return;
    // Other hard links point to the old inode. It is updated while the new file is in its place,
    // and is then moved back.
    try {
      overwrite(oldInode, content);
    } finally {
      fs.renameSync(oldInode, target);
    }
  } finally {
    for (const leftover of [temporary, oldInode]) fs.rmSync(leftover, { force: true });
  }
}
