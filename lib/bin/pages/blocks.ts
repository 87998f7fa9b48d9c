// Help text in the pieces that a document lays out differently.
import { printable } from '../../text/quote.js';

export interface Block {
  /** The lines are indented, and so are kept as written. */
  literal: boolean;
  lines: string[];
}

export const linesOf = (text: string): string[] =>
  printable(text.replaceAll('\r\n', '\n')).replaceAll('\t', '    ').split('\n');

/** Paragraphs, and runs of indented lines. */
export function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const line of linesOf(text).map((each) => each.trimEnd())) {
    const literal = line[0] === ' ';
    if (!line) open = undefined;
    else if (open?.literal === literal) open.lines.push(line);
    else blocks.push((open = { literal, lines: [line] }));
  }
  return blocks;
}

/** `args` as `Arguments`, and `global options` as `Global options`. */
export const headingOf = (title: string): string =>
  title === 'args' ? 'Arguments' : title.replace(/^./u, (first) => first.toUpperCase());
