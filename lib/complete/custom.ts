// Candidates that the author supplies, in the detail `complete` or the setting `completions`.
import type { Param } from '../model/params/param.js';
import { definitionError } from '../model/params/check-details.js';
import { camel } from '../text/case.js';
import type { Candidate, CompletionHandler, Completions, Config } from '../types.js';
import type { Values } from './earlier-values.js';
import { suggestion, type Offer, type Suggestion } from './offer.js';
import { pathsFrom } from './paths.js';

/** The handler that the setting `completions` has under one of a parameter's names. */
export function handlerFor(
  { key, names }: Param,
  { completions }: Config,
): CompletionHandler | undefined {
  const handlers = (typeof completions === 'object' && completions.handlers) || {};
  const name = [key, ...names, ...names.map(camel)].find((each) => Object.hasOwn(handlers, each));
  return name === undefined ? undefined : handlers[name];
}

const isIterable = (value: unknown): value is Iterable<Candidate> =>
  typeof value === 'object' &&
  value !== null &&
  (Symbol.iterator in value || Symbol.asyncIterator in value);

/**
 * Version 1.0 passed only the word, so a function such as `(prefix, limit = 20)` relies on its
 * default. If the default is an object or a name, the parameter may be meant for the values.
 */
function hasOwnSecondParameter(complete: Function): boolean {
  const text = String(complete).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return (
    complete.length < 2 &&
    /^[^(>]*\([^,()]*,\s*[\w$]+\s*=\s*(?:[-!\d'"`[]|true\b|false\b)/.test(text)
  );
}

/** `custom` is a list of candidates, `{ items }`, `{ ext }`, `{ dirs }`, or a function that returns one. */
export async function customOffer(
  { label }: Param,
  custom: Completions | ((entered: string, values?: Values) => unknown),
  entered: string,
  earlierValues: () => Promise<Values>,
): Promise<Omit<Offer, 'lead'>> {
  const invalidResult = (): Error =>
    definitionError(
      label,
      'complete must return an array of strings, or of { value, description }',
    );
  const returned =
    typeof custom === 'function'
      ? custom(entered, hasOwnSecondParameter(custom) ? undefined : await earlierValues())
      : custom;
  const result = (await returned) ?? [];
  const { items, ext, dirs } = (isIterable(result) ? { items: result } : result) as Record<
    string,
    unknown
  >;
  if (dirs && !items && !ext) return { suggestions: [], paths: 'directory' };
  const list = items ?? (ext ? [] : undefined);
  if (!isIterable(list)) throw invalidResult();
  const suggestions: Suggestion[] = [];
  for await (const item of list) {
    const { value, description } = typeof item === 'object' && item ? item : { value: item };
    if (!['string', 'number', 'bigint'].includes(typeof value)) throw invalidResult();
    if (String(value).startsWith(entered))
      suggestions.push(suggestion(String(value), String(description ?? '')));
  }
  // Directories are offered too, because they lead to the files.
  const endings = ['/', ...[ext ?? []].flat().map((each) => String(each).replace(/^\.?/, '.'))];
  const paths = ext || dirs ? pathsFrom(entered, 'file') : [];
  return {
    suggestions: [
      ...suggestions,
      ...paths.filter(({ value }) => endings.some((end) => value.endsWith(end))),
    ],
  };
}
