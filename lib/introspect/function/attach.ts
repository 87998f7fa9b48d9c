import type { Comment } from 'acorn';
import type { Node } from './ast.js';
import { isDirective, isDoc } from './comment-text.js';
import { commentsBetween } from './syntax.js';
import type { Syntax } from './syntax.js';

/** A parameter list, or the body of a type, as far as comments are concerned. */
export interface List {
  start: number;
  end: number;
  /** What can be described, in order: arguments, options or members. */
  slots: Node[];
  /** The options pattern. */
  pattern?: Node;
  /** Defaults and annotations, whose comments are not about this list. */
  skipped: Node[];
  /** False for a type, which has no command for a comment to describe. */
  ofFunction: boolean;
}

export const COMMAND = 'command';
export type Owner = Node | typeof COMMAND;

const lineStart = (text: string, at: number): number => text.lastIndexOf('\n', at - 1) + 1;
const column = (text: string, at: number): number => at - lineStart(text, at);
const indentAt = (text: string, at: number): number =>
  text.slice(lineStart(text, at), at).replaceAll('\t', '    ').search(/\S|$/);
const breaks = (text: string, from: number, to: number): number =>
  text.slice(from, to).split('\n').length - 1;

/** Where a pattern's closing brace is. Its node goes on to the end of its annotation. */
const braceEnd = (pattern: Node): number => pattern.typeAnnotation?.start ?? pattern.end;

function ownerOf(text: string, list: List, comment: Comment): Owner | undefined {
  const { slots, pattern, ofFunction } = list;
  const previous = slots.findLast((slot) => slot.start < comment.start);
  const next = slots.find((slot) => slot.start > comment.start);
  if (previous && comment.start < previous.end) return previous;

  const inPattern = pattern && pattern.start < comment.start && comment.start < braceEnd(pattern);
  const patternIsNext =
    pattern && comment.start < pattern.start && (!next || pattern.start < next.start);
  const gap = next && text.slice(comment.end, next.start);
  const justBefore = gap !== undefined && /^[ \t]*$/.test(gap);
  if (!previous && ofFunction) {
    if (inPattern) {
      return justBefore || breaks(text, pattern.start, comment.start) > 0 ? next : COMMAND;
    }
    return isDoc(comment) && next && !patternIsNext ? next : COMMAND;
  }
  if (justBefore || !previous || (inPattern && previous.start < pattern.start)) return next;
  if (breaks(text, previous.end, comment.start) === 0) return previous;
  const lastInPattern = inPattern && (!next || next.start > braceEnd(pattern));
  // Prettier moves the continuation of the last comment to a line of its own.
  if (lastInPattern) return previous;
  const afterPattern = pattern && previous.start > pattern.start && previous.end <= pattern.end;
  const ownLine = !text.slice(lineStart(text, comment.start), comment.start).trim();
  if (patternIsNext || (afterPattern && !inPattern && !ownLine)) return undefined;
  return next ?? (afterPattern ? undefined : previous);
}

/** Whether `comment` stands aligned under `above`, a comment at the end of a parameter's line. */
function continues(text: string, above: Comment, comment: Comment, list: List): boolean {
  const gap = text.slice(above.end, comment.start);
  if (gap.trim() || breaks(text, above.end, comment.start) !== 1) return false;
  const at = column(text, comment.start);
  const next = list.slots.find((slot) => slot.start > comment.start);
  // Tabs and wide characters make the columns differ from what the author saw, so it is enough
  // to stand further in than the shortest parameter would end.
  const further =
    next && indentAt(text, comment.start) >= indentAt(text, next.start) + 'a, '.length;
  return at === column(text, above.start) || further === true;
}

/** Gives each comment in a list to the parameter or command that it describes. */
export function attachComments(syntax: Syntax, list: List): Map<Owner, Comment[]> {
  const { text } = syntax;
  const owned = new Map<Owner, Comment[]>();
  let trailing: { comment: Comment; owner: Owner } | undefined;
  for (const comment of commentsBetween(syntax, list.start, list.end)) {
    const within = (node: Node): boolean => node.start <= comment.start && comment.end <= node.end;
    if (isDirective(comment) || list.skipped.some(within)) continue;
    const continued = trailing && continues(text, trailing.comment, comment, list);
    const owner = continued ? trailing?.owner : ownerOf(text, list, comment);
    const endsLine = text.slice(lineStart(text, comment.start), comment.start).trim() !== '';
    const behind = owner === COMMAND || (owner && owner.start < comment.start);
    trailing = owner && behind && (continued || endsLine) ? { comment, owner } : undefined;
    if (owner) owned.set(owner, [...(owned.get(owner) ?? []), comment]);
  }
  return owned;
}
