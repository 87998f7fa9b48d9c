import { parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { quote } from '../text/quote.js';
import { Broken, brokenAt } from './broken.js';

/** A number as it was written, so that `3.0` and `9007199254740993` reach conversion unharmed. */
export class Numeral {
  constructor(readonly text: string) {}
}

const DEEPEST = 100;

const BACKSLASH = 'a backslash in a string must be written twice';
const FAULTS: Record<string, string> = {
  InvalidNumberFormat: 'a number is not valid',
  UnexpectedEndOfNumber: 'a number is not valid',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidUnicode: BACKSLASH,
  InvalidEscapeCharacter: BACKSLASH,
  InvalidCharacter: 'a string holds a tab or another control character',
};

/** Says what is wrong without quoting the file, which may hold secrets. */
function explain({ error, offset }: ParseError, text: string): string {
  const first = text.charAt(offset);
  const known = FAULTS[printParseErrorCode(error)];
  if (known) return known;
  if (first === '#') return 'a comment starts with //, not with #';
  if (/\s|[\u200b\u2060]/.test(first)) return 'an invisible character is not a plain space';
  return 'this is not JSON (keys and text need straight double quotes)';
}

function dataOf(node: Node, text: string, depth: number): unknown {
  const { type, children = [], offset } = node;
  if (depth > DEEPEST) throw brokenAt(text, offset, 'nested too deeply');
  if (type === 'number') return new Numeral(text.slice(offset, offset + node.length));
  if (type === 'array') return children.map((child) => dataOf(child, text, depth + 1));
  if (type !== 'object') return node.value;
  const object: Record<string, unknown> = Object.create(null);
  for (const property of children) {
    const [key, value] = property.children as [Node, Node];
    if (key.value in object) {
      throw brokenAt(text, key.offset, `${quote(key.value)} is set twice`);
    }
    object[key.value] = dataOf(value, text, depth + 1);
  }
  return object;
}

/** Reads JSON with comments and trailing commas. An empty file gives undefined. */
export function readJson(text: string): unknown {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? new Broken('nested too deeply') : error;
  }
  const [fault] = errors;
  if (!fault) return tree && dataOf(tree, text, 0);
  throw brokenAt(text, fault.offset, explain(fault, text));
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Numeral);

/** Data as JSON text again, with numbers as they were written. */
export function jsonText(value: unknown): string {
  if (value instanceof Numeral) return value.text;
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const members = Object.entries(value).map(([k, v]) => `${JSON.stringify(k)}:${jsonText(v)}`);
  return `{${members.join()}}`;
}
