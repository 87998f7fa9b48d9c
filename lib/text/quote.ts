const LONGEST_ECHO = 80;

// Control characters other than tab and newline, and the marks that reorder the text around them.
// oxlint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Escapes control characters, so that a terminal displays them instead of acting on them. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Quotes a user's word for a message. The result is on one line, and a long word is truncated. */
export function quote(word: string): string {
  const shown = word.length > LONGEST_ECHO ? `${word.slice(0, LONGEST_ECHO)}...` : word;
  return printable(JSON.stringify(shown));
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` (did you mean ${suggestion}?)`;
}

/** Quotes a word for a message only if it is empty, is cut short, or has spaces or escapes. */
export function quoteIfNeeded(word: string): string {
  const quoted = quote(word);
  return word && !word.includes(' ') && quoted.length === word.length + 2 ? word : quoted;
}

/** Joins items with commas. A list of more than `length` characters is cut, and ends with a count. */
export function shortList(items: string[], length = 80): string {
  let used = 0;
  const shown = items.filter((item, index) => (used += item.length + 2) <= length || index === 0);
  const omitted = items.length - shown.length;
  // The count would take as much room as one or two more items.
  return omitted > 2 ? `${shown.join(', ')} and ${omitted} more` : items.join(', ');
}

/** A description's first paragraph, on one line. */
export const summaryOf = (description = ''): string =>
  description
    .trim()
    .split(/\n\s*\n/)[0]!
    .replace(/\s*\n\s*/g, ' ');
