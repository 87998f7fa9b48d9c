import { DefinitionError } from '../errors.js';
import { checkBounds, choose } from '../model/limits.js';
import type { Param } from '../model/param.js';
import { Expected, valueOf } from '../model/values.js';
import { part } from '../parts/load.js';
import type { Steps } from '../steps.js';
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
  // Only a flag has values that are not text, and a copy of a very long list is dear.
  const texts = type === 'boolean' ? values.map(String) : (values as string[]);
  const { separator } = details;
  return separator === undefined || pieces ? texts : texts.flatMap((text) => text.split(separator));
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
    throw part('mistakes').invalidValue(param, given, word, error, error instanceof Expected);
  }
  if (param.holds === 'record') return Object.fromEntries(keys.map((key, i) => [key, items[i]]));
  return param.holds ? items : items[0];
}
