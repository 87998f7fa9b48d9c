import type { Comment } from 'acorn';
import type { Node } from './ast.js';
import { isDirective, isDocComment } from './comment-text.js';
import { commentsBetween, contains, lineBefore, type Syntax } from './syntax.js';

/** A parameter list or the body of a type, whose comments describe its items. */
export interface ItemList {
  start: number;
  end: number;
  /** The arguments, options or members that a comment can describe, in source order. */
  items: Node[];
  /** The destructuring pattern that declares the options. */
  pattern?: Node;
  /** Defaults and type annotations. The comments inside them are ignored. */
  skipped: Node[];
  /** Only a function has a command, which the comment before its first parameter describes. */
  ofFunction?: true;
}

export const COMMAND = 'command';
export type CommentOwner = Node | typeof COMMAND;

const column = (text: string, at: number): number => lineBefore(text, at).length;
const indentAt = (text: string, at: number): number =>
  lineBefore(text, at).replaceAll('\t', '    ').search(/\S|$/);
const lineBreaks = (text: string, from: number, to: number): number =>
  text.slice(from, to).split('\n').length - 1;

const startsLine = (text: string, at: number): boolean => !lineBefore(text, at).trim();

/** A pattern's node includes its type annotation, so `end` may lie far past the closing brace. */
const braceEnd = (pattern: Node): number => pattern.typeAnnotation?.start ?? pattern.end;

function ownerOf(text: string, list: ItemList, comment: Comment): CommentOwner | undefined {
  const { items, pattern, ofFunction } = list;
  const previous = items.findLast((item) => item.start < comment.start);
  const next = items.find((item) => item.start > comment.start);
  if (previous && comment.start < previous.end) return previous;

  const inPattern = pattern && pattern.start < comment.start && comment.start < braceEnd(pattern);
  const patternIsNext =
    pattern && comment.start < pattern.start && (!next || pattern.start < next.start);
  const justBefore = next && /^[ \t]*$/.test(text.slice(comment.end, next.start));
  if (!previous && ofFunction) {
    if (inPattern) {
      return justBefore || lineBreaks(text, pattern.start, comment.start) > 0 ? next : COMMAND;
    }
    return isDocComment(comment) && next && !patternIsNext ? next : COMMAND;
  }
  if (justBefore || !previous || (inPattern && previous.start < pattern.start)) return next;
  if (lineBreaks(text, previous.end, comment.start) === 0) return previous;
  const lastInPattern = inPattern && (!next || next.start > braceEnd(pattern));
  // Prettier moves the continuation of the last comment to a line of its own.
  if (lastInPattern) return previous;
  const afterPattern = pattern && previous.start > pattern.start && previous.end <= pattern.end;
  const trailsPattern = afterPattern && !inPattern && !startsLine(text, comment.start);
  if (patternIsNext || trailsPattern) return undefined;
  return next ?? (afterPattern ? undefined : previous);
}

/** Whether `comment` is aligned under `above`, a comment at the end of a parameter's line. */
function alignsUnder(text: string, above: Comment, comment: Comment, list: ItemList): boolean {
  const gap = text.slice(above.end, comment.start);
  if (gap.trim() || lineBreaks(text, above.end, comment.start) !== 1) return false;
  if (column(text, comment.start) === column(text, above.start)) return true;
  // Tabs and wide characters make our columns differ from those that the author saw. So it is
  // enough that the comment is indented past the point where the shortest parameter would end.
  const next = list.items.find((item) => item.start > comment.start);
  return !!next && indentAt(text, comment.start) >= indentAt(text, next.start) + 'a, '.length;
}

/** Groups the comments in a list by the parameter or command that they describe. */
export function attachComments(syntax: Syntax, list: ItemList): Map<CommentOwner, Comment[]> {
  const { text } = syntax;
  const owned = new Map<CommentOwner, Comment[]>();
  let trailing: { comment: Comment; owner: CommentOwner } | undefined;
  for (const comment of commentsBetween(syntax, list.start, list.end)) {
    if (isDirective(comment) || list.skipped.some((node) => contains(node, comment))) continue;
    const continued = trailing && alignsUnder(text, trailing.comment, comment, list);
    const owner = continued ? trailing?.owner : ownerOf(text, list, comment);
    const followsOwner = owner === COMMAND || (owner && owner.start < comment.start);
    const isTrailing = followsOwner && (continued || !startsLine(text, comment.start));
    trailing = owner && isTrailing ? { comment, owner } : undefined;
    if (owner) owned.set(owner, [...(owned.get(owner) ?? []), comment]);
  }
  return owned;
}
