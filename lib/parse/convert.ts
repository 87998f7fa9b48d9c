import { DefinitionError, messageOf, UsageError } from '../errors.js';
import { checkBounds, choose } from '../model/params/limits.js';
import { namedValues, parameterOf, wordCount } from '../model/params/param.js';
import type { Named, Param, Value } from '../model/params/param.js';
import { fitsTemplate, templateText } from '../model/params/templates.js';
import { Expected, flagValue, toCount } from '../tables/converters.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import type { Steps } from '../util/steps.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import type { Schema, SchemaIssue, SchemaResult } from '../types.js';
import type { Given } from './given.js';
import { isSecret, without } from './secrets.js';

/** The other things that a word could have been, each worded to follow "must be". */
function alternatives({ words = [], whole = [], patterns = [] }: Value): string[] {
  return [
    ...patterns.map((each) => `of the form ${templateText(each)}`),
    ...[...words, ...whole].map(({ text }) => text),
  ];
}

/** Converts one word to its type, with the checks that come before `parse`. */
function convertWord(item: Value, text: string): unknown {
  const { type = 'string', choices, patterns } = item;
  if (patterns?.some((pattern) => fitsTemplate(pattern, text))) return text;
  if (patterns && type === 'string') throw new Expected(alternatives(item).join(' or '));
  const named = choices?.find((choice) => choice.text === text);
  if (named && VALUE_TYPES[type].path !== 'existing') return named.value;
  let value: unknown;
  try {
    value = VALUE_TYPES[type].convert(text);
  } catch (error) {
    // Where there are choices, the error below lists them, which helps more than naming the type.
    if (!choices || named)
      throw new Expected([messageOf(error), ...alternatives(item)].join(' or '));
  }
  return choices && !named ? choose(choices, text, value, item.whole).value : value;
}

export const pathOfIssue = ({ path = [] }: SchemaIssue): string[] =>
  Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));

/** `Number`, `parseInt` and `new Date` return an invalid value for bad input instead of throwing. */
function refuseInvalid(value: unknown): unknown {
  if (Number.isNaN(value)) throw new Expected('a number');
  if (value instanceof Date && Number.isNaN(value.getTime())) throw new Expected('a date');
  return value;
}

function* applyParse({ details }: Param, text: string, value: unknown): Steps<unknown> {
  const parse = details.parse!;
  // Some schemas are functions too.
  const schema = (parse as Partial<Schema>)['~standard'];
  if (!schema) return refuseInvalid(yield (parse as (text: string) => unknown)(text));
  const result = (yield schema.validate(value)) as SchemaResult;
  if (!result.issues) return result.value;
  const texts = Array.from(result.issues, (issue) =>
    [pathOfIssue(issue).join('.'), issue.message].filter(Boolean).join(': '),
  );
  throw new Error(texts.join('; '));
}

function totalCount(values: Given['values']): number {
  let count = 0;
  for (const value of values) {
    count = typeof value === 'string' ? toCount(value) : value ? count + 1 : 0;
  }
  return count;
}

const isInvalidCount = (value: string | boolean): boolean =>
  typeof value === 'string' && !/^\d{1,15}$/.test(value);

/** The words of a parameter. A boolean among them is `--name` without a value, or `--no-name`. */
function splitWords(param: Param, { values, pieces, variable }: Given): Given['values'] {
  if (param.type === 'count') return [String(totalCount(values))];
  const words = param.bare ? values : values.map(String);
  const { separator } = param.details;
  if (pieces) return words;
  if (separator !== undefined)
    return words.flatMap<string | boolean>((word) =>
      typeof word === 'string' ? word.split(separator) : word,
    );
  if (!variable || wordCount(param) === 1) return words;
  // An environment variable is a single string, in which a tuple is written as `3 4` or as `3,4`.
  const spaced = String(words[0]).trim().split(/,?\s+/);
  return spaced.length === wordCount(param) ? spaced : String(words[0]).split(',');
}

function invalidValue(param: Param, given: Given, word: string, cause: unknown): UsageError {
  const { label } = param;
  const { source, origin } = given;
  const secret = isSecret(param, given);
  const facts = { code: 'invalid-value', word, parameter: parameterOf(param), source } as const;
  const what = secret
    ? `for ${label}${origin ? ` in ${origin}` : ''}`
    : `${quote(word)} for ${label}`;
  if (cause instanceof Expected) {
    const texts = param.details.secret ? [] : namedValues(param).map(({ text }) => text);
    const suggestion = texts.includes(word) ? undefined : nearest(word, texts);
    const why = `must be ${cause.message}${didYouMean(suggestion)}`;
    return new UsageError(`invalid value ${what}: ${why}`, { ...facts, suggestion });
  }
  const why = messageOf(cause).replace(/^error:\s*/, '');
  const isOwnMessage = cause instanceof Refused;
  return new UsageError(
    `invalid value ${what}: ${secret && !isOwnMessage ? without(why, word) : why}`,
    {
      ...facts,
      cause,
    },
  );
}

