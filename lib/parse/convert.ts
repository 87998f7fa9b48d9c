import { DefinitionError, messageOf, UsageError, withoutErrorPrefix } from '../errors.js';
import { checkBounds, matchChoice } from '../model/params/limits.js';
import {
  type NamedValue,
  namedValues,
  nameInErrors,
  type Param,
  type ValueRules,
  wordCount,
} from '../model/params/param.js';
import { matchesTemplate, templateText } from '../model/params/templates.js';
import { builtin } from '../system/builtin.js';
import { isRelativePath } from '../system/user-path.js';
import { booleanFromWord, ConversionError, toCount } from '../tables/converters.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote, shortList } from '../text/quote.js';
import type { Schema, SchemaIssue, SchemaResult } from '../types.js';
import type { Steps } from '../util/steps.js';
import type { ParamInput } from './input.js';
import { mayBeSecret, redact, WITHHELD } from './secrets.js';

/** The other things that a word could have been, each worded to follow "must be". */
function alternatives({ keywords = [], wholeKeywords = [], patterns = [] }: ValueRules): string[] {
  const forms = patterns.map(templateText);
  const words = [...keywords, ...wholeKeywords].map(({ text }) => text);
  if (forms.length > 1 || words.length > 2) return [`one of ${shortList([...forms, ...words])}`];
  return [...forms.map((form) => `of the form ${form}`), ...words];
}

/** Converts one word to its type, with the checks that come before `parse`. */
function convertWord(item: ValueRules, text: string): unknown {
  const { type = 'string', choices, patterns } = item;
  if (patterns?.some((pattern) => matchesTemplate(pattern, text))) return text;
  if (patterns && type === 'string') throw new ConversionError(alternatives(item).join(' or '));
  const named = choices?.find((choice) => choice.text === text);
  if (named && VALUE_TYPES[type].path !== 'existing') return named.value;
  let value: unknown;
  try {
    value = VALUE_TYPES[type].convert(text);
  } catch (error) {
    // Where there are choices, the error below lists them, which helps more than naming the type.
    if (!choices || named)
      throw new ConversionError([messageOf(error), ...alternatives(item)].join(' or '));
  }
  return choices && !named ? matchChoice(choices, text, value, item.wholeKeywords).value : value;
}

export const pathOfIssue = ({ path = [] }: SchemaIssue): string[] =>
  Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));

const MAX_ISSUES_SHOWN = 5;

/** Describes the first few of a schema's issues, and counts the others. */
export function listIssues(
  issues: readonly SchemaIssue[],
  describe: (issue: SchemaIssue) => string,
): string {
  // ArkType's list is a subclass of Array, whose own `slice` cannot construct it.
  const texts = new Set(Array.from(issues).slice(0, MAX_ISSUES_SHOWN).map(describe));
  const others = issues.length - MAX_ISSUES_SHOWN;
  return [...texts, ...(others > 0 ? [`and ${others} more`] : [])].join('; ');
}

/** `Number`, `parseInt` and `new Date` return an invalid value for bad input instead of throwing. */
function refuseInvalid(value: unknown): unknown {
  if (Number.isNaN(value)) throw new ConversionError('a number');
  if (value instanceof Date && Number.isNaN(value.getTime())) throw new ConversionError('a date');
  return value;
}

function* applyParse({ details }: Param, text: string, value: unknown): Steps<unknown> {
  const parse = details.parse!;
  // Some schemas are functions too.
  const schema = (parse as Partial<Schema>)['~standard'];
  if (!schema) return refuseInvalid(yield (parse as (text: string) => unknown)(text));
  const result = (yield schema.validate(value)) as SchemaResult;
  if (!result.issues) return result.value;
  throw new Error(
    listIssues(result.issues, (issue) =>
      [pathOfIssue(issue).join('.'), issue.message].filter(Boolean).join(': '),
    ),
  );
}

