// Prepares an author's descriptions for a page of help.

/** `usual` shortens long lists of choices. `brief` also cuts descriptions to one sentence. */
export type Verbosity = 'full' | 'usual' | 'brief';

/** A blank line, or the start of a list, a table or an indented block. */
const PARAGRAPH_END = /\n(?=\s|[-*|] |\d+\. )/;
// The CJK full stop is escaped because one wide character makes a whole bundle slower to load.
const SENTENCE_END = /(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs)\.)\s(?![a-z])|(?<=\u3002)/;

/** Drops the markers of code fences, and indents the lines between them. */
export function withoutFences(text: string): string {
  let isFenced = false;
  const lines = text.split(/\r?\n/).flatMap((line) => {
    if (!/^\s*(?:```|~~~)[^`]*$/.test(line)) return isFenced && line ? `  ${line}` : line;
    isFenced = !isFenced;
    return [];
  });
  return lines.join('\n');
}

export const firstParagraph = (text: string): string =>
  withoutFences(text).trim().split(PARAGRAPH_END)[0]!.replaceAll('\n', ' ');

/** A brief description is the first sentence, or nothing if that is only a link: `See: URL`. */
export function abridge(text = '', verbosity: Verbosity): string {
  if (verbosity !== 'brief') return withoutFences(text);
  const sentence = firstParagraph(text).split(SENTENCE_END)[0]!;
  return /^(?:\S+ )?https?:\/\/\S+$/.test(sentence) ? '' : sentence;
}

/** Cuts a string at a space, so that it has at most `length` characters. */
export function clip(text: string, length: number): string {
  const end = text.lastIndexOf(' ', length - '...'.length);
  return text.length <= length || end < 0 ? text : `${text.slice(0, end).replace(/[,;:]$/, '')}...`;
}
