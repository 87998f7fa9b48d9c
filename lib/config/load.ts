// Reads a config file with the author's `load` function, such as `YAML.parse`.
import { DefinitionError, messageOf } from '../errors.js';
import type { Scope } from '../model/commands/scope.js';
import { redact, WITHHELD } from '../parse/secrets.js';
import type { ConfigFile } from '../types.js';
import type { Steps } from '../util/steps.js';
import { ConfigError, configErrorAt } from './config-error.js';
import { isObject, MAX_DEPTH, readJson, Respelled } from './json.js';

/** An unquoted word, which is a key if a colon or an equals sign follows it. */
const WORD = /(["']?)([\w.+-]+)(["']?[ \t]*[:=][ \t]*)?/g;

/** Maps each number to its spellings in a file. `version: 1.10` is under "1.1" and "1.1 version". */
function spellingsIn(text: string): Map<string, Set<string>> {
  const spellings = new Map<string, Set<string>>();
  let key = { name: '', end: 0 };
  for (const { 0: all, 1: quote, 2: word = '', 3: colon, index } of text.matchAll(WORD)) {
    if (colon) key = { name: word, end: index + all.length };
    const value = colon || quote ? NaN : Number(word.replaceAll('_', ''));
    if (Number.isNaN(value)) continue;
    // YAML 1.1 reads `0644` as octal.
    for (const each of /^0[0-7]+$/.test(word) ? [value, parseInt(word, 8)] : [value]) {
      for (const id of [`${each}`, `${each} ${key.end === index ? key.name : ''}`])
        spellings.set(id, (spellings.get(id) ?? new Set<string>()).add(word));
    }
  }
  return spellings;
}

/** Copies the data, and wraps each value that lost its spelling, such as `1.10`, in `Respelled`. */
function markRespelled(data: unknown, text: string): unknown {
  const spellings = spellingsIn(text);
  const copies = new Map<unknown, unknown>();
  function mark(value: unknown, key: string, depth: number): unknown {
    if (value instanceof Date && !text.includes(value.toJSON())) return new Respelled(value);
    if (typeof value === 'number' || typeof value === 'bigint') {
      const written = spellings.get(`${value} ${key}`) ?? spellings.get(`${value}`) ?? [];
      const other = [...written].find((word) => word !== String(value));
      const isRounded =
        Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER && /^[+-]?[\d_]+$/.test(other!);
      return other ? new Respelled(value, isRounded) : value;
    }
    if (depth > MAX_DEPTH || !(Array.isArray(value) || isObject(value))) return value;
    // A YAML alias makes one object appear many times, or even inside itself.
    if (copies.has(value)) return copies.get(value);
    const copy = Array.isArray(value) ? [] : Object.create(null);
    copies.set(value, copy);
    for (const [name, item] of Object.entries(value))
      copy[name] = mark(item, Array.isArray(value) ? '' : name, depth + 1);
    return copy;
  }
  return mark(data, '', 0);
}

/** The properties in which the usual parsers report the kind and the place of an error. */
interface ParserError {
  code?: string;
  line?: number;
  lineNumber?: number;
  linePos?: { line: number }[];
  mark?: { line: number };
}

/** Describes what `load` threw. Most parsers quote the file, which may contain a secret. */
function describeFailure(error: unknown, text: string, hasSecret: boolean): string {
  const message = messageOf(error);
  if (!hasSecret && redact(message, text) === message) return message;
  const { code, line, lineNumber, linePos, mark } = Object(error) as ParserError;
  const why = `it cannot be parsed (${/^[A-Z_]+$/.test(String(code)) ? code : WITHHELD})`;
  if (error instanceof SyntaxError && /\bJSON\b(?!5)/.test(message)) {
    // `JSON.parse` does not always say where it stopped, so fncli's own reader finds the place.
    try {
      readJson(text);
    } catch (jsonError) {
      return messageOf(jsonError);
    }
  }
  const number = linePos?.[0]?.line ?? (mark ? mark.line + 1 : (lineNumber ?? line));
  const [, unit, place] = /\b(line|position) (\d+)/.exec(message.split('\n')[0]!) ?? [];
  if (unit === 'position') return configErrorAt(text, Number(place), why).message;
  const found = Number.isInteger(number) ? number : place;
  return found ? `line ${found}: ${why}` : why;
}

export function* readWithLoad(
  load: NonNullable<ConfigFile['load']>,
  decoded: string,
  path: string,
  scope: Scope,
): Steps<unknown> {
  // Few parsers know the lone CR of old editors, and would read the file as one line.
  const text = decoded.replace(/\r(?!\n)/g, '\n');
  try {
    return markRespelled(yield load(text, path), text);
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    const hasSecret = scope.declared.some((param) => scope.isSecret(param));
    throw new ConfigError(describeFailure(error, text, hasSecret), { cause: error });
  }
}
