// From text to a value of each type. Defaults, bounds and every source of values go through here.
import type { ValueType } from '../signature.js';
import { builtin } from '../system/builtin.js';
import { reasonOf, toRead } from '../system/reach.js';
import type { Template } from './param.js';

/** Thrown with the end of a sentence that starts "must be". */
export class Expected extends Error {}

function expected(what: string): never {
  throw new Expected(what);
}

/** The digits that matter, so that `1.50`, `1.5` and `15e-1` compare equal. */
function digitsOf(text: string): string {
  const digits = text.replace(/e.*|\D/gi, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

const RADIX = /^[+-]?0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;
const unsigned = (text: string): string => text.replace(/^[+-]/, '');

function number(text: string): number {
  const value = Number(text);
  const asPrinted = String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (asPrinted || unsigned(text) === 'Infinity') return value;
  if (RADIX.test(text)) {
    const whole = Number(unsigned(text)) * (text[0] === '-' ? -1 : 1);
    return Number.isSafeInteger(whole) ? whole : expected('a number that can be held exactly');
  }
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) expected('a number');
  const exact = Number.isFinite(value) && digitsOf(String(value)) === digitsOf(text);
  return exact ? value : expected('a number that can be held exactly');
}

function integer(text: string): number {
  if (Number.isNaN(Number(unsigned(text))) || /^$|\s/.test(text)) expected('an integer');
  const value = number(text);
  if (!Number.isInteger(value)) expected('an integer');
  return Number.isSafeInteger(value) ? value : expected('an integer that can be held exactly');
}

function bigint(text: string): bigint {
  if (!/^[+-]?\d+$/.test(text) && !RADIX.test(text)) expected('an integer');
  return BigInt(unsigned(text)) * (text[0] === '-' ? -1n : 1n);
}

/** What a word means to a flag, if anything. */
export function flagValue(text: string): boolean | undefined {
  const word = text.toLowerCase();
  if (word === 'true' || word === 'yes' || word === 'on' || word === '1') return true;
  if (word === 'false' || word === 'no' || word === 'off' || word === '0') return false;
  return undefined;
}

const ISO_DATE =
  /^(\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d)(:?)(\d\d)(?:\6(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

function date(text: string): Date {
  const [, year, , month, dayOfMonth, hour, , minute, second = '00', fraction = '0', zone = ''] =
    ISO_DATE.exec(text) ?? [];
  const day = `${year}-${month}-${dayOfMonth}`;
  const offset = zone.length === 3 ? `${zone}:00` : zone.replace(/(\d\d)(\d\d)/, '$1:$2');
  const time = `T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset.toUpperCase()}`;
  const value = new Date(year ? day + (hour ? time : '') : NaN);
  // Date would turn the 30th of February into a day in March.
  if (!Number.isNaN(value.getTime()) && new Date(day).toISOString().startsWith(day)) return value;
  const ambiguous = /^\d\d?[-/.]\d\d?[-/.]\d+$/.test(text) ? ' (day and month are ambiguous)' : '';
  return expected(`an ISO 8601 date such as 2026-01-31${ambiguous}`);
}

function json(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return expected('valid JSON');
  }
  // Escapes go first: a pattern that steps over each would overflow the stack on a long string.
  for (const [token] of text.replace(/\\./g, '').matchAll(/"[^"]*"|-?\d[\d.e+-]*/gi)) {
    const rounded = /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    const overflows = token[0] !== '"' && !Number.isFinite(Number(token));
    if (rounded || overflows) expected('JSON whose numbers can be held exactly');
  }
  return value;
}

function url(text: string): URL {
  // `localhost:8080` would parse, with the host taken for a scheme.
  const schemeless = /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(text);
  return !schemeless && URL.canParse(text)
    ? new URL(text)
    : expected('a URL such as https://host/');
}

/** A pipe or a device counts as a file, so that `<(…)` and /dev/stdin serve. */
function existing(kind: 'file' | 'directory', text: string): string {
  if (text === '' || (text === '-' && kind === 'file')) return text || expected(`a ${kind}`);
  let path: string;
  let isDirectory: boolean;
  try {
    path = toRead(text);
    isDirectory = builtin('node:fs').statSync(path).isDirectory();
  } catch (error) {
    return expected(`a ${kind}, and ${reasonOf(error as Error)}`);
  }
  if (isDirectory === (kind === 'directory')) return path;
  return expected(`a ${kind}, and it is a ${isDirectory ? 'directory' : 'file'}`);
}

const CONVERTERS: Record<ValueType, (text: string) => unknown> = {
  string: (text) => text,
  number,
  integer,
  bigint,
  boolean: (text) => flagValue(text) ?? expected('true or false'),
  date,
  json,
  count: (text) => (/^\d+$/.test(text) ? integer(text) : expected('a count of 0 or more')),
  path: (text) =>
    text ? builtin('node:path').normalize(text.replaceAll('\\', '/')) : expected('a path'),
  file: (text) => existing('file', text),
  directory: (text) => existing('directory', text),
  url,
};

export const VALUE_TYPES = Object.keys(CONVERTERS) as ValueType[];

/** The value of `text`. Throws `Expected`. */
export const valueOf = (type: ValueType, text: string): unknown => CONVERTERS[type](text);

/** Whether text fits a template. As in TypeScript, a hole ends where the next text first stands. */
export function fitsTemplate({ texts, holes }: Template, text: string): boolean {
  const [first, last] = [texts[0]!, texts.at(-1)!];
  if (text.length < first.length + last.length || !text.startsWith(first) || !text.endsWith(last))
    return false;
  let rest = text.slice(first.length, text.length - last.length);
  return holes.every((hole, index) => {
    const next = texts[index + 1]!;
    const end =
      index === holes.length - 1 ? rest.length : next ? rest.indexOf(next) : rest ? 1 : -1;
    const piece = rest.slice(0, end);
    rest = rest.slice(end + next.length);
    if (end < 0 || hole === 'string') return end >= 0;
    return hole === 'bigint'
      ? /^-?(?:0|[1-9]\d*)$/.test(piece)
      : /^\S+$/.test(piece) && Number.isFinite(Number(piece));
  });
}

/** A template as help shows it: `<number>px`. */
export const templateText = ({ texts, holes }: Template): string =>
  texts.reduce(
    (text, next, index) =>
      `${text}<${holes[index - 1] === 'string' ? 'text' : holes[index - 1]}>${next}`,
  );
