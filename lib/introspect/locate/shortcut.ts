// Reads a function without parsing the JavaScript file around it, where that file can add nothing
// but the doc comment.
import { tokenizer, tokTypes } from 'acorn';
import type { Signature } from '../../signature/signature.js';
import { readSignature } from '../function/parameters.js';
import type { Subject } from '../function/parameters.js';
import { dottedName, parseText } from '../function/syntax.js';
import { docBefore } from '../modules/nodes.js';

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

/** The function's doc comment, '' when it has none, and undefined when only a parse can tell. */
function docIn(file: string, text: string): string | undefined {
  const position = file.indexOf(text);
  if (position < 0) return undefined;
  if (file.length > LARGE) {
    return file.includes(text, position + 1) ? undefined : docAbove(file, position);
  }
  // A relative import may lead to the same text, and an import of fncli/typed must be noticed.
  const around = file.slice(0, position) + file.slice(position + text.length);
  return ['/**', './', '/typed'].some((sign) => around.includes(sign)) ? undefined : '';
}

/** The signature, when the function's text stands in the file and needs no constant. */
export function readUnparsed(file: string, text: string, subject: Subject): Signature | undefined {
  const comment = docIn(file, text);
  if (comment === undefined) return undefined;
  let needsFile = false;
  const constants: Subject['constants'] = (reference) => {
    needsFile ||= !dottedName(reference).startsWith('process.');
    return undefined;
  };
  try {
    const doc = comment ? docBefore(parseText(comment), comment.length) : undefined;
    // The doc comment may stand further up, above a linter's directive.
    if (comment && !doc) return undefined;
    const signature = readSignature({ ...subject, doc, constants });
    return needsFile || signature.problem ? undefined : signature;
  } catch {
    return undefined;
  }
}
