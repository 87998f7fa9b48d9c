import type { Comment } from 'acorn';

// Comments that speak to a tool, not to a reader.
const DIRECTIVE =
  /^[\s*]*(?:(?:es|ox|ts)lint[-:]|(?:prettier|biome|deno-lint|deno-fmt)-ignore|@ts-|(?:istanbul|[cv]8) ignore|[@#]__[A-Z_]+__)/;

export const isDoc = (comment: Comment): boolean =>
  comment.type === 'Block' && comment.value.startsWith('*');

export const isDirective = (comment: Comment): boolean => DIRECTIVE.test(comment.value);

/** Removes the indentation that all the lines share. */
export function dedent(lines: string[]): string[] {
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared).trimEnd());
}

function linesOf(comment: Comment): string[] {
  if (comment.type === 'Line') return [comment.value.replace(/^\/? ?/, '').trimEnd()];
  const [first = '', ...others] = comment.value.split(/\r\n?|\n/);
  const starred = others.every((line) => /^\s*(\*|$)/.test(line));
  const rest = dedent(starred ? others.map((line) => line.replace(/^\s*\*/, '')) : others);
  return [first.replace(/^\*+/, '').trim(), ...rest];
}

/** The text of comments without their markers, line for line. */
export function textOf(comments: Comment[]): string {
  return comments.flatMap(linesOf).join('\n');
}

export const isFence = (line: string): boolean => /^\s*(?:```|~~~)[^`]*$/.test(line);

/** `{@link X}` reads as X, and `{@link X | words}` as its words. An address is kept. */
export function withoutLinks(text: string): string {
  if (!text.includes('{@')) return text;
  return text
    .replaceAll(/\{@link(?:code|plain)?\s+([^\s|}]*)[\s|]*([^}]*)\}/g, (_, target, words) =>
      words && target.includes('://') ? `${words.trim()} (${target})` : words.trim() || target,
    )
    .replaceAll(/\s*\{@(?:inheritDoc|label)\b[^}]*\}/gi, '');
}

/**
 * A package's comments are Markdown. The address of a link is not meant to be seen there, and an
 * item of a list goes on in the indented lines below it.
 */
export function fromMarkdown(text: string): string {
  const lines: string[] = [];
  let [fenced, inItem] = [false, false];
  for (const line of text.replaceAll('*\\/', '*/').split('\n')) {
    if (isFence(line)) fenced = !fenced;
    const isItem = !fenced && /^\s*(?:[-*]|\d+\.) /.test(line);
    const goesOn: boolean = inItem && !fenced && !isItem && /^\s+[^\s@]/.test(line);
    if (goesOn) lines[lines.length - 1] += ` ${line.trim()}`;
    else lines.push(line);
    inItem = isItem || goesOn;
  }
  return lines.join('\n').replaceAll(/\[([^\][]+)\]\(https?:(?:[^()\s]|\([^()\s]*\))*\)/g, '$1');
}

/**
 * Joins lines that were only broken to fit the source file. Blank lines, indented lines, list
 * items, the rows of a table and fenced blocks keep their place.
 */
export function reflow(text: string): string {
  const lines: string[] = [];
  let [fenced, open] = [false, false];
  for (const line of withoutLinks(text).trim().split('\n')) {
    const kept: boolean = fenced || isFence(line) || line.startsWith('|');
    if (open && !kept && /^(?![-*] |\d+\. )\S/.test(line))
      lines[lines.length - 1] += ` ${line.trimEnd()}`;
    else if (line.trim() || lines.at(-1) || fenced) lines.push(line.trimEnd());
    if (isFence(line)) fenced = !fenced;
    open = !kept && /^\S/.test(line);
  }
  return lines.join('\n');
}
