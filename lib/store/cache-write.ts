import { builtin } from '../system/builtin.js';
import { tryStat } from '../system/files.js';
import { isPermitted } from '../system/permissions.js';
import { replaceFile } from '../system/replace-file.js';
import { isOwnedByUser, headerFor, type CacheBatch } from './cache.js';

const MAX_FILE_BYTES = 1024 * 1024;
const MAX_DIRECTORY_BYTES = 16 * 1024 * 1024;
const MAX_FILES = 512;
const CACHE_FILE_NAME = /^[\da-f]+-[\da-f]+\.cache(?:\.\w+)?$/;

/** Removes the oldest cache files if there are too many, or if their total size is too large. */
function removeOldFiles(directory: string): void {
  const fs = builtin('node:fs');
  const files = fs
    .readdirSync(directory)
    .filter((name) => CACHE_FILE_NAME.test(name))
    .map((name) => `${directory}/${name}`)
    .map((path) => ({ path, stats: fs.statSync(path, { throwIfNoEntry: false }) }))
    .toSorted((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
  let total = 0;
  for (const [index, { path, stats }] of files.entries()) {
    total += stats?.size ?? 0;
    if (index >= MAX_FILES || total > MAX_DIRECTORY_BYTES) fs.rmSync(path, { force: true });
  }
}

/** Puts `added` first, merged with any batch that has the same sources, and drops stale batches. */
function addBatch(added: CacheBatch, earlier: CacheBatch[]): CacheBatch[] {
  const hasSameSources = (batch: CacheBatch): boolean =>
    JSON.stringify(batch.sources) === JSON.stringify(added.sources);
  const isStale = ({ sources }: CacheBatch): boolean =>
    Object.entries(added.sources).some(([path, now]) => (sources[path] ?? now) !== now);
  const existing = earlier.find(hasSameSources)?.signatures;
  // The new signatures are spread twice: their keys must come first, and their values must win.
  const signatures = { ...added.signatures, ...existing, ...added.signatures };
  const others = earlier.filter((batch) => !hasSameSources(batch) && !isStale(batch));
  return [{ ...added, signatures }, ...others];
}

/** Keeps the newest signatures, as many as fit in one cache file. */
function truncateToFit(batches: CacheBatch[]): CacheBatch[] {
  let bytesLeft = MAX_FILE_BYTES;
  const fits = (part: unknown): boolean =>
    (bytesLeft -= Buffer.byteLength(JSON.stringify(part)) + 1) > 0;
  return batches
    .map(({ sources, signatures }) => {
      const kept = fits({ sources, signatures: {} }) ? Object.entries(signatures).filter(fits) : [];
      return { sources, signatures: Object.fromEntries(kept) };
    })
    .filter(({ signatures }) => Object.keys(signatures).length > 0);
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

/** Adds a batch to a cache file. A failure costs only speed, so it is not reported. */
export function writeCache(path: string, earlier: CacheBatch[], added: CacheBatch): CacheBatch[] {
  const fs = builtin('node:fs');
  const directory = path.slice(0, path.lastIndexOf('/'));
  const batches = truncateToFit(addBatch(added, earlier));
  if (!isPermitted({ name: 'write', path: directory }) || !mayCreate(directory)) return batches;
  try {
    const body = JSON.stringify(batches);
    fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
    // Links are followed, so neither the directory nor the file may come from another user.
    if (!isOwnedByUser(fs.statSync(directory))) return batches;
    const existing = fs.lstatSync(path, { throwIfNoEntry: false });
    if (existing && !isOwnedByUser(existing)) fs.rmSync(path);
    replaceFile(path, `${headerFor(body)}\n${body}`, 0o600);
    removeOldFiles(directory);
  } catch {
    // The next run reads the source again.
  }
  return batches;
}
