// Turns one value in a config file into the words that a user would have entered for it.
import type { Param, ValueRules } from '../model/params/param.js';
import type { ParamInput } from '../parse/input.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { quote } from '../text/quote.js';
import type { ValueType } from '../types.js';
import { ConfigError } from './config-error.js';
import { isObject, jsonText, Numeral, Respelled } from './json.js';

export const keyError = (key: string, what: string): ConfigError =>
  new ConfigError(`key ${quote(key)}: ${what}`);

/** Converts a single value to a string. Returns undefined for a list, an object or null. */
export function scalarText(value: unknown): string | undefined {
  if (value instanceof Numeral) return value.text;
  if (value instanceof Date) return String(value.toJSON());
  if (Object(value) === value || value === null || value === undefined) return undefined;
  return String(value);
}

/** Refuses a value that the author's `load` has changed, such as `1.10` for a string option. */
export function checkSpelling(value: unknown, type: ValueType, key: string): void {
  if (value instanceof Respelled && (value.isRounded || VALUE_TYPES[type].runtimeType === 'string'))
    throw keyError(key, 'the value changes when it is read without quotes. Put it in quotes');
}

function itemText(
  { type = 'string', collection, choices, keywords }: ValueRules,
  value: unknown,
  key: string,
): string {
  checkSpelling(value, type, key);
  const isAllowedWord = choices ?? keywords?.some((word) => word.value === value);
  if (typeof value === 'boolean' && isAllowedWord) return String(value);
  if (type === 'json') return jsonText(value);
  if (type === 'count' && typeof value === 'boolean') return value ? '1' : '0';
  const text = scalarText(value);
  // "C:\temp\new" is valid JSON, with a tab and a newline in it.
  if (VALUE_TYPES[type].path && /[\b\f\n\r\t]/.test(text ?? '')) {
    throw keyError(key, 'a path contains a control character (write each backslash twice)');
  }
  // `"out": true` is far more likely to be a mistake than a file called "true".
  const isStrayBoolean =
    typeof value === 'boolean' && collection !== 'record' && type !== 'boolean';
  if (text !== undefined && !isStrayBoolean) return text;
  const objectKind = Array.isArray(value) ? 'a list' : 'an object';
  const got = value && !isStrayBoolean ? objectKind : String(value);
  throw keyError(key, `expected ${type === 'integer' ? 'an' : 'a'} ${type}, not ${got}`);
}

export function inputFromJson(param: Param, value: unknown, key: string): ParamInput {
  if (param.details.action)
    throw keyError(key, `${param.label} can only be set on the command line`);
  if (typeof value === 'boolean' && param.bareValues?.includes(value)) return { values: [value] };
  const { tupleItems, wholeKeywords } = param;
  if (wholeKeywords?.some((word) => word.text === scalarText(value)))
    return { values: [scalarText(value)!] };
  if (tupleItems) {
    if (!Array.isArray(value) || value.length !== tupleItems.length)
      throw keyError(key, `expected a list of ${tupleItems.length} values`);
    return {
      values: value.map((item, index) => itemText(tupleItems[index]!, item, key)),
      isSplit: true,
    };
  }
  const text = (item: unknown): string => itemText(param, item, key);
  if (param.collection && Array.isArray(value)) return { values: value.map(text), isSplit: true };
  if (param.collection !== 'record' || !isObject(value)) return { values: [text(value)] };
  return { values: Object.values(value).map(text), keys: Object.keys(value), isSplit: true };
}
