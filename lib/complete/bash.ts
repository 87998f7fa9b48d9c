// Answers bash, which inserts and lists exactly the text that it is given.
import { escapeIn, splitLine, type Quote } from './bash-line.js';
import { answerLine, isUnfinished, type Offer, type Suggestion } from './offer.js';
import { pathsFrom } from './paths.js';

/** The COMP_TYPE of a second Tab, which lists the candidates and inserts nothing. */
const LISTING = '63';

function listing(suggestions: Suggestion[], columns: number): string[] {
  const width = suggestions.reduce((widest, { value }) => Math.max(widest, value.length), 0);
  const described = suggestions.some(({ description }) => description);
  return suggestions.map(({ value, description }) => {
    const text = description ? `${value.padEnd(width)}  ${description}` : value;
    const cut = [...text].slice(0, Math.max(width, columns - 2)).join('');
    // Entries wider than half the screen get a line each.
    return described ? cut.padEnd(columns / 2) : cut;
  });
}

/** Readline treats a quote at either end as the word's own, so such a quote is doubled. */
function insertion(quote: Quote, text: string, piece: string): string {
  const escaped = escapeIn(quote, text);
  // A leading `~/` means the home directory, unless the user has escaped it.
  if (!quote) return piece[0] === '\\' ? escaped : escaped.replace(/^\\~\//, '~/');
  return (escaped[0] === quote ? quote : '') + escaped + (escaped.endsWith(quote) ? quote : '');
}

/** `piece` is the end of the line, which bash will replace. `type` is its COMP_TYPE. */
export async function answerBash(
  [line = '', piece = '', type, columns]: readonly string[],
  offerFor: (words: string[]) => Promise<Offer>,
): Promise<string[]> {
  const { words, redirected } = splitLine(line);
  if (redirected) return [answerLine('file')];
  const { lead, paths, suggestions: offered } = await offerFor(words.slice(1));
  const before = splitLine(line.slice(0, line.length - piece.length));
  const kept = before.words.at(-1)!;
  // bash can complete a path only if `piece` is all path, unlike `-ofile` or `a,file`.
  if (paths && kept === lead) return [answerLine(paths)];

  const suggestions = paths ? pathsFrom(words.at(-1)!.slice(lead.length), paths) : offered;
  const texts =
    type === LISTING && suggestions.length > 1
      ? listing(suggestions, Number(columns) || 80)
      : suggestions.map(({ value }) =>
          insertion(before.quote, (lead + value).slice(kept.length), piece),
        );
  return texts.map((text, index) =>
    answerLine(isUnfinished(suggestions[index]!.value) ? 'start' : 'word', text),
  );
}
