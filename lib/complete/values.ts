// The values that a parameter could take.
import { definitionError } from '../model/params/check-details.js';
import { namedValues, type Param } from '../model/params/param.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { printable, summaryOf } from '../text/quote.js';
import type { Candidate } from '../types.js';
import type { Offer, Suggestion } from './offer.js';
import type { Values } from './earlier-values.js';

export const suggestion = (value: string, description?: string): Suggestion => ({
  value,
  description: printable(summaryOf(description).replaceAll(/\s+/g, ' ')),
});

/** A control character would break the answer's lines, or be obeyed by the terminal. */
export const isInsertable = (value: string): boolean =>
  value !== '' && !/[\t\n]/.test(value) && printable(value) === value;

async function customSuggestions({ label }: Param, given: unknown): Promise<Suggestion[]> {
  const wrong = (): Error =>
    definitionError(label, 'complete must give a list of strings, or of { value, description }');
  const list = (await given) ?? [];
  if (typeof list !== 'object' || !(Symbol.iterator in list || Symbol.asyncIterator in list)) {
    throw wrong();
  }
  const found: Suggestion[] = [];
  for await (const item of list as Iterable<Candidate>) {
    const { value, description } = typeof item === 'object' && item ? item : { value: item };
    if (!['string', 'number', 'bigint'].includes(typeof value)) throw wrong();
    found.push(suggestion(String(value), String(description ?? '')));
  }
  return found;
}

/**
 * Version 1.0 passed only the word, so a function such as `(prefix, limit = 20)` relies on its
 * default. A default that is an object, or a name, could stand for the values.
 */
function hasOwnSecondParameter(complete: Function): boolean {
  const text = String(complete).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return (
    complete.length < 2 &&
    /^[^(>]*\([^,()]*,\s*[\w$]+\s*=\s*(?:[-!\d'"`[]|true\b|false\b)/.test(text)
  );
}

/** How much of a word is finished items of a list, or the key of a pair. */
function leadOf({ details, collection }: Param, word: string): string {
  const { separator, complete } = details;
  const last = separator === undefined ? -1 : word.lastIndexOf(separator);
  const start = last < 0 ? 0 : last + separator!.length;
  const completesPairs = typeof complete === 'function';
  return word.slice(
    0,
    (collection === 'record' && !completesPairs && word.indexOf('=', start) + 1) || start,
  );
}

/** `index` says which word of a tuple it is, and `soFar` gives the values before it. */
export async function valuesFor(
  param: Param,
  word: string,
  index: number,
  soFar: () => Promise<Values>,
): Promise<Offer> {
  const { collection, details } = param;
  const item = param.tupleItems?.[index] ?? param;
  const { type = 'string', choices } = item;
  const { complete } = details;
  const { completion } = VALUE_TYPES[type];
  const lead = leadOf(param, word);
  const entered = word.slice(lead.length);
  const matching = (all: Suggestion[]): Offer => ({
    lead,
    suggestions: all.filter(({ value }) => value.startsWith(entered)),
  });
  if (typeof complete === 'function') {
    const values = hasOwnSecondParameter(complete) ? undefined : await soFar();
    return matching(await customSuggestions(param, complete(entered, values)));
  }
  if (collection === 'record' && !lead.endsWith('='))
    return matching(lead ? [] : (param.wholeKeywords ?? []).map(({ text }) => suggestion(text)));
  if (complete) return { lead, suggestions: [], paths: complete };

  const isPath = !choices && !item.patterns && typeof completion === 'string';
  // For `boolean | string`, `--name` and `--no-name` are clearer than `true` and `false`.
  const named = namedValues({
    ...item,
    wholeKeywords: index === 0 && !lead ? param.wholeKeywords : [],
  })
    .filter(({ value }) => !isPath || typeof value !== 'boolean')
    .map(({ text }) => text);
  // Any string may be a path, and without fncli the shell would have offered paths.
  if (isPath && !named.some((text) => entered && text.startsWith(entered)))
    return { lead, suggestions: [], paths: completion };
  const typeWords = Array.isArray(completion) ? completion : [];
  return matching([...typeWords, ...named].map((text) => suggestion(text)));
}
