import { createHash } from 'node:crypto';

/** Random choices that depend only on `seed`, so that adding a program changes no other one. */
export function randomFrom(seed) {
  let state = createHash('sha256').update(seed).digest().readUInt32LE() || 1;
  function next() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  return {
    chance: (probability) => next() < probability,
    pick: (list) => list[Math.floor(next() * list.length)],
  };
}