/** Each `-v` adds one, `--verbose=3` sets the count, and `--no-verbose` resets it. */
function totalCount(values: ParamInput['values']): number {
  let count = 0;
  for (const value of values) {
    if (typeof value === 'string') count = toCount(value);
    else count = value ? count + 1 : 0;
  }
  return count;
}

const isInvalidCount = (value: string | boolean): boolean =>
  typeof value === 'string' && !/^\d{1,15}$/.test(value);

/** The words of a parameter. A boolean among them is `--name` without a value, or `--no-name`. */
function splitWords(param: Param, { values, isSplit, fromEnv }: ParamInput): ParamInput['values'] {
  if (param.type === 'count') return [String(totalCount(values))];
  const words = param.bareValues ? values : values.map(String);
  const { separator } = param.details;
  if (isSplit) return words;
  if (separator !== undefined)
    return words.flatMap<string | boolean>((word) =>
      typeof word === 'string' ? word.split(separator) : word,
    );
  if (!fromEnv || wordCount(param) === 1) return words;
  // An environment variable is a single string, in which a tuple is written as `3 4` or as `3,4`.
  const spaced = String(words[0]).trim().split(/,?\s+/);
  return spaced.length === wordCount(param) ? spaced : String(words[0]).split(',');
}

function invalidValue(param: Param, input: ParamInput, word: string, cause: unknown): UsageError {
  const { label } = param;
  const { source, sourceLabel } = input;
  const secret = mayBeSecret(input);
  const facts = { code: 'invalid-value', word, parameter: nameInErrors(param), source } as const;
  const what = secret
    ? `for ${label}${sourceLabel ? ` in ${sourceLabel}` : ''}`
    : `${quote(word)} for ${label}`;
  if (cause instanceof ConversionError) {
    const texts = input.secret ? [] : namedValues(param).map(({ text }) => text);
    const suggestion = texts.includes(word) ? undefined : nearest(word, texts);
    const why = `must be ${cause.message}${didYouMean(suggestion)}`;
    return new UsageError(`invalid value ${what}: ${why}`, { ...facts, suggestion });
  }
  let why = withoutErrorPrefix(messageOf(cause));
  if (secret && !(cause instanceof Refused)) why = input.secret ? WITHHELD : redact(why, word);
  return new UsageError(`invalid value ${what}: ${why}`, { ...facts, cause });
}

/** A refusal by fncli itself. Its message is a whole clause, and never quotes the value. */
class Refused extends Error {}

function findKeyword(
  words: NamedValue[] | undefined,
  word: string,
  param: Param,
  input: ParamInput,
): NamedValue | undefined {
  // For `string | false`, `--cache false` names a directory, since `--no-cache` means false.
  // An environment variable has no `--no-` form, so there the word does mean false.
  const falseIsString =
    param.type === 'string' &&
    !param.patterns &&
    !param.choices &&
    !input.fromEnv &&
    param.bareValues?.includes(true) === false;
  // `APP_OPEN=0` means off, but the string "0" would be truthy.
  const acceptsFlagWords =
    param.bareValues &&
    param.type === 'string' &&
    !param.choices &&
    (input.fromEnv || param.wasFlag);
  const meant = acceptsFlagWords ? String(booleanFromWord(word) ?? word) : word;
  return words?.find(({ text, value }) => text === meant && !(falseIsString && value === false));
}

/** Whether spaces around an item belong to it. In `1, 2` they are only part of the separator. */
function keepsSpaces({ type = 'string', choices, patterns }: ValueRules, text: string): boolean {
  if (choices) return choices.some((choice) => choice.text === text);
  if (patterns) return patterns.some((pattern) => matchesTemplate(pattern, text));
  return VALUE_TYPES[type].runtimeType === 'string';
}

/** A relative path in a project's config file starts from that file's directory. */
function fromBaseDirectory(
  { type = 'string', choices }: ValueRules,
  text: string,
  { baseDirectory }: ParamInput,
): string {
  const applies = baseDirectory && VALUE_TYPES[type].path && !choices && isRelativePath(text);
  return applies ? builtin('node:path').join(baseDirectory, text) : text;
}

