// A page of help, laid out for a terminal.
import type { UsageErrorFacts } from '../errors.js';
import { printable, quote } from '../text/quote.js';
import type { Page } from './page.js';
import type { Row } from './rows.js';
import { paint, spansOf, type Span } from './style.js';
import { GLUE, widthOf, wrap } from './wrap.js';

export interface Terminal {
  columns: number;
  colour: boolean;
  isTTY?: boolean;
}

const INDENT = '  ';
const GAP = 2;
/** Further left, a description below its term would line up with the long options. */
const LEFTMOST = 10;
const NARROWEST_TEXT = 24;
/** A description below its term is harder to find, so it counts as more than the line that it adds. */
const COST_OF_BELOW = 4;
/** An option's spelling, among other words. */
const SPELLING = /((?<=^|[\s[(|])--?(?:\[no-\])?[^\s=[\]|),]+)/;
/** A quoted command, an environment variable or an option. */
const LITERAL_IN_HINT = /((?<= ')[^']+|\w+_\w+|(?<= )-\S*\w)/;

const clean = (text: string): string =>
  printable(text.replaceAll('\r\n', '\n')).replaceAll('\t', '    ');

/** Joins lines and colours them. A word that is too long for its place loses its indentation. */
function block(lines: string[], spans: Span[], { columns, colour }: Terminal): string {
  const fitted = lines.map((line) => {
    const excess = Math.min(widthOf(line) - columns, line.search(/\S/));
    return line.slice(Math.max(0, excess)).replaceAll(GLUE, ' ');
  });
  return colour ? paint(fitted.join('\n'), spans) : fitted.join('\n');
}

/** The description column that makes the page shortest. `heads` are the rows' indented terms. */
function chooseColumn(rows: Row[], heads: string[], columns: number): number {
  const needed = heads.map((head) => widthOf(head) + GAP);
  const widest = Math.min(columns - NARROWEST_TEXT, Math.max(38, columns * 0.4));
  const cost = (column: number): number =>
    rows.reduce((sum, { text }, index) => {
      const below = text && needed[index]! > column ? COST_OF_BELOW : 0;
      return sum + below + (Math.ceil(text.length / (columns - column)) || 1);
    }, 0);
  return [...new Set(needed)]
    .filter((column) => column > LEFTMOST && column <= widest)
    .toSorted((a, b) => a - b)
    .reduce((best, column) => (cost(column) < cost(best) ? column : best), LEFTMOST);
}

function rowText(row: Row, head: string, column: number, terminal: Terminal): string {
  const width = terminal.columns - column;
  const notes = row.notes.map(clean);
  const [text, noted] = [clean(row.text), notes.join(' ')];
  const at = text.lastIndexOf(noted);
  const [before, after] = [text.slice(0, at), text.slice(at + noted.length)];
  const glued = (note: string): string =>
    widthOf(note) <= width ? note.replaceAll(' ', GLUE) : note;
  const lines = wrap(before + glued(notes.map(glued).join(' ')) + after, width);
  const spare = column - widthOf(head);
  const isBeside = text !== '' && spare >= GAP && widthOf(lines[0]!) <= width;
  const first = isBeside
    ? [head + ' '.repeat(spare) + lines.shift()]
    : wrap(head, terminal.columns);
  const others = text ? lines.map((line) => line && ' '.repeat(column) + line) : [];
  const spans: Span[] = [
    [clean(row.term), 'literal'],
    [clean(row.value), 'placeholder'],
    [before],
    ...spansOf(noted, /((?<=^\(|[,;] )required(?=[,;)]))/, 'alert', 'note'),
  ];
  return block([...first, ...others], spans, terminal);
}

/** The command's name and the options are entered literally. The rest are placeholders. */
function usageSpans(line: string, name: string): Span[] {
  const literal = line.startsWith(name) ? name : '';
  return [
    [literal, 'literal'],
    ...spansOf(line.slice(literal.length), SPELLING, 'literal', 'placeholder'),
  ];
}

function usageText({ name, usage }: Page, terminal: Terminal): string {
  const label = 'usage: ';
  const blocks = usage.map(clean).map((line, index) => {
    const lead = index === 0 ? label : ' '.repeat(label.length);
    const lines = wrap(lead + line, terminal.columns, label.length + INDENT.length);
    return block(lines, [[lead, 'heading'], ...usageSpans(line, clean(name))], terminal);
  });
  return blocks.join('\n');
}

/** A command line that has to be broken gets backslashes, so that it still runs when pasted. */
function exampleLines(example: string, program: string, columns: number): string[] {
  if (widthOf(example) <= columns || !example.includes(program)) return wrap(example, columns);
  const lines = wrap(example, columns - ' \\'.length, 2 * INDENT.length);
  return lines.map((line, index) => {
    const soFar = lines.slice(0, index + 1).join(' ');
    const isInQuotesOrComment = /["']|\s#/.test(
      soFar.replaceAll(/\\.|'[^']*'|"(?:\\.|[^"\\])*"/g, 'x'),
    );
    return index === lines.length - 1 || isInQuotesOrComment ? line : `${line} \\`;
  });
}

export function helpText(page: Page, terminal: Terminal): string {
  const { columns } = terminal;
  const prose = (text: string, spans: Span[] = []): string =>
    block(wrap(clean(text).trimEnd(), columns), spans, terminal);
  const titled = (title: string, blocks: string[]): string =>
    blocks.length > 0
      ? [prose(`${title}:`, [[`${clean(title)}:`, 'heading']]), ...blocks].join('\n')
      : '';

  const rows = page.sections.flatMap((section) => section.rows);
  const hasShort = rows.some(({ term }) => /^-[^-]/.test(term));
  const headOf = ({ term, value }: Row): string =>
    INDENT + (hasShort && term.startsWith('--') ? '    ' : '') + clean(term + value);
  const column = chooseColumn(rows, rows.map(headOf), columns);
  const sections = page.sections.map((section) =>
    titled(
      section.title,
      section.rows.map((row) => rowText(row, headOf(row), column, terminal)),
    ),
  );
  const examples = page.examples
    .flatMap((example) => clean(example).split('\n'))
    .map((line) => exampleLines(line && INDENT + line, page.name.split(' ')[0]!, columns))
    .map((lines) => block(lines, [], terminal));
  const hints = page.hints.map((hint) =>
    prose(hint, spansOf(clean(hint), LITERAL_IN_HINT, 'literal', 'note')),
  );
  const blocks = [
    usageText(page, terminal),
    prose(page.description),
    ...sections,
    titled('examples', examples),
    hints.join('\n'),
    prose(page.epilog),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

/** Highlights the offending word and the suggestion. In a pipe or a log, the message is not wrapped. */
export function highlightedError(
  message: string,
  { word, suggestion }: UsageErrorFacts,
  { colour, columns, isTTY }: Terminal,
): string {
  const text = printable(message.replaceAll('\r\n', '\n'));
  const wrapped = wrap(`error: ${text}`, isTTY ? columns : Infinity).join('\n');
  if (!colour) return wrapped;
  const spans: Span[] = [['error:', 'alert']];
  let rest = text;
  const highlight = (part: string, at: number, style: Span[1]): void => {
    if (at < 0) return;
    spans.push([rest.slice(0, at)], [part, style]);
    rest = rest.slice(at + part.length);
  };
  // A value appears in quotes, and an option without them.
  const shown = word?.[0] === '-' && !text.includes(quote(word)) ? word : quote(word ?? '');
  highlight(shown, rest.indexOf(shown), 'alert');
  if (suggestion) highlight(suggestion, rest.lastIndexOf(suggestion), 'literal');
  return paint(wrapped, spans);
}

/** What follows an error: one usage line, unwrapped, and how to get the full help. */
export function usageHint(
  page: Page,
  helpOption: string | undefined,
  { colour }: Terminal,
): string {
  const usage = usageText(page, { columns: Infinity, colour });
  if (!helpOption) return usage;
  const command = clean(`${page.name} ${helpOption}`);
  const pointer = `Run '${command}' for more.`;
  return `${usage}\n${colour ? paint(pointer, [["Run '"], [command, 'literal']]) : pointer}`;
}
