// The values that a parameter could take.
import { namedValues, type Param } from '../model/params/param.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import type { CompletionHandler } from '../types.js';
import { customOffer } from './custom.js';
import { suggestion, type Offer, type Suggestion } from './offer.js';
import type { Values } from './earlier-values.js';

/** The part of a word that is already complete: `a,b,` in the list `a,b,c`, or `key=` in a pair. */
function leadOf({ details, collection }: Param, word: string, completesPairs: boolean): string {
  const { separator } = details;
  const last = separator === undefined ? -1 : word.lastIndexOf(separator);
  const start = last < 0 ? 0 : last + separator!.length;
  const equals = collection === 'record' && !completesPairs ? word.indexOf('=', start) : -1;
  return word.slice(0, equals < 0 ? start : equals + 1);
}

/** `index` is the word's position in a tuple. `earlierValues` returns what was entered before it. */
export async function valuesFor(
  param: Param,
  word: string,
  index: number,
  earlierValues: () => Promise<Values>,
  handler: CompletionHandler | undefined,
): Promise<Offer> {
  const { collection, details } = param;
  const item = param.tupleItems?.[index] ?? param;
  const { type = 'string', choices } = item;
  const { complete } = details;
  const { completion } = VALUE_TYPES[type];
  const custom = typeof complete === 'string' ? undefined : (complete ?? handler);
  const lead = leadOf(param, word, custom !== undefined);
  const entered = word.slice(lead.length);
  const matching = (all: Suggestion[]): Offer => ({
    lead,
    suggestions: all.filter(({ value }) => value.startsWith(entered)),
  });
  if (custom) return { lead, ...(await customOffer(param, custom, entered, earlierValues)) };
  if (collection === 'record' && !lead.endsWith('='))
    return matching(lead ? [] : (param.wholeKeywords ?? []).map(({ text }) => suggestion(text)));
  if (typeof complete === 'string') return { lead, suggestions: [], paths: complete };

  const isPath = !choices && !item.patterns && typeof completion === 'string';
  // For `boolean | string`, `--name` and `--no-name` are clearer than `true` and `false`.
  const named = namedValues({
    ...item,
    wholeKeywords: index === 0 && !lead ? param.wholeKeywords : [],
  }).filter(({ value }) => !isPath || typeof value !== 'boolean');
  // Any string may be a path, and without fncli the shell would have offered paths.
  if (isPath && !named.some(({ text }) => entered && text.startsWith(entered)))
    return { lead, suggestions: [], paths: completion };
  const typeWords = Array.isArray(completion) ? completion : [];
  return matching([
    ...typeWords.map((text) => suggestion(text)),
    ...named.map(({ text, description }) => suggestion(text, description)),
  ]);
}
