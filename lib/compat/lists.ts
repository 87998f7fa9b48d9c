import type { Names } from './types.js';

const NONE: readonly string[] = [];

/** The names in a setting that takes one or several. */
export function listOf(names: Names | boolean | undefined): readonly string[] {
  if (Array.isArray(names)) return names;
  return names && names !== true ? [names as string] : NONE;
}

/** Drops empty names, and orders the rest as an object orders its keys, with integers first. */
export function inKeyOrder(names: readonly string[]): readonly string[] {
  // Building the object is slow, and changes nothing if every name starts above `9` (0x39).
  for (const name of names) {
    if (typeof name === 'string' && name.charCodeAt(0) > 0x39) continue;
    return Object.keys(Object.fromEntries(names.filter(Boolean).map((key) => [key, true])));
  }
  return names;
}

/** Copies one at a time, because `push(...words)` overflows the stack on a long line. */
export function append(list: unknown[], words: readonly string[], from: number, to: number): void {
  for (let at = from; at < to; at++) list.push(words[at]);
}
