// Turns one value in a config file into the words that a user would have entered for it.
import type { Param, Value } from '../model/params/param.js';
import type { Given } from '../parse/given.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { quote } from '../text/quote.js';
import { Broken } from './broken.js';
import { isObject, jsonText, Numeral } from './json.js';

export const brokenKey = (key: string, what: string): Broken =>
  new Broken(`key ${quote(key)}: ${what}`);

/** The text of a single value. Undefined for a list, an object or null. */
export function scalar(value: unknown): string | undefined {
  if (value instanceof Numeral) return value.text;
  if (value instanceof Date) return String(value.toJSON());
  return Object(value) === value || value === null || value === undefined
    ? undefined
    : String(value);
}

function itemText(
  { type = 'string', holds, choices, words }: Value,
  value: unknown,
  key: string,
): string {
  const isAllowedWord = choices ?? words?.some((word) => word.value === value);
  if (typeof value === 'boolean' && isAllowedWord) return String(value);
  if (type === 'json') return jsonText(value);
  if (type === 'count' && typeof value === 'boolean') return value ? '1' : '0';
  const text = scalar(value);
  // "C:\temp\new" is valid JSON, with a tab and a newline in it.
  if (VALUE_TYPES[type].path && /[\b\f\n\r\t]/.test(text ?? '')) {
    throw brokenKey(key, 'a path holds a control character (write each backslash twice)');
  }
  // `"out": true` is far more likely to be a mistake than a file called "true".
  const isStrayBoolean = typeof value === 'boolean' && holds !== 'record' && type !== 'boolean';
  if (text !== undefined && !isStrayBoolean) return text;
  const objectKind = Array.isArray(value) ? 'a list' : 'an object';
  const got = value && !isStrayBoolean ? objectKind : String(value);
  throw brokenKey(key, `expected ${type === 'integer' ? 'an' : 'a'} ${type}, not ${got}`);
}

export function givenFor(param: Param, value: unknown, key: string): Given {
  if (param.details.action) throw brokenKey(key, `${param.label} can only be typed`);
  if (typeof value === 'boolean' && param.bare?.includes(value)) return { values: [value] };
  const { items, whole } = param;
  if (whole?.some((word) => word.text === scalar(value))) return { values: [scalar(value)!] };
  if (items) {
    if (!Array.isArray(value) || value.length !== items.length)
      throw brokenKey(key, `expected a list of ${items.length} values`);
    return { values: value.map((item, index) => itemText(items[index]!, item, key)), pieces: true };
  }
  const text = (item: unknown): string => itemText(param, item, key);
  if (param.holds && Array.isArray(value)) return { values: value.map(text), pieces: true };
  if (param.holds !== 'record' || !isObject(value)) return { values: [text(value)] };
  return { values: Object.values(value).map(text), keys: Object.keys(value), pieces: true };
}
