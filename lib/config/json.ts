import { printParseErrorCode, visit, type JSONVisitor, type ParseErrorCode } from 'jsonc-parser';
import { UsageError } from '../errors.js';
import { quote } from '../text/quote.js';
import { configErrorAt } from './config-error.js';

/** A number as it was written, so that `3.0` and `9007199254740993` are not changed or rounded. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** A number or date from `load` that no longer reads as it was written, such as `1.10`. */
export class Respelled extends Numeral {
  constructor(
    readonly value: number | bigint | Date,
    readonly isRounded = false,
  ) {
    super(String(value instanceof Date ? value.toJSON() : value));
  }
}

export const MAX_DEPTH = 100;
const MAX_DATA_DEPTH = 1000;

const BACKSLASH = 'a backslash in a string must be written twice';
const PARSE_ERRORS: Record<string, string> = {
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
  InvalidCharacter: 'a string contains a tab or another control character',
};

/** Says what is wrong without quoting the file, which may contain secrets. */
function explainParseError(error: ParseErrorCode, rest: string): string {
  if (/^-?(?:NaN|Infinity)\b/.test(rest)) return 'JSON has no NaN or Infinity';
  const first = rest.charAt(0);
  const known = PARSE_ERRORS[printParseErrorCode(error)];
  if (known) return known;
  if (first === '#') return 'a comment starts with //, not with #';
  if (/\s|[\u200b\u2060]/.test(first)) return 'unexpected invisible character (use a plain space)';
  return 'this is not JSON (keys and strings need straight double quotes)';
}

/** Reads JSON with comments and trailing commas, and returns undefined for an empty file. */
export function readJson(text: string): unknown {
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = '';
  const add = (value: unknown): void => {
    const container = open.at(-1)!;
    if (Array.isArray(container)) container.push(value);
    else container[key] = value;
  };
  const begin = (container: (typeof open)[number], offset: number): void => {
    if (open.length > MAX_DEPTH) throw configErrorAt(text, offset, 'nested too deeply');
    add(container);
    open.push(container);
  };
  const visitor: JSONVisitor = {
    // With no prototype, `__proto__` is a key like any other.
    onObjectBegin: (offset) => begin(Object.create(null), offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name, offset) {
      if (name in open.at(-1)!) throw configErrorAt(text, offset, `${quote(name)} is set twice`);
      key = name;
    },
    onLiteralValue: (value, offset, length) =>
      add(typeof value === 'number' ? new Numeral(text.slice(offset, offset + length)) : value),
    onError(error, offset) {
      throw configErrorAt(text, offset, explainParseError(error, text.slice(offset, offset + 10)));
    },
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return top[0];
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Numeral);

/** Like `JSON.stringify`, but keeps each number as it was written. */
export function jsonText(value: unknown, depth = 0): string {
  if (value instanceof Respelled) return jsonText(value.value);
  if (value instanceof Numeral) return value.text;
  if (typeof value === 'bigint') return String(value);
  // Data from `load` or from a tool's call has no limit of its own, and may even contain itself.
  if (depth > MAX_DATA_DEPTH)
    throw new UsageError('a value is nested too deeply', { code: 'invalid-value' });
  const inner = (item: unknown): string => jsonText(item, depth + 1);
  if (Array.isArray(value)) return `[${value.map(inner).join()}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const members = Object.entries(value).map(([k, v]) => `${JSON.stringify(k)}:${inner(v)}`);
  return `{${members.join()}}`;
}
