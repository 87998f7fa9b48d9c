// A page of help, laid out for a terminal.
import { printable } from '../text/quote.js';
import type { Page, Row } from './page.js';
import { widthOf, wrap } from './wrap.js';

export interface Terminal {
  columns: number;
  colour: boolean;
}

const STYLES = { title: '1;4', term: '1', error: '1;31' };
const INDENT = 2;
const GAP = 2;
/** Where the text goes under a term that leaves it no room. */
const BELOW = 6;
const NARROWEST_TEXT = 24;
const WIDEST_TERM = 32;
/** The lines of a classic terminal. */
const SCREEN = 24;

// util.styleText would decide for itself by looking at process.stdout, on some versions.
const paint = (style: keyof typeof STYLES, text: string, { colour }: Terminal): string =>
  colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

const clean = (text: string): string => printable(text.replaceAll('\r\n', '\n'));

const indented = (lines: string[], by: number): string[] =>
  lines.map((line) => line && ' '.repeat(by) + line);

function table(rows: Row[], terminal: Terminal): string[] {
  const { columns } = terminal;
  const widths = rows.map(({ term, value }) => widthOf(clean(term + value)));
  const room = Math.min(
    WIDEST_TERM + Math.max(0, columns - 80),
    columns - INDENT - GAP - NARROWEST_TEXT,
  );
  const fitting = widths.filter((width) => width <= room);
  // When most terms are too wide, all the text goes below, rather than here and there. On a
  // narrow screen, one is enough.
  const beside = fitting.length > (room < WIDEST_TERM ? widths.length - 1 : widths.length / 2);
  // In a long list a few wide terms must not squeeze the text of all the others.
  const share = rows.length > SCREEN ? 0.8 : 1;
  const column = beside
    ? (fitting.toSorted((a, b) => a - b)[Math.ceil(fitting.length * share) - 1] ?? 0)
    : 0;
  const offset = column ? INDENT + column + GAP : BELOW;
  return rows.flatMap(({ term, value, text }, index) => {
    const head = ' '.repeat(INDENT) + paint('term', clean(term), terminal) + clean(value);
    if (!text) return head;
    const [first, ...others] = wrap(clean(text), columns - offset);
    const spare = column - widths[index]!;
    if (spare < 0) return [head, ...indented([first!, ...others], offset)];
    return [head + ' '.repeat(spare + GAP) + first, ...indented(others, offset)];
  });
}

function usage(page: Page, terminal: Terminal): string {
  const offset = 'usage: '.length;
  const lines = page.usage.flatMap((line) => {
    const [first = '', ...others] = wrap(clean(line), terminal.columns - offset);
    const rest =
      others.length > 0 ? wrap(others.join(' '), terminal.columns - offset - INDENT) : [];
    return [first, ...indented(rest, INDENT)];
  });
  return `${paint('title', 'usage:', terminal)} ${indented(lines, offset).join('\n').trimStart()}`;
}

export function helpText(page: Page, terminal: Terminal): string {
  const prose = (text: string): string => wrap(clean(text), terminal.columns).join('\n');
  const titled = (title: string, lines: string[]): string =>
    lines.length > 0 ? [paint('title', `${clean(title)}:`, terminal), ...lines].join('\n') : '';
  const examples = page.examples.flatMap((example) => clean(example).split('\n'));
  const blocks = [
    usage(page, terminal),
    prose(page.description),
    ...page.sections.map(({ title, rows }) => titled(title, table(rows, terminal))),
    titled('examples', indented(examples, INDENT)),
    prose(page.epilog).trimEnd(),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

/** A message, then help. `helpOption` asks for the rest; without one, help is shown whole. */
export function errorText(
  message: string,
  page: Page,
  terminal: Terminal,
  helpOption: string | undefined,
): string {
  const help = helpText(page, terminal);
  // Longer help would push the message out of sight.
  const short = helpOption === undefined || help.split('\n').length <= SCREEN;
  const pointer = `Run '${clean(page.name)} ${helpOption}' for more.`;
  const after = short ? help : `${usage(page, terminal)}\n\n${pointer}`;
  return `${paint('error', 'error:', terminal)} ${clean(message)}\n\n${after}`;
}
