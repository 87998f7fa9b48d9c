import type { Names } from './types.js';

const NONE: readonly string[] = [];

/** The names in a setting that takes one or several. */
export function listOf(names: Names | boolean | undefined): readonly string[] {
  if (Array.isArray(names)) return names;
  return names && names !== true ? [names as string] : NONE;
}

/** The names as an object would list them: each once, and whole numbers first. */
export function inKeyOrder(names: readonly string[]): readonly string[] {
  // Building the object is slow, and seldom changes anything.
  const plain = names.length < 64 && names.every((name, at) => name >= 'A' && names.indexOf(name) === at);
  return plain ? names : Object.keys(Object.fromEntries(names.filter(Boolean).map((name) => [name, true])));
}

/** Copies one at a time, because `push(...words)` overflows the stack on a long line. */
export function append(list: unknown[], words: readonly string[], from: number, to: number): void {
  for (let at = from; at < to; at++) list.push(words[at]);
}
