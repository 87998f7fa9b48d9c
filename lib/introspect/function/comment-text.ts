import type { Comment } from 'acorn';

// Comments that are addressed to a tool, such as `eslint-disable-next-line`.
const DIRECTIVE =
  /^[\s*]*(?:(?:es|ox|ts)lint[-:]|(?:prettier|biome|deno-lint|deno-fmt)-ignore|@ts-|(?:istanbul|[cv]8) ignore|[@#]__[A-Z_]+__)/;

export const isDocComment = (comment: Comment): boolean =>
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

/** Returns the text of comments without their markers. Line breaks are kept. */
export function commentText(comments: Comment[]): string {
  return comments.flatMap(linesOf).join('\n');
}

export const isFence = (line: string): boolean => /^\s*(?:```|~~~)[^`]*$/.test(line);

/** Replaces `{@link X}` with X, and `{@link X | label}` with the label. A URL follows its label. */
export function withoutLinks(text: string): string {
  if (!text.includes('{@')) return text;
  return text
    .replaceAll(/\{@link(?:code|plain)?\s+([^\s|{}]*)[\s|]*([^{}]*)\}/g, (_, target, words) =>
      words && target.includes('://') ? `${words.trim()} (${target})` : words.trim() || target,
    )
    .replaceAll(/\s*\{@(?:inheritDoc|label)\b[^}]*\}/gi, '');
}

/**
 * Converts the Markdown of a package's comments to plain text. A link loses its URL, and a list
 * item is joined with the indented lines that continue it.
 */
export function fromMarkdown(text: string): string {
  const lines: string[] = [];
  let [fenced, inItem] = [false, false];
  for (const line of text.replaceAll('*\\/', '*/').split('\n')) {
    if (isFence(line)) fenced = !fenced;
    const isItem = !fenced && /^\s*(?:[-*]|\d+\.) /.test(line);
    const continuesItem: boolean = inItem && !fenced && !isItem && /^\s+[^\s@]/.test(line);
    if (continuesItem) lines[lines.length - 1] += ` ${line.trim()}`;
    else lines.push(line);
    inItem = isItem || continuesItem;
  }
  return lines.join('\n').replaceAll(/\[([^\][]+)\]\(https?:(?:[^()\s]|\([^()\s]*\))*\)/g, '$1');
}

/**
 * Joins lines that were wrapped only to fit the source file. Blank lines, indented lines, list
 * items, table rows and fenced code blocks stay on lines of their own.
 */
export function reflow(text: string): string {
  const lines: string[] = [];
  let [fenced, inParagraph] = [false, false];
  for (const written of withoutLinks(text).trim().split('\n')) {
    // `\@deprecated` is how a comment mentions a tag without using it.
    const line: string = fenced ? written : written.replaceAll('\\@', '@');
    const verbatim: boolean = fenced || isFence(line) || line.startsWith('|');
    if (inParagraph && !verbatim && /^(?![-*] |\d+\. )\S/.test(line))
      lines[lines.length - 1] += ` ${line.trimEnd()}`;
    else if (line.trim() || lines.at(-1) || fenced) lines.push(line.trimEnd());
    if (isFence(line)) fenced = !fenced;
    inParagraph = !verbatim && /^\S/.test(line);
  }
  return lines.join('\n');
}
