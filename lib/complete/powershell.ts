// Answers PowerShell, which has parsed the line itself, and inserts exactly what it is given.
// Queries and answers are Base64 of JSON. On Windows a query may pass through cmd.exe, which would
// interpret its special characters, and an answer is decoded with the console's code page.
import { UsageError } from '../errors.js';
import { resolveUserPath } from '../system/user-path.js';
import { answerLine, type Offer } from './offer.js';
import { pathsFrom } from './paths.js';

interface Query {
  /** The unquoted words. The last is the one at the cursor. */
  words: string[];
  /** PowerShell parsed the last word as several pieces, as it does `a,b` and `-o:a`. */
  inPieces: boolean;
}

function decodeQuery(encoded: string): Query {
  try {
    const text = Buffer.from(encoded, 'base64').toString();
    const { words, inPieces } = JSON.parse(text) as Query;
    return { words: words.map(String), inPieces };
  } catch {
    throw new UsageError('this option is only for the script that --completion powershell prints');
  }
}

/**
 * Whether a word needs no quotes. PowerShell treats typographic quotes and dashes as syntax,
 * and splits `-o.txt` and `-o:a` in two.
 */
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
  const { words, inPieces } = decodeQuery(encoded);
  const entered = words.at(-1) ?? '';
  // PowerShell would pass `'a b',c` or `a,'b c'` to the program as two words, quotes included.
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