function* itemValue(
  param: Param,
  item: ValueRules,
  word: string,
  input: ParamInput,
): Steps<unknown> {
  const wasSeparated = param.details.separator !== undefined && !input.isSplit;
  const text = wasSeparated && !keepsSpaces(item, word) ? word.trim() : word;
  const named = findKeyword(item.keywords, text, param, input);
  if (named) return named.value;
  if (param.details.nonEmpty && text === '') throw new Refused('must not be empty');
  let value = convertWord(item, fromBaseDirectory(item, text, input));
  if (param.details.parse) value = yield* applyParse(param, text, value);
  if ((param.min || param.max) && !(item.patterns && value === text)) checkBounds(param, value);
  return value;
}

/** Splits `key=value`. A config file has the keys already, and passes this entry's as `key`. */
function recordEntry(
  { wholeKeywords, keyRules }: Param,
  word: string,
  key?: string,
): [key: string, text: string] {
  const equals = word.indexOf('=');
  if (key === undefined && equals < 1)
    throw new ConversionError(
      ['written as key=value', ...alternatives({ wholeKeywords })].join(' or '),
    );
  const name = key ?? word.slice(0, equals);
  if (name === '__proto__') throw new Refused('__proto__ cannot be a key');
  try {
    if (keyRules) convertWord(keyRules, name);
  } catch (error) {
    throw new Refused(`its key must be ${messageOf(error)}`);
  }
  return [name, key === undefined ? word.slice(equals + 1) : word];
}

/** Converts all the words. `current.word` shows the caller which word an error is about. */
function* convertWords(param: Param, input: ParamInput, current: { word: string }): Steps<unknown> {
  const { collection, tupleItems: tuple, onlyValue } = param;
  if (input.isNull && param.nullable) return null;
  if (input.isNull) throw new Refused('must not be null');
  const words = splitWords(param, input);
  let items: unknown[] = [];
  let keys: string[] = [];
  /** Set if the latest word replaces the whole value, as `all` or `--no-name` does. */
  let whole: { value: unknown } | undefined;
  for (const each of words) {
    const word = (current.word = String(each));
    // When an option that is not a list is repeated, the last value wins.
    if (!collection && items.length === wordCount(param)) items = [];
    const previous = whole;
    const mayBeWhole = !input.isSplit && (collection || items.length === 0);
    whole = mayBeWhole ? findKeyword(param.wholeKeywords, word, param, input) : undefined;
    if (typeof each === 'boolean') whole = { value: each };
    const mixed = whole ? items.length > 0 && whole : previous;
    if (collection && mixed && typeof mixed.value !== 'boolean')
      throw new Refused(`${String(mixed.value)} cannot be combined with other values`);
    if (whole) {
      [items, keys] = [[], []];
      continue;
    }
    const [key, text] =
      collection === 'record' ? recordEntry(param, word, input.keys?.[items.length]) : ['', word];
    if (collection === 'record') keys.push(key);
    items.push(yield* itemValue(param, tuple?.[items.length] ?? param, text, input));
  }
  if (whole) return whole.value;
  const canRepeat = !input.isSplit && !input.fromEnv;
  if (tuple && (items.length < tuple.length || (!canRepeat && words.length > tuple.length)))
    throw new ConversionError(`${tuple.length} values`);
  if (onlyValue !== undefined && items[0] !== onlyValue) {
    if (param.required) throw new ConversionError(String(onlyValue));
    return undefined;
  }
  if (collection === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return collection || tuple ? items : items[0];
}

/** The value of a parameter, from any source. Every word is checked, even one that is overridden. */
export function* convert(param: Param, input: ParamInput): Steps<unknown> {
  // A count fails while its words are being added up, so its bad word is looked for beforehand.
  const current = { word: param.type === 'count' ? String(input.values.find(isInvalidCount)) : '' };
  try {
    return yield* convertWords(param, input, current);
  } catch (error) {
    throw error instanceof DefinitionError
      ? error
      : invalidValue(param, input, current.word, error);
  }
}
