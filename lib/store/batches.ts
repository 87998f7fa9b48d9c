import type { Signature } from '../signature/signature.js';

const MAX_FILE_BYTES = 1024 * 1024;

/** The signatures that one run read, with a fingerprint of each source file that they depend on. */
export interface CacheBatch {
  sources: Record<string, string>;
  signatures: Record<string, Signature>;
}

/** Puts `added` first, merged with any batch that has the same sources, and drops stale batches. */
export function addBatch(added: CacheBatch, earlier: CacheBatch[]): CacheBatch[] {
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
export function truncateToFit(batches: CacheBatch[]): CacheBatch[] {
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