/** A refusal by fncli itself. Its message is a whole clause, and never quotes the value. */
class Refused extends Error {}

function findKeyword(
  words: Named[] | undefined,
  word: string,
  param: Param,
  given: Given,
): Named | undefined {
  // For `string | false`, `--cache false` names a directory, since `--no-cache` means false.
  // An environment variable has no `--no-` form, so there the word does mean false.
  const falseIsString =
    param.type === 'string' &&
    !param.patterns &&
    !param.choices &&
    !given.variable &&
    param.bare?.includes(true) === false;
  // `APP_OPEN=0` means off, but the string "0" would be truthy.
  const acceptsFlagWords =
    param.bare && param.type === 'string' && !param.choices && (given.variable || param.wasFlag);
  const meant = acceptsFlagWords ? String(flagValue(word) ?? word) : word;
  return words?.find(({ text, value }) => text === meant && !(falseIsString && value === false));
}

function* itemValue(param: Param, item: Value, text: string, given: Given): Steps<unknown> {
  const named = findKeyword(item.words, text, param, given);
  if (named) return named.value;
  if (param.details.nonEmpty && text === '') throw new Refused('must not be empty');
  let value = convertWord(item, text);
  if (param.details.parse) value = yield* applyParse(param, text, value);
  if ((param.min || param.max) && !(item.patterns && value === text)) checkBounds(param, value);
  return value;
}

/** Splits `key=value`. A config file has the keys already, and gives this entry's as `key`. */
function recordEntry({ whole }: Param, word: string, key?: string): [key: string, text: string] {
  const equals = word.indexOf('=');
  if (key === undefined && equals < 1)
    throw new Expected(['written as key=value', ...alternatives({ whole })].join(' or '));
  if ((key ?? word.slice(0, equals)) === '__proto__')
    throw new Refused('__proto__ cannot be a key');
  return key === undefined ? [word.slice(0, equals), word.slice(equals + 1)] : [key, word];
}

/** Converts all the words. `current.word` tells the caller which word an error is about. */
function* convertWords(param: Param, given: Given, current: { word: string }): Steps<unknown> {
  const { holds, items: tuple, only } = param;
  const words = splitWords(param, given);
  let items: unknown[] = [];
  let keys: string[] = [];
  /** Set if the latest word replaces the whole value, as `all` or `--no-name` does. */
  let whole: { value: unknown } | undefined;
  for (const each of words) {
    const word = (current.word = String(each));
    // When an option that is not a list is repeated, the last value wins.
    if (!holds && items.length === wordCount(param)) items = [];
    const previous = whole;
    const mayBeWhole = !given.pieces && (holds || items.length === 0);
    whole = mayBeWhole ? findKeyword(param.whole, word, param, given) : undefined;
    if (typeof each === 'boolean') whole = { value: each };
    const mixed = whole ? items.length > 0 && whole : previous;
    if (holds && mixed && typeof mixed.value !== 'boolean')
      throw new Refused(`${String(mixed.value)} cannot stand beside other values`);
    if (whole) {
      [items, keys] = [[], []];
      continue;
    }
    const [key, text] =
      holds === 'record' ? recordEntry(param, word, given.keys?.[items.length]) : ['', word];
    if (holds === 'record') keys.push(key);
    items.push(yield* itemValue(param, tuple?.[items.length] ?? param, text, given));
  }
  if (whole) return whole.value;
  const canRepeat = !given.pieces && !given.variable;
  if (tuple && (items.length < tuple.length || (!canRepeat && words.length > tuple.length)))
    throw new Expected(`${tuple.length} values`);
  if (only !== undefined && items[0] !== only) {
    if (param.required) throw new Expected(String(only));
    return undefined;
  }
  if (holds === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return holds || tuple ? items : items[0];
}

/** The value of a parameter, from any source. Every word is checked, even one that is overridden. */
export function* convert(param: Param, given: Given): Steps<unknown> {
  // A count fails while its words are being added up, so its bad word is looked for beforehand.
  const current = { word: param.type === 'count' ? String(given.values.find(isInvalidCount)) : '' };
  try {
    return yield* convertWords(param, given, current);
  } catch (error) {
    throw error instanceof DefinitionError
      ? error
      : invalidValue(param, given, current.word, error);
  }
}
