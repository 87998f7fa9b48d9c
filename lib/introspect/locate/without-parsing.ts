// A fast path: if a JavaScript file can add only a doc comment to a function, it is not parsed.
import { tokenizer, tokTypes } from 'acorn';
import type { Signature } from '../../signature/signature.js';
import { tryOrUndefined } from '../../util/try.js';
import { type FunctionSource, readSignature } from '../function/parameters.js';
import { dottedName } from '../function/syntax.js';
import { lastDocComment } from '../modules/function-context.js';

const LARGE_FILE_LENGTH = 100_000;
const MAX_COMMENT_DISTANCE = 500;
const { semi, comma, braceL, braceR, bracketL } = tokTypes;
const SEPARATORS = new Set([semi, comma, braceL, braceR, bracketL]);

/** Whether a comment belongs to a function, given the code between them. Undefined if unclear. */
function isAttached(between: string): boolean | undefined {
  const tokens = tryOrUndefined(() => [...tokenizer(between, { ecmaVersion: 'latest' })]);
  if (tokens?.some(({ type }) => SEPARATORS.has(type))) return false;
  // A line break may end a statement.
  return !tokens || /[^\s(=:]\s*\n|[)?]/.test(between.trim()) ? undefined : true;
}

/** Returns the comment above a position, '' if there is none, or undefined if that is unclear. */
function commentAbove(text: string, position: number): string | undefined {
  const before = text.slice(Math.max(0, position - MAX_COMMENT_DISTANCE), position);
  const end = before.lastIndexOf('*/') + 2;
  const attached = end >= 2 && isAttached(before.slice(end));
  if (!attached) return attached === false ? '' : undefined;
  const commentEnd = position - before.length + end;
  return text.slice(text.lastIndexOf('/*', commentEnd - 3), commentEnd);
}

/** Returns the function's doc comment, '' if it has none, or undefined if the file must be parsed. */
function findDocComment(file: string, text: string): string | undefined {
  const position = file.indexOf(text);
  if (position < 0) return undefined;
  if (file.length > LARGE_FILE_LENGTH)
    return file.includes(text, position + 1) ? undefined : commentAbove(file, position);
  // An imported file may contain the same function, and an import of fncli/typed must be noticed.
  const restOfFile = file.slice(0, position) + file.slice(position + text.length);
  return ['/**', './', '/typed'].some((hint) => restOfFile.includes(hint)) ? undefined : '';
}

/** Returns the signature if the file contains the function and no default refers to a constant. */
export function readQuickly(
  file: string,
  text: string,
  source: FunctionSource,
): Signature | undefined {
  const comment = findDocComment(file, text);
  // A `@type` on the whole function is read as TypeScript, in the scope of its file.
  if (comment === undefined || /@type\s*\{/.test(comment)) return undefined;
  let needsFile = false;
  const constants: FunctionSource['constants'] = (reference) => {
    needsFile ||= !dottedName(reference).startsWith('process.');
    return undefined;
  };
  const resolveJsdoc: FunctionSource['resolveJsdoc'] = () => {
    needsFile = true;
    return { kind: 'any' };
  };
  const doc = tryOrUndefined(() => lastDocComment(comment));
  // The real doc comment may be further up, above a comment such as `/* eslint-disable */`.
  if (comment && !doc) return undefined;
  const signature = readSignature({ ...source, doc, constants, resolveJsdoc });
  return needsFile || signature.problem ? undefined : signature;
}
