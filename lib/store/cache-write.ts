import { builtin } from '../system/builtin.js';
import { statsOf } from '../system/files.js';
import { permitted } from '../system/permissions.js';
import { isOwn, sealOf } from './cache.js';
import type { Batch } from './cache.js';

const LARGEST_FILE = 1024 * 1024;
const LARGEST_FOLDER = 16 * 1024 * 1024;
const MOST_FILES = 512;
const OURS = /^[\da-f]+-[\da-f]+\.cache(?:\.\w+)?$/;

/** Removes the oldest files when there are too many, or they are too large together. */
function prune(folder: string): void {
  const fs = builtin('node:fs');
  const files = fs
    .readdirSync(folder)
    .filter((name) => OURS.test(name))
    .map((name) => `${folder}/${name}`)
    .map((path) => ({ path, stats: fs.statSync(path, { throwIfNoEntry: false }) }))
    .toSorted((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
  let total = 0;
  for (const [index, { path, stats }] of files.entries()) {
    total += stats?.size ?? 0;
    if (index >= MOST_FILES || total > LARGEST_FOLDER) fs.rmSync(path, { force: true });
  }
}

/** The newest batch, and signature, first. One that read the same files is merged, and one it outdates dropped. */
function combine(added: Batch, earlier: Batch[]): Batch[] {
  const same = (batch: Batch): boolean =>
    JSON.stringify(batch.sources) === JSON.stringify(added.sources);
  const outdated = ({ sources }: Batch): boolean =>
    Object.entries(added.sources).some(([path, print]) => (sources[path] ?? print) !== print);
  const signatures = {
    ...added.signatures,
    ...earlier.find(same)?.signatures,
    ...added.signatures,
  };
  return [{ ...added, signatures }, ...earlier.filter((batch) => !same(batch) && !outdated(batch))];
}

/** As much as a file may hold, from the start. */
function fitting(batches: Batch[]): Batch[] {
  let room = LARGEST_FILE;
  const fits = (part: unknown): boolean =>
    (room -= Buffer.byteLength(JSON.stringify(part)) + 1) > 0;
  return batches
    .map(({ sources, signatures }) => {
      const kept = fits({ sources, signatures: {} }) ? Object.entries(signatures).filter(fits) : [];
      return { sources, signatures: Object.fromEntries(kept) };
    })
    .filter(({ signatures }) => Object.keys(signatures).length > 0);
}

/**
 * Whether a folder may be made. Under `sudo -E`, making it in the user's home would lock that user
 * out of `~/.cache`. What root owns and lets others write to, such as /tmp, is for everyone.
 */
function mayMake(folder: string): boolean {
  const stats = statsOf(folder);
  if (typeof stats !== 'string') return isOwn(stats) || stats.uid === 0;
  const above = builtin('node:path').dirname(folder);
  return stats === 'missing' && above !== folder && mayMake(above);
}

/** Adds a batch to a cache file. A failure costs only speed, so it is not reported. */
export function writeCache(path: string, earlier: Batch[], added: Batch): Batch[] {
  const fs = builtin('node:fs');
  const folder = path.slice(0, path.lastIndexOf('/'));
  const batches = fitting(combine(added, earlier));
  if (!permitted({ name: 'write', path: folder }) || !mayMake(folder)) return batches;
  const temporary = `${path}.${process.pid}_${Math.random().toString(36).slice(2)}`;
  try {
    const body = JSON.stringify(batches);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(temporary, `${sealOf(body)}\n${body}`, { mode: 0o600, flag: 'wx' });
      // Another run sees the old file or the new one, never a part of either.
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    prune(folder);
  } catch {
    // The next run reads the source again.
  }
  return batches;
}
