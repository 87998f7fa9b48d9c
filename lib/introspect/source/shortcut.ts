// Reads a function in a very large JavaScript file without parsing the rest of the file.
import { tokenizer, tokTypes } from 'acorn';
import { readSignature } from '../parameters.js';
import type { Subject } from '../parameters.js';
import type { Signature } from '../signature.js';
import { dottedName, parseText } from '../syntax.js';
import { docBefore } from './nodes.js';
import { mapAddress } from './map-file.js';

const LARGE = 100_000;
const LONGEST_HEAD = 500;
const ENDS = new Set([
  tokTypes.semi,
  tokTypes.comma,
  tokTypes.braceL,
  tokTypes.braceR,
  tokTypes.bracketL,
]);

/** Whether the code between a comment and a function joins them. Undefined when that is unclear. */
function joins(gap: string): boolean | undefined {
  try {
    const tokens = [...tokenizer(gap, { ecmaVersion: 'latest' })];
    if (tokens.some(({ type }) => ENDS.has(type))) return false;
    // A line break may end a statement.
    return /[^\s(=:]\s*\n|[)?]/.test(gap.trim()) ? undefined : true;
  } catch {
    return undefined;
  }
}

/** The doc comment above a position: its text, '' for none, and undefined when unclear. */
function docAbove(text: string, position: number): string | undefined {
  const before = text.slice(Math.max(0, position - LONGEST_HEAD), position);
  const end = before.lastIndexOf('*/') + 2;
  const joined = end >= 2 && joins(before.slice(end));
  if (!joined) return joined === false ? '' : undefined;
  const close = position - before.length + end;
  return text.slice(text.lastIndexOf('/*', close - 3), close);
}

/** The signature, when the function's text stands once in the file and needs no constant. */
export function readInLargeFile(
  file: string,
  text: string,
  subject: Subject,
): Signature | undefined {
  const position = file.length > LARGE ? file.indexOf(text) : -1;
  if (position < 0 || file.includes(text, position + 1) || mapAddress(file)) return undefined;
  const comment = docAbove(file, position);
  if (comment === undefined) return undefined;
  let needsFile = false;
  const constants: Subject['constants'] = (reference) => {
    needsFile ||= !dottedName(reference).startsWith('process.');
    return undefined;
  };
  try {
    const doc = docBefore(parseText(comment), comment.length);
    const signature = readSignature({ ...subject, doc, constants });
    return needsFile ? undefined : signature;
  } catch {
    return undefined;
  }
}
