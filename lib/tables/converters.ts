// Converts a string to a value of each type. Defaults, bounds and every source of values use these.
import { builtin } from '../system/builtin.js';
import { describeFileError, hasScheme, resolveUserPath } from '../system/user-path.js';

/** A conversion failed. The message completes a sentence that starts with "must be". */
export class ConversionError extends Error {}

function expected(what: string): never {
  throw new ConversionError(what);
}

/** The significant digits, so that `1.50`, `1.5` and `15e-1` compare equal. */
function digitsOf(text: string): string {
  const digits = text.replace(/e.*|\D/gi, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

const RADIX = /^[+-]?0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;
const unsigned = (text: string): string => text.replace(/^[+-]/, '');

export function toNumber(text: string): number {
  const value = Number(text);
  const asPrinted = String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (asPrinted || unsigned(text) === 'Infinity') return value;
  if (RADIX.test(text)) {
    const whole = Number(unsigned(text)) * (text[0] === '-' ? -1 : 1);
    return Number.isSafeInteger(whole)
      ? whole
      : expected('a number that can be represented exactly');
  }
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) expected('a number');
  const exact = Number.isFinite(value) && digitsOf(String(value)) === digitsOf(text);
  return exact ? value : expected('a number that can be represented exactly');
}

export function toInteger(text: string): number {
  if (Number.isNaN(Number(unsigned(text))) || /^$|\s/.test(text)) expected('an integer');
  const value = toNumber(text);
  if (!Number.isInteger(value)) expected('an integer');
  return Number.isSafeInteger(value)
    ? value
    : expected('an integer that can be represented exactly');
}

export function toBigint(text: string): bigint {
  if (!/^[+-]?\d+$/.test(text) && !RADIX.test(text)) expected('an integer');
  return BigInt(unsigned(text)) * (text[0] === '-' ? -1n : 1n);
}

/** The boolean that a word such as `yes` or `off` means, if any. */
export function booleanFromWord(text: string): boolean | undefined {
  const word = text.toLowerCase();
  if (word === 'true' || word === 'yes' || word === 'on' || word === '1') return true;
  if (word === 'false' || word === 'no' || word === 'off' || word === '0') return false;
  return undefined;
}

const ISO_DATE =
  /^(\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d)(:?)(\d\d)(?:\6(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

export function toDate(text: string): Date {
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

export function toJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return expected('valid JSON');
  }
  // Escapes are removed first, because a pattern that skips them would overflow the stack on a long string.
  for (const [token] of text.replace(/\\./g, '').matchAll(/"[^"]*"|-?\d[\d.e+-]*/gi)) {
    const rounded = /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    const overflows = token[0] !== '"' && !Number.isFinite(Number(token));
    if (rounded || overflows) expected('JSON whose numbers can be represented exactly');
  }
  return value;
}

export function toUrl(text: string): URL {
  // `localhost:8080` would parse, with the host taken for a scheme.
  const schemeless = /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(text);
  return !schemeless && URL.canParse(text)
    ? new URL(text)
    : expected('a URL such as https://host/');
}

/** A pipe or a device counts as a file, so that `<(…)` and /dev/stdin are accepted. */
export function toExistingPath(kind: 'file' | 'directory', text: string): string {
  if (text === '' || (text === '-' && kind === 'file')) return text || expected(`a ${kind}`);
  let path: string;
  let isDirectory: boolean;
  try {
    path = resolveUserPath(text);
    isDirectory = builtin('node:fs').statSync(path).isDirectory();
  } catch (error) {
    return expected(`a ${kind}, and ${describeFileError(error as Error)}`);
  }
  if (isDirectory === (kind === 'directory')) return path;
  return expected(`a ${kind}, and it is a ${isDirectory ? 'directory' : 'file'}`);
}

export const toBoolean = (text: string): boolean =>
  booleanFromWord(text) ?? expected('true or false');

export const toCount = (text: string): number =>
  /^\d+$/.test(text) ? toInteger(text) : expected('a count of 0 or more');

export function toPath(text: string): string {
  if (hasScheme(text)) return text;
  return text ? builtin('node:path').normalize(text.replaceAll('\\', '/')) : expected('a path');
}
