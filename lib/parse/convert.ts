import { DefinitionError, messageOf, UsageError } from '../errors.js';
import { checkBounds, choose } from '../model/limits.js';
import type { Param } from '../model/param.js';
import { Expected, valueOf } from '../model/values.js';
import type { Steps } from '../steps.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import type { Schema, SchemaResult } from '../types.js';
import type { Given } from './given.js';

/** Only a typed word is echoed. What comes from a variable or a file may be a secret. */
function invalid(param: Param, given: Given, word: string, cause: unknown): UsageError {
  const { label: parameter, choices } = param;
  const expected = cause instanceof Expected;
  const suggestion =
    choices && expected
      ? nearest(
          word,
          choices.map(({ text }) => text),
        )
      : undefined;
  const what = given.origin
    ? `for ${parameter} in ${given.origin}`
    : `${quote(word)} for ${parameter}`;
  const why = expected ? `must be ${cause.message}` : messageOf(cause).replace(/^error:\s*/, '');
  const facts = {
    code: 'invalid-value',
    word,
    parameter,
    source: given.source,
    suggestion,
  } as const;
  const message = `invalid value ${what}: ${why}${didYouMean(suggestion)}`;
  return new UsageError(message, expected ? facts : { ...facts, cause });
}

/** One text to its type, through the checks that come before `parse`. */
function typed(param: Param, text: string): unknown {
  const { choices, details } = param;
  if (details.nonEmpty && text === '') throw new Expected('something other than empty');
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

function* parsed({ details }: Param, text: string, value: unknown): Steps<unknown> {
  const parse = details.parse!;
  // Some schemas are functions too.
  const schema = (parse as Partial<Schema>)['~standard'];
  if (!schema) return yield (parse as (text: string) => unknown)(text);
  const result = (yield schema.validate(value)) as SchemaResult;
  if (result.issues) throw new Error(result.issues.map(({ message }) => message).join('; '));
  return result.value;
}

function counted(values: Given['values']): number {
  let count = 0;
  for (const value of values) {
    count = typeof value === 'string' ? (valueOf('count', value) as number) : value ? count + 1 : 0;
  }
  return count;
}

function textsOf({ type, details }: Param, { values, pieces }: Given): string[] {
  if (type === 'count') return [String(counted(values))];
  const texts = values.map(String);
  const { separator } = details;
  return separator === undefined || pieces ? texts : texts.flatMap((text) => text.split(separator));
}

/** The value of a parameter, from any source. Every text is checked, even one that is overridden. */
export function* convert(param: Param, given: Given): Steps<unknown> {
  const items: unknown[] = [];
  const keys = [...(given.keys ?? [])];
  let word = String(given.values.find((value) => typeof value === 'string' && /\D|^$/.test(value)));
  try {
    for (word of textsOf(param, given)) {
      let text = word;
      if (param.holds === 'record' && !given.keys) {
        const equals = word.indexOf('=');
        if (equals < 1) throw new Expected('written as key=value');
        keys.push(word.slice(0, equals));
        text = word.slice(equals + 1);
      }
      if (keys[items.length] === '__proto__')
        throw new Expected('given another key than __proto__');
      let value = typed(param, text);
      if (param.details.parse) value = yield* parsed(param, text, value);
      checkBounds(param, value);
      items.push(value);
    }
  } catch (error) {
    throw error instanceof DefinitionError ? error : invalid(param, given, word, error);
  }
  if (param.holds === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return param.holds ? items : items.at(-1);
}
