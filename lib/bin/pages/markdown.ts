// Pages of help, laid out as Markdown. Help is plain text, so nothing in it becomes markup.
import type { Page, Section } from '../../help/page.js';
import { blocksOf, headingOf, linesOf } from './blocks.js';

const escaped = (line: string): string =>
  line
    .replaceAll(/[\\`*[\]<>|&~#$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    // An address that became a link would keep the backslashes in it.
    .replaceAll(/(?::(?=\/\/)|(?<=www)\.)(?=\S*\\)/gi, '\\$&')
    .replace(/^[-+=:]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2');

const inline = (text: string): string => escaped(linesOf(text).join(' '));

/** Renderers disagree on a `|` or a backslash in a table's code span, but not on an entity. */
function code(text: string): string {
  const line = linesOf(text).join(' ');
  if (!/[`|\\]/.test(line)) return `\`${line}\``;
  return `<code>${line.replaceAll(/[^a-z\d\u0080-\uffff ]/gi, (char) => `&#${char.charCodeAt(0)};`)}</code>`;
}

function fenced(lines: string[]): string {
  const runs = lines.join('\n').match(/`+/g) ?? [];
  const fence = '`'.repeat(Math.max(2, ...runs.map((run) => run.length)) + 1);
  return [`${fence}text`, ...lines, fence].join('\n');
}

const prose = (text: string): string[] =>
  blocksOf(text).map(({ literal, lines }) =>
    literal ? fenced(lines) : lines.map(escaped).join('<br>\n'),
  );

function table({ title, rows }: Section): string {
  const cell = (text: string): string =>
    linesOf(text)
      .map((line) => escaped(line.trim()))
      .join('<br>');
  return [
    `| ${inline(headingOf(title))} | Description |`,
    '|---|---|',
    ...rows.map(({ term, value, text }) => `| ${code(term + value)} | ${cell(text)} |`),
  ].join('\n');
}

const blocksOn = (page: Page, index: number): string[] => [
  `${index === 0 ? '#' : '##'} ${inline(page.name)}`,
  ...prose(page.description),
  fenced(page.usage.flatMap(linesOf)),
  ...page.sections.map(table),
  ...(page.examples.length > 0 ? ['Examples:', fenced(page.examples.flatMap(linesOf))] : []),
  ...prose(page.epilog),
];

/** The program's page comes first. */
export const markdown = (pages: Page[]): string => pages.flatMap(blocksOn).join('\n\n');
