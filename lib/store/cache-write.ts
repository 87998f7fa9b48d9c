import { builtin } from '../system/builtin.js';
import { permitted } from '../system/permissions.js';
import { sealOf } from './cache.js';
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

/** The newest batch first. One that read the same files is merged, and one it outdates dropped. */
function combine(added: Batch, earlier: Batch[]): Batch[] {
  const same = (batch: Batch): boolean =>
    JSON.stringify(batch.sources) === JSON.stringify(added.sources);
  const outdated = ({ sources }: Batch): boolean =>
    Object.entries(added.sources).some(([path, print]) => (sources[path] ?? print) !== print);
  const signatures = { ...earlier.find(same)?.signatures, ...added.signatures };
  return [{ ...added, signatures }, ...earlier.filter((batch) => !same(batch) && !outdated(batch))];
}

/** Adds a batch to a cache file. A failure costs only speed, so it is not reported. */
export function writeCache(path: string, earlier: Batch[], added: Batch): Batch[] {
  const fs = builtin('node:fs');
  const folder = path.slice(0, path.lastIndexOf('/'));
  const batches = combine(added, earlier);
  while (JSON.stringify(batches).length > LARGEST_FILE) batches.pop();
  if (!permitted({ name: 'write', path: folder }) || !permitted({ name: 'read', path: folder })) {
    return batches;
  }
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
