import { distance } from 'fastest-levenshtein';
import { didYouMean } from './quote.js';

const LONGEST_COMPARED = 200;

/** Dashes and letter case are the most common typos, so they are ignored. */
const normalize = (word: string): string =>
  word.toLowerCase().replace(/[-_\u2010-\u2015\u2212]/g, '');
const sorted = (word: string): string => [...word].toSorted().join('');

function cost(entered: string, known: string): number {
  const edits = distance(entered, known);
  // Two swapped letters are one typo, although they take two edits.
  if (edits === 2 && sorted(entered) === sorted(known)) return 1;
  const allowed = Math.min(3, Math.floor(Math.max(entered.length, known.length) / 3));
  if (edits <= allowed) return edits;
  // An abbreviation matches too, but ranks below every typo.
  return entered.length > 1 && known.startsWith(entered) ? 4 : Infinity;
}

/** The candidate that `word` was most likely meant to be, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const entered = normalize(word);
  let best: string | undefined;
  let lowest = Infinity;
  for (const candidate of candidates) {
    const score = cost(entered, normalize(candidate));
    if (score < lowest) [best, lowest] = [candidate, score];
  }
  return best;
}

/** Returns " (did you mean ...?)" for the nearest candidate, or '' if none is close. */
export const suggestNearest = (word: string, candidates: Iterable<string>): string =>
  didYouMean(nearest(word, candidates));
