// Answers PowerShell, which has parsed the line itself, and inserts exactly what it is given.
// Both ways the text is Base64 of JSON: on Windows a question may pass through cmd.exe, which would
// obey its signs, and an answer is decoded by the console's code page.
import { UsageError } from '../errors.js';
import { resolveUserPath } from '../system/user-path.js';
import { answerLine, type Offer } from './offer.js';
import { pathsFrom } from './paths.js';

interface Question {
  /** Without their quotes. The last is the one at the cursor. */
  words: string[];
  /** PowerShell sees no single string in the last word, but perhaps `a,b` or `-o:a`. */
  inPieces: boolean;
}

function questionIn(encoded: string): Question {
  try {
    const text = Buffer.from(encoded, 'base64').toString();
    const { words, inPieces } = JSON.parse(text) as Question;
    return { words: words.map(String), inPieces };
  } catch {
    throw new UsageError('this question is for the script of --completion powershell to ask');
  }
}

/** PowerShell has typographic quotes and dashes too, and cuts `-o.txt` and `-o:a` in two. */
const isBare = (text: string): boolean =>
  !/[^\w+./:=@~\\\u00a1-\u1fff\u2070-\uffff-]|\s|^@|^~(?!\/)|^-(?!-).*[.:]/.test(text);

function insertion(word: string): string {
  if (isBare(word)) return word;
  // In quotes, `~` is not the home directory.
  const text = word.startsWith('~/') ? resolveUserPath(word) : word;
  return `'${text.replaceAll(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/** The start of a word in pieces, which PowerShell leaves on the line. */
const keptPrefix = (word: string): string => /^.*,|^-[^-:][^:]*:/.exec(word)?.[0] ?? '';

/** Each line has the text to insert, what the menu shows, and the description. */
export async function answerPowerShell(
  [encoded = '']: readonly string[],
  offerFor: (words: string[]) => Promise<Offer>,
): Promise<string[]> {
  const { words, inPieces } = questionIn(encoded);
  const entered = words.at(-1) ?? '';
  // A program would be handed the quotes of `'a b',c` or `a,'b c'`, and in two words.
  if (inPieces && /['"`\u2018-\u201e]/.test(entered)) return [];
  const { lead, paths, suggestions } = await offerFor(words);
  // PowerShell cannot complete a path after a prefix such as `--out=`, or list only directories.
  const all = paths ? pathsFrom(entered.slice(lead.length), paths) : suggestions;
  // Its own completion does understand variables, drives and wildcards, so it is the fallback.
  const shellMayResolve = paths === 'file' || (paths && entered.startsWith('$'));
  if (all.length === 0 && shellMayResolve && !lead && !inPieces) return [answerLine('file')];
  const kept = inPieces ? keptPrefix(entered) : '';
  return all.flatMap(({ value, description }) => {
    const rest = (lead + value).slice(kept.length);
    if (!rest || (kept && !isBare(rest))) return [];
    const json = JSON.stringify([insertion(rest), value, description || value]);
    return answerLine('word', Buffer.from(json).toString('base64'));
  });
}
