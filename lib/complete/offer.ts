import { printable, summaryOf } from '../text/quote.js';

/** One word that could be inserted at the cursor. */
export interface Suggestion {
  value: string;
  /** One line, which may be empty. */
  description: string;
}

/** What completion offers for the word at the cursor. */
export interface Offer {
  /** The start of the word that stays as it is, such as `--tier=`. */
  lead: string;
  /** What could follow the lead. */
  suggestions: Suggestion[];
  /** Set in place of suggestions when the shell is to offer paths, which it does best. */
  paths?: 'file' | 'directory';
}

export const NO_OFFER: Offer = { lead: '', suggestions: [] };

/** A word that ends like this is the start of a longer one, so no space follows it. */
export const isUnfinished = (value: string): boolean => /[/=:]$/.test(value);

/** The scripts read only lines with this mark, because a program may print others as it loads. */
export const answerLine = (kind: string, ...fields: string[]): string =>
  [`fncli:${kind}`, ...fields].join('\t');

export const suggestion = (value: string, description?: string): Suggestion => ({
  value,
  description: printable(summaryOf(description).replaceAll(/\s+/g, ' ')),
});

/** A control character would break the answer's lines, or be interpreted by the terminal. */
export const isInsertable = (value: string): boolean =>
  value !== '' && !/[\t\n]/.test(value) && printable(value) === value;
