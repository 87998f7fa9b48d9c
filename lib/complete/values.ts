// The values that a parameter could take.
import { mistake } from '../model/params/check-details.js';
import { namedValues } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { printable, summaryOf } from '../text/quote.js';
import type { Candidate } from '../types.js';
import type { Offer, Suggestion } from './offer.js';
import type { Values } from './so-far.js';

export const suggestion = (value: string, description?: string): Suggestion => ({
  value,
  description: printable(summaryOf(description).replaceAll(/\s+/g, ' ')),
});

/** A control character would break the answer's lines, or be obeyed by the terminal. */
export const canBeTyped = (value: string): boolean =>
  value !== '' && !/[\t\n]/.test(value) && printable(value) === value;

async function fromAuthor({ label }: Param, given: unknown): Promise<Suggestion[]> {
  const wrong = (): Error =>
    mistake(label, 'complete must give a list of strings, or of { value, description }');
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

/** How much of a word is finished items of a list, or the key of a pair. */
function leadOf({ details, holds }: Param, word: string): string {
  const { separator, complete } = details;
  const last = separator === undefined ? -1 : word.lastIndexOf(separator);
  const start = last < 0 ? 0 : last + separator!.length;
  const ownPairs = typeof complete === 'function';
  return word.slice(0, (holds === 'record' && !ownPairs && word.indexOf('=', start) + 1) || start);
}

/** `index` says which word of a tuple it is, and `soFar` gives the values before it. */
export async function valuesFor(
  param: Param,
  word: string,
  index: number,
  soFar: () => Promise<Values>,
): Promise<Offer> {
  const { holds, details } = param;
  const item = param.items?.[index] ?? param;
  const { type = 'string', choices } = item;
  const { complete } = details;
  const { completion } = VALUE_TYPES[type];
  const lead = leadOf(param, word);
  const typed = word.slice(lead.length);
  let all: Suggestion[] = [];
  if (typeof complete === 'function') all = await fromAuthor(param, complete(typed, await soFar()));
  else if (holds === 'record' && !lead.endsWith('='))
    all = lead ? [] : (param.whole ?? []).map(({ text }) => suggestion(text));
  else if (complete) return { lead, suggestions: [], paths: complete };
  else if (Array.isArray(completion) && completion.length > 0)
    all = completion.map((each) => suggestion(each));
  else {
    const isPath = !choices && !item.patterns && typeof completion === 'string';
    // Beside any text, `true` and `false` are better typed as `--name` and `--no-name`.
    const named = namedValues({ ...item, whole: index === 0 && !lead ? param.whole : [] });
    all = named.flatMap(({ text, value }) =>
      isPath && typeof value === 'boolean' ? [] : suggestion(text),
    );
    // Any text may be a path, and without fncli the shell would have offered paths.
    if (isPath && !all.some(({ value }) => typed && value.startsWith(typed))) {
      return { lead, suggestions: [], paths: completion };
    }
  }
  return { lead, suggestions: all.filter(({ value }) => value.startsWith(typed)) };
}
