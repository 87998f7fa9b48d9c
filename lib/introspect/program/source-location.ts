import type { NodeInModule } from '../modules/module.js';

/** A position in a file, for use in messages. Lines and columns start at 1. */
export interface SourceLocation {
  path: string;
  line: number;
  column: number;
}

export function locationOf({ module, node }: NodeInModule): SourceLocation {
  const lines = module.text.slice(0, node.start).split('\n');
  return { path: module.path, line: lines.length, column: lines.at(-1)!.length + 1 };
}
