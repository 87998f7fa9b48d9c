/**
 * 64 bits that tell one text from another. node:crypto takes longer to load than all the rest
 * of a cached run, and nobody gains by forging a collision in their own source.
 */
export function hash(text: string): string {
  const size = Buffer.byteLength(text);
  const words = new Int32Array((size >> 2) + 1);
  Buffer.from(words.buffer).write(text);
  let a = size;
  let b = 0x6a09e667;
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ words[i]!, 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + a, 0x85ebca6b);
    b ^= b >>> 13;
  }
  return `${(a >>> 0).toString(16)}-${(b >>> 0).toString(16)}`;
}
