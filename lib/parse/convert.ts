import { DefinitionError, messageOf, UsageError } from '../errors.js';
import { checkBounds, choose } from '../model/limits.js';
import type { Param } from '../model/param.js';
import { Expected, valueOf } from '../model/values.js';
import type { Steps } from '../steps.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import type { Schema, SchemaIssue, SchemaResult } from '../types.js';
import type { Given } from './given.js';

/** One text to its type, through the checks that come before `parse`. */
function typed(param: Param, text: string): unknown {
  const { choices, details } = param;
  if (details.nonEmpty && text === '') throw new Error('must not be empty');
  if (!choices) return valueOf(param.type, text);
  let value: unknown;
  try {
    value = valueOf(param.type, text);
  } catch {
    // The list of choices says more than the type does.
  }
  const named = choices.find((choice) => choice.text === text);
  return (named ?? choose(choices, text, value)).value;
}

function issueText({ message, path = [] }: SchemaIssue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
}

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
  if (result.issues) throw new Error(Array.from(result.issues, issueText).join('; '));
  return result.value;
}

function counted(values: Given['values']): number {
  let count = 0;
  for (const value of values) {
    count = typeof value === 'string' ? (valueOf('count', value) as number) : value ? count + 1 : 0;
  }
  return count;
}

const isNoCount = (value: string | boolean): boolean =>
  typeof value === 'string' && !/^\d{1,15}$/.test(value);

function textsOf({ type, details }: Param, { values, pieces }: Given): string[] {
  if (type === 'count') return [String(counted(values))];
  const texts = values.map(String);
  const { separator } = details;
  return separator === undefined || pieces ? texts : texts.flatMap((text) => text.split(separator));
}

/** A message with `secret` left out wherever it stands as a word of its own. */
function without(message: string, secret: string): string {
  if (secret.trim() === '') return message;
  const pieces = message.split(secret);
  return pieces.reduce((text, piece, i) => {
    const inWord = /\w/.test(pieces[i - 1]!.slice(-1)) || /^\w/.test(piece);
    return text + (inWord ? secret : '...') + piece;
  });
}

/** Only a typed word is echoed. What comes from a variable or a file may be a secret. */
function invalidValue(
  param: Param,
  { source, origin }: Given,
  word: string,
  cause: unknown,
): UsageError {
  const { label: parameter, choices = [] } = param;
  const facts = { code: 'invalid-value', word, parameter, source } as const;
  const what = origin ? `for ${parameter} in ${origin}` : `${quote(word)} for ${parameter}`;
  if (cause instanceof Expected) {
    const texts = choices.map(({ text }) => text);
    const suggestion = texts.includes(word) ? undefined : nearest(word, texts);
    const why = `must be ${cause.message}${didYouMean(suggestion)}`;
    return new UsageError(`invalid value ${what}: ${why}`, { ...facts, suggestion });
  }
  const why = messageOf(cause).replace(/^error:\s*/, '');
  const message = `invalid value ${what}: ${origin ? without(why, word) : why}`;
  return new UsageError(message, { ...facts, cause });
}

/** The value of a parameter, from any source. Every text is checked, even one that is overridden. */
export function* convert(param: Param, given: Given): Steps<unknown> {
  const items: unknown[] = [];
  const keys = [...(given.keys ?? [])];
  // A count is converted while its texts are added up, so its faulty word is found beforehand.
  let word = param.type === 'count' ? String(given.values.find(isNoCount)) : '';
  try {
    for (word of textsOf(param, given)) {
      let text = word;
      if (param.holds === 'record' && !given.keys) {
        const equals = word.indexOf('=');
        if (equals < 1) throw new Expected('written as key=value');
        keys.push(word.slice(0, equals));
        text = word.slice(equals + 1);
      }
      if (keys[items.length] === '__proto__') throw new Error('__proto__ cannot be a key');
      let value = typed(param, text);
      if (param.details.parse) value = yield* parsed(param, text, value);
      if (param.min || param.max) checkBounds(param, value);
      items[param.holds ? items.length : 0] = value;
    }
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw invalidValue(param, given, word, error);
  }
  if (param.holds === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return param.holds ? items : items[0];
}
