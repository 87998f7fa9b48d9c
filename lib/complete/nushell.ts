// Answers Nushell, which passes words with their quotes, and inserts exactly what it is given.
import { resolveUserPath } from '../system/user-path.js';
import { answerLine, isUnfinished, type Offer } from './offer.js';
import { pathsFrom } from './paths.js';

const QUOTED = /r(#+)'(.*?)(?:'\1|$)|'([^']*)'?|`([^`]*)`?|"((?:[^"\\]|\\.?)*)"?/gs;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** A word without its quotes, the last of which may still be open. Nothing in it is run. */
const unquoted = (word: string): string =>
  word.replaceAll(
    QUOTED,
    (_all, _marks, raw?: string, single?: string, tick?: string, double = '') =>
      raw ??
      single ??
      tick ??
      (double as string).replaceAll(/\\(.?)/gs, (_, char: string) => ESCAPES[char] ?? char),
  );

/** Nushell passes `(ls | first)` in pieces, although it is one word. */
function joinPieces(pieces: readonly string[]): string[] {
  const words: string[] = [];
  let depth = 0;
  for (const piece of pieces) {
    words.push(depth > 0 ? words.pop() + piece : unquoted(piece));
    if (/^[([{]\s*$/.test(piece)) depth++;
    else if (/^\s*[)\]}]$/.test(piece)) depth--;
  }
  return words;
}

/** Quotes a string so that Nushell reads it literally. Unquoted, `...` would mean `../..`. */
const quoted = (text: string): string =>
  /[^\w%+,./:=@\u00a1-\uffff-]|\s|\.{3}/.test(text)
    ? `"${text.replaceAll(/["\\]/g, '\\$&')}"`
    : text;

function insertion(lead: string, value: string): string {
  if (!value.startsWith('~/')) return quoted(lead) + quoted(value);
  // After a bare `~/`, Nushell expands globs even inside quotes.
  if (!lead && /[*?[]|\.{3}/.test(value)) return quoted(resolveUserPath(value));
  return `${quoted(lead)}~/${quoted(value.slice(2))}`;
}

/** Each line has the text for the whole word, what the menu shows, and the description. */
export async function answerNushell(
  pieces: readonly string[],
  offerFor: (words: string[]) => Promise<Offer>,
): Promise<string[]> {
  const words = joinPieces(pieces);
  const { lead, paths, suggestions } = await offerFor(words);
  // Nushell cannot complete a path after a prefix such as `--out=`.
  const all = paths ? pathsFrom((words.at(-1) ?? '').slice(lead.length), paths) : suggestions;
  return all.map(({ value, description }) => {
    const space = isUnfinished(value) ? '' : ' ';
    return answerLine('word', insertion(lead, value) + space, value, description);
  });
}
