// Renders help pages as one man page. Help is plain text, so roff must not interpret any of it.
import type { Page } from '../../help/page.js';
import type { Row } from '../../help/rows.js';
import { summaryOf } from '../../text/quote.js';
import { splitIntoBlocks, sectionHeading, printableLines } from './blocks.js';

/** Characters that roff would interpret, or replace with typographic ones that cannot be pasted. */
const ESCAPES: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

/** A longer word may not fit on a line, so break points are inserted into it. */
const LONGEST_WORD = 20;

function escapeCharacter(char: string): string {
  if (char < '\x80') return ESCAPES[char] ?? char;
  return `\\[u${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

function escape(text: string): string {
  const words = printableLines(text.normalize()).join(' ').split(' ');
  const escapedWords = words.map((word) =>
    Array.from(word, escapeCharacter).join(word.length > LONGEST_WORD ? '\\:' : ''),
  );
  return escapedWords.join(' ').replace(/^\./, '\\&.');
}

const noFill = (lines: string[]): string[] => ['.nf', ...lines.map(escape), '.fi'];

/** `separator` is the roff request that goes between paragraphs. */
const prose = (text: string, separator: string): string[] =>
  splitIntoBlocks(text).flatMap(({ preformatted, lines }, index) => [
    ...(index > 0 ? [separator] : []),
    ...(preformatted ? noFill(lines) : [lines.map(escape).join('\n.br\n')]),
  ]);

const row = ({ term, value, text }: Row): string[] => [
  '.TP',
  `\\fB${escape(term)}\\fR${escape(value)}`,
  ...prose(text, '.IP'),
];

/** A page's sections with their headings, in the usual order for a man page. */
function manSections(page: Page): [string, string[]][] {
  const examples = page.examples.flatMap(printableLines);
  const sections: [string, string[]][] = [
    ['Synopsis', [page.usage.map((line) => `\\&${escape(line)}`).join('\n.br\n')]],
    ['Description', prose(page.description, '.PP')],
    ...page.sections.map(({ title, rows }): [string, string[]] => [
      sectionHeading(title),
      rows.flatMap(row),
    ]),
    ['Examples', examples.length > 0 ? noFill(examples) : []],
    ['Notes', prose([...page.hints, page.epilog].join('\n\n'), '.PP')],
  ];
  return sections.filter(([, lines]) => lines.length > 0);
}

/** Makes roff print a question mark, without a warning, for a character that the font lacks. */
const glyphFallbacks = (text: string): string[] =>
  [...new Set(text.match(/\\\[u[\dA-F]+\]/g))].map((name) => `.if !c ${name} .char ${name} ?`);

/** The program's page comes first. The date is left out so that the output is reproducible. */
export function manPage([top, ...commands]: Page[], version: string | undefined): string {
  const { name, description } = top!;
  const summary = summaryOf(description);
  const source = version === undefined ? name : `${name} ${version}`;
  const header = (text: string): string => `"${escape(text).replaceAll('\\:', '')}"`;
  const title = `.TH ${header(name.toUpperCase())} 1 "" ${header(source)} "User Commands"`;
  // A one-paragraph description already appears under NAME.
  const sections = manSections({
    ...top!,
    description: description === summary ? '' : description,
  });
  const text = [
    // Hyphenation would split options, and justifying would stretch them.
    '.nh',
    '.ad l',
    '.SH NAME',
    escape(name) + (summary && ` \\- ${escape(summary)}`),
    ...sections.flatMap(([title, lines]) => [`.SH "${escape(title.toUpperCase())}"`, ...lines]),
    ...commands.flatMap((page) => [
      `.SH "${escape(page.name.toUpperCase())}"`,
      ...manSections(page).flatMap(([title, lines]) => [`.SS "${escape(title)}"`, ...lines]),
    ]),
  ].join('\n');
  return [title, ...glyphFallbacks(title + text), text].join('\n');
}
