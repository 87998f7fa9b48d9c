import { distance } from 'fastest-levenshtein';
import { didYouMean } from './quote.js';

const LONGEST_COMPARED = 200;

/** Dashes and letter case are the commonest slips, so they cost nothing. */
const bare = (word: string): string => word.toLowerCase().replace(/[-_\u2010-\u2015\u2212]/g, '');
const sorted = (word: string): string => [...word].toSorted().join('');

function cost(typed: string, known: string): number {
  const edits = distance(typed, known);
  // Two swapped letters are one slip, though they take two edits.
  if (edits === 2 && sorted(typed) === sorted(known)) return 1;
  const allowed = Math.min(3, Math.floor(Math.max(typed.length, known.length) / 3));
  if (edits <= allowed) return edits;
  return typed.length > 1 && known.startsWith(typed) ? 4 : Infinity;
}

/** The candidate that `word` was most likely meant to be, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const typed = bare(word);
  let best: string | undefined;
  let lowest = Infinity;
  for (const candidate of candidates) {
    const slips = cost(typed, bare(candidate));
    if (slips < lowest) [best, lowest] = [candidate, slips];
  }
  return best;
}

/** The end of a message that offers the nearest candidate, or nothing. */
export const hintFor = (word: string, candidates: Iterable<string>): string =>
  didYouMean(nearest(word, candidates));
