// Pages of help, laid out as one man page. Help is plain text, so nothing in it becomes a request.
import type { Page, Row } from '../../help/page.js';
import { summaryOf } from '../../text/quote.js';
import { blocksOf, headingOf, linesOf } from './blocks.js';

/** What roff would obey, or would set as a typographer's sign that cannot be pasted. */
const ESCAPES: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

/** A word longer than this may not fit on a line, and gets places to break. */
const LONGEST_WORD = 20;

function character(char: string): string {
  if (char < '\x80') return ESCAPES[char] ?? char;
  return `\\[u${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

function escaped(text: string): string {
  const words = linesOf(text.normalize()).join(' ').split(' ');
  const set = words.map((word) =>
    Array.from(word, character).join(word.length > LONGEST_WORD ? '\\:' : ''),
  );
  return set.join(' ').replace(/^\./, '\\&.');
}

const literal = (lines: string[]): string[] => ['.nf', ...lines.map(escaped), '.fi'];

/** `gap` is the request that starts each paragraph but the first. */
const prose = (text: string, gap: string): string[] =>
  blocksOf(text).flatMap(({ literal: asWritten, lines }, index) => [
    ...(index > 0 ? [gap] : []),
    ...(asWritten ? literal(lines) : [lines.map(escaped).join('\n.br\n')]),
  ]);

const row = ({ term, value, text }: Row): string[] => [
  '.TP',
  `\\fB${escaped(term)}\\fR${escaped(value)}`,
  ...prose(text, '.IP'),
];

/** A page's parts by heading, in the order that man pages have them. */
function partsOf(page: Page): [string, string[]][] {
  const examples = page.examples.flatMap(linesOf);
  const parts: [string, string[]][] = [
    ['Synopsis', [page.usage.map((line) => `\\&${escaped(line)}`).join('\n.br\n')]],
    ['Description', prose(page.description, '.PP')],
    ...page.sections.map(({ title, rows }): [string, string[]] => [
      headingOf(title),
      rows.flatMap(row),
    ]),
    ['Examples', examples.length > 0 ? literal(examples) : []],
    ['Notes', prose(page.epilog, '.PP')],
  ];
  return parts.filter(([, lines]) => lines.length > 0);
}

/** A font that lacks a character sets a question mark, and does not warn. */
const standIns = (text: string): string[] =>
  [...new Set(text.match(/\\\[u[\dA-F]+\]/g))].map((name) => `.if !c ${name} .char ${name} ?`);

/** The program's page comes first. There is no date, so the same program gives the same page. */
export function manPage([top, ...commands]: Page[], version: string | undefined): string {
  const { name, description } = top!;
  const summary = summaryOf(description);
  const source = version === undefined ? name : `${name} ${version}`;
  const header = (text: string): string => `"${escaped(text).replaceAll('\\:', '')}"`;
  const title = `.TH ${header(name.toUpperCase())} 1 "" ${header(source)} "User Commands"`;
  // A description of one paragraph has been said under NAME.
  const parts = partsOf({ ...top!, description: description === summary ? '' : description });
  const text = [
    // Hyphenation would split options, and justifying would stretch them.
    '.nh',
    '.ad l',
    '.SH NAME',
    escaped(name) + (summary && ` \\- ${escaped(summary)}`),
    ...parts.flatMap(([title, lines]) => [`.SH "${escaped(title.toUpperCase())}"`, ...lines]),
    ...commands.flatMap((page) => [
      `.SH "${escaped(page.name.toUpperCase())}"`,
      ...partsOf(page).flatMap(([title, lines]) => [`.SS "${escaped(title)}"`, ...lines]),
    ]),
  ].join('\n');
  return [title, ...standIns(title + text), text].join('\n');
}
