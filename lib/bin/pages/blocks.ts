// Splits help text into the pieces that Markdown and roff lay out differently.
import { printable } from '../../text/quote.js';

interface TextBlock {
  /** The lines are indented, and so are kept as written. */
  preformatted: boolean;
  lines: string[];
}

export const printableLines = (text: string): string[] =>
  printable(text.replaceAll('\r\n', '\n')).replaceAll('\t', '    ').split('\n');

/** Each block is a paragraph or a run of indented lines. */
export function splitIntoBlocks(text: string): TextBlock[] {
  const blocks: TextBlock[] = [];
  let current: TextBlock | undefined;
  for (const line of printableLines(text).map((each) => each.trimEnd())) {
    const preformatted = line[0] === ' ';
    if (!line) current = undefined;
    else if (current?.preformatted === preformatted) current.lines.push(line);
    else blocks.push((current = { preformatted, lines: [line] }));
  }
  return blocks;
}

/** Turns `args` into `Arguments`, and `global options` into `Global options`. */
export const sectionHeading = (title: string): string =>
  title === 'args' ? 'Arguments' : title.replace(/^./u, (first) => first.toUpperCase());
