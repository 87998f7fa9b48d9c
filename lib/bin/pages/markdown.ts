// Renders help pages as Markdown. Help is plain text, so none of it may be read as markup.
import type { Page, Section } from '../../help/page.js';
import { splitIntoBlocks, sectionHeading, printableLines } from './blocks.js';

const escape = (line: string): string =>
  line
    .replaceAll(/[\\`*[\]<>|&~#$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    // Stop a URL from becoming a link, where our backslashes would be shown.
    .replaceAll(/(?::(?=\/\/)|(?<=www)\.)(?=\S*\\)/gi, '\\$&')
    .replace(/^[-+=:]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2');

const inline = (text: string): string => escape(printableLines(text).join(' '));

/** Renderers differ on `|` and `\` in a code span in a table, so those are written as entities. */
function codeSpan(text: string): string {
  const line = printableLines(text).join(' ');
  if (!/[`|\\]/.test(line)) return `\`${line}\``;
  return `<code>${line.replaceAll(/[^a-z\d\u0080-\uffff ]/gi, (char) => `&#${char.charCodeAt(0)};`)}</code>`;
}

function fenced(lines: string[]): string {
  const runs = lines.join('\n').match(/`+/g) ?? [];
  const fence = '`'.repeat(Math.max(2, ...runs.map((run) => run.length)) + 1);
  return [`${fence}text`, ...lines, fence].join('\n');
}

const prose = (text: string): string[] =>
  splitIntoBlocks(text).map(({ preformatted, lines }) =>
    preformatted ? fenced(lines) : lines.map(escape).join('<br>\n'),
  );

function table({ title, rows }: Section): string {
  const cell = (text: string): string =>
    printableLines(text)
      .map((line) => escape(line.trim()))
      .join('<br>');
  return [
    `| ${inline(sectionHeading(title))} | Description |`,
    '|---|---|',
    ...rows.map(({ term, value, text }) => `| ${codeSpan(term + value)} | ${cell(text)} |`),
  ].join('\n');
}

const renderPage = (page: Page, index: number): string[] => [
  `${index === 0 ? '#' : '##'} ${inline(page.name)}`,
  ...prose(page.description),
  fenced(page.usage.flatMap(printableLines)),
  ...page.sections.map(table),
  ...(page.examples.length > 0 ? ['Examples:', fenced(page.examples.flatMap(printableLines))] : []),
  ...[...page.hints, page.epilog].flatMap(prose),
];

/** The program's page comes first. */
export const markdown = (pages: Page[]): string => pages.flatMap(renderPage).join('\n\n');
