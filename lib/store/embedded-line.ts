// The line that `fncli embed` writes, and reading it back from a file's text.
import { REGISTRY } from './embedded.js';
import type { Embedded } from './embedded.js';

const OPEN = `(globalThis[Symbol.for("${REGISTRY}")]??=[]).push(JSON.parse(`;
const CLOSE = '));';

/** A string of JSON is quicker to load than an object literal, and no minifier renames its keys. */
export function embeddedStatement(record: Embedded): string {
  const literal = JSON.stringify(JSON.stringify(record));
  // Bun reads its own bundles as Latin-1.
  const ascii = literal.replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return OPEN + ascii + CLOSE;
}

/** The index of the line that holds a record, among the first few of a file, or -1. */
export const embeddedLine = (lines: string[]): number =>
  lines
    .slice(0, 4)
    .findIndex((line) => line.includes(`${OPEN}"{`) && line.trimEnd().endsWith(CLOSE));

export function recordIn(text: string): Embedded | undefined {
  const lines = text.split('\n', 4);
  const line = lines[embeddedLine(lines)]?.trimEnd();
  return (
    line && JSON.parse(JSON.parse(line.slice(line.indexOf(OPEN) + OPEN.length, -CLOSE.length)))
  );
}
