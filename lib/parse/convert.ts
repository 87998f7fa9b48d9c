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

/** What else a word could have been, as the end of a sentence. */
function alternatives({ words = [], whole = [], patterns = [] }: Value): string[] {
  return [
    ...patterns.map((each) => `of the form ${templateText(each)}`),
    ...[...words, ...whole].map(({ text }) => text),
  ];
}

/** One text to its type, through the checks that come before `parse`. */
function typed(item: Value, text: string): unknown {
  const { type = 'string', choices, patterns } = item;
  if (patterns?.some((pattern) => fitsTemplate(pattern, text))) return text;
  if (patterns && type === 'string') throw new Expected(alternatives(item).join(' or '));
  const named = choices?.find((choice) => choice.text === text);
  if (named && VALUE_TYPES[type].path !== 'existing') return named.value;
  let value: unknown;
  try {
    value = VALUE_TYPES[type].convert(text);
  } catch (error) {
    // The list of choices says more than the type does.
    if (!choices || named)
      throw new Expected([messageOf(error), ...alternatives(item)].join(' or '));
  }
  return choices && !named ? choose(choices, text, value, item.whole).value : value;
}

export const pathOfIssue = ({ path = [] }: SchemaIssue): string[] =>
  Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));

/** `Number`, `parseInt` and `new Date` report bad text by their result, and throw nothing. */
function sound(value: unknown): unknown {
  if (Number.isNaN(value)) throw new Expected('a number');
  if (value instanceof Date && Number.isNaN(value.getTime())) throw new Expected('a date');
  return value;
}

function* parsed({ details }: Param, text: string, value: unknown): Steps<unknown> {
  const parse = details.parse!;
  // Some schemas are functions too.
  const schema = (parse as Partial<Schema>)['~standard'];
  if (!schema) return sound(yield (parse as (text: string) => unknown)(text));
  const result = (yield schema.validate(value)) as SchemaResult;
  if (!result.issues) return result.value;
  const texts = Array.from(result.issues, (issue) =>
    [pathOfIssue(issue).join('.'), issue.message].filter(Boolean).join(': '),
  );
  throw new Error(texts.join('; '));
}

function counted(values: Given['values']): number {
  let count = 0;
  for (const value of values) {
    count = typeof value === 'string' ? toCount(value) : value ? count + 1 : 0;
  }
  return count;
}

const isNoCount = (value: string | boolean): boolean =>
  typeof value === 'string' && !/^\d{1,15}$/.test(value);

/** The words of a parameter. A boolean is left only where it is `--name` alone, or `--no-name`. */
function wordsOf(param: Param, { values, pieces, variable }: Given): Given['values'] {
  if (param.type === 'count') return [String(counted(values))];
  const words = param.bare ? values : values.map(String);
  const { separator } = param.details;
  if (pieces) return words;
  if (separator !== undefined)
    return words.flatMap<string | boolean>((word) =>
      typeof word === 'string' ? word.split(separator) : word,
    );
  if (!variable || wordCount(param) === 1) return words;
  // A variable is one text, which holds a tuple as `3 4` or as `3,4`.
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
  const ours = cause instanceof Refused;
  return new UsageError(`invalid value ${what}: ${secret && !ours ? without(why, word) : why}`, {
    ...facts,
    cause,
  });
}

/** Thrown with a whole clause, which quotes no value. */
class Refused extends Error {}

/** The value that a word names, among `words`. */
function namedBy(
  words: Named[] | undefined,
  word: string,
  param: Param,
  given: Given,
): Named | undefined {
  // `--cache false` is a folder, as `--no-cache` is there for the other meaning. A variable has no such form.
  const isText =
    param.type === 'string' &&
    !param.patterns &&
    !param.choices &&
    !given.variable &&
    param.bare?.includes(true) === false;
  // `APP_OPEN=0` means off, and as text it would be true.
  const isLoose =
    param.bare && param.type === 'string' && !param.choices && (given.variable || param.wasFlag);
  const meant = isLoose ? String(flagValue(word) ?? word) : word;
  return words?.find(({ text, value }) => text === meant && !(isText && value === false));
}

function* itemValue(param: Param, item: Value, text: string, given: Given): Steps<unknown> {
  const named = namedBy(item.words, text, param, given);
  if (named) return named.value;
  if (param.details.nonEmpty && text === '') throw new Refused('must not be empty');
  let value = typed(item, text);
  if (param.details.parse) value = yield* parsed(param, text, value);
  if ((param.min || param.max) && !(item.patterns && value === text)) checkBounds(param, value);
  return value;
}

/** The value of a parameter, from any source. Every text is checked, even one that is overridden. */
export function* convert(param: Param, given: Given): Steps<unknown> {
  const { holds, items: tuple, only } = param;
  let items: unknown[] = [];
  let keys: string[] = [];
  /** Set while the last word stood for the whole value. */
  let whole: { value: unknown } | undefined;
  // A count is converted while its texts are added up, so its faulty word is found beforehand.
  let word = param.type === 'count' ? String(given.values.find(isNoCount)) : '';
  try {
    for (const each of wordsOf(param, given)) {
      let text = (word = String(each));
      if (items.length === (holds ? Infinity : wordCount(param))) items = [];
      const opens = !given.pieces && (holds || items.length === 0);
      const named =
        typeof each === 'boolean'
          ? { value: each }
          : opens
            ? namedBy(param.whole, word, param, given)
            : undefined;
      const mixed = named
        ? items.length > 0 && typeof named.value !== 'boolean'
        : whole && typeof whole.value !== 'boolean';
      if (holds && mixed)
        throw new Refused(`${String((named ?? whole)!.value)} cannot stand beside other values`);
      whole = named;
      if (whole) {
        [items, keys] = [[], []];
        continue;
      }
      if (holds === 'record') {
        const equals = word.indexOf('=');
        if (!given.keys && equals < 1)
          throw new Expected(
            ['written as key=value', ...alternatives({ whole: param.whole })].join(' or '),
          );
        keys.push(given.keys?.[items.length] ?? word.slice(0, equals));
        if (!given.keys) text = word.slice(equals + 1);
        if (keys.at(-1) === '__proto__') throw new Refused('__proto__ cannot be a key');
      }
      items.push(yield* itemValue(param, tuple?.[items.length] ?? param, text, given));
    }
    if (whole) return whole.value;
    const overfull =
      (given.pieces || given.variable) && tuple && wordsOf(param, given).length > tuple.length;
    if (tuple && (items.length < tuple.length || overfull))
      throw new Expected(`${tuple.length} values`);
    if (only !== undefined && items[0] !== only) {
      if (param.required) throw new Expected(String(only));
      return undefined;
    }
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw invalidValue(param, given, word, error);
  }
  if (holds === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return holds || tuple ? items : items[0];
}
