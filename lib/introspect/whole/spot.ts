import type { Place } from '../modules/module.js';

/** A position in a file, as an author is told it. Both numbers start at 1. */
export interface Spot {
  path: string;
  line: number;
  column: number;
}

export function spotOf({ module, node }: Place): Spot {
  const lines = module.text.slice(0, node.start).split('\n');
  return { path: module.path, line: lines.length, column: lines.at(-1)!.length + 1 };
}
