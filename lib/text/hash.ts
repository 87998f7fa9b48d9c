const PIECE_BYTES = 64 * 1024;

/**
 * A 64-bit hash that is not cryptographic. node:crypto takes longer to load than all the rest
 * of a cached run, and nobody gains by forging a collision in their own source.
 * `next` returns the bytes one piece at a time, with at least one zero byte after the last.
 */
function hashOf(size: number, next: () => Int32Array): string {
  let a = size;
  let b = 0x6a09e667;
  for (let left = (size >> 2) + 1; left > 0;) {
    const words = next();
    for (let i = 0; i < words.length && left > 0; i++, left--) {
      a = Math.imul(a ^ words[i]!, 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul(b + a, 0x85ebca6b);
      b ^= b >>> 13;
    }
  }
  return `${(a >>> 0).toString(16)}-${(b >>> 0).toString(16)}`;
}

export function hash(text: string): string {
  const size = Buffer.byteLength(text);
  const words = new Int32Array((size >> 2) + 1);
  Buffer.from(words.buffer).write(text);
  return hashOf(size, () => words);
}

/** Hashes `size` bytes of UTF-8. Each call of `read` fills a reused buffer, and returns the count. */
export function hashOfPieces(size: number, read: (into: Uint8Array) => number): string {
  const words = new Int32Array(PIECE_BYTES / 4);
  const bytes = new Uint8Array(words.buffer);
  return hashOf(size, () => (bytes.fill(0, read(bytes)), words));
}

/**
 * Reads a string as one large number, modulo a prime. BigInt does this in native code, whereas the
 * loop in `hash` would start V8's optimizing compiler on more than a few kilobytes.
 */
export function checksum(text: string): string {
  const digits = Buffer.from(text).toString('hex');
  let sum = '1';
  for (let at = 0; at < digits.length; at += 8192)
    sum = (BigInt(`0x${sum}${digits.slice(at, at + 8192)}`) % 0xffffffffffffffc5n).toString(16);
  return sum;
}
