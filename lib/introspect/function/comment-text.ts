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

/**
 * Joins lines that were only broken to fit the source file. Blank lines, indented lines and list
 * items keep their place.
 */
export function reflow(text: string): string {
  const lines: string[] = [];
  for (const line of text.trim().split('\n')) {
    const last = lines.at(-1);
    const continues = last && /^\S/.test(last) && /^(?![-*] |\d+\. )\S/.test(line);
    if (continues) lines[lines.length - 1] += ` ${line.trimEnd()}`;
    else if (line.trim() || last) lines.push(line.trimEnd());
  }
  return lines.join('\n');
}
