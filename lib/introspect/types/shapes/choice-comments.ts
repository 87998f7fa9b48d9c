// Reads the comment on a member of an enum or a union. This works on the source text, because the
// checker merges equal literals and forgets where each one was written.
import type { Node } from '../../function/ast.js';
import { isDirective, isDocComment } from '../../function/comment-text.js';
import { readParamComments } from '../../function/parameters.js';
import { lineBefore, parseText } from '../../function/syntax.js';
import type { Module } from '../../modules/module.js';
import { isPackageDeclaration } from '../../modules/packages.js';
import type { TypeShape } from './shape.js';

/** The comment directly before a member, or on the lines above it. */
function commentBefore(text: string, start: number): string | undefined {
  let end = start;
  while (/[\s|]/.test(text[end - 1] ?? '')) end--;
  if (text.endsWith('*/', end)) {
    const open = text.lastIndexOf('/*', end - 3);
    const isOwn = !lineBefore(text, open).trim() || /^[ \t]*$/.test(text.slice(end, start));
    return isOwn ? text.slice(open, end) : undefined;
  }
  let from = end;
  // `// | 'old'` is a member that was commented out.
  for (let line; /^\s*\/\/(?!\s*\|)/.test((line = lineBefore(text, from)));)
    from -= line.length + 1;
  return from < end ? text.slice(from, end) : undefined;
}

/** In `tier: 'a' | 'b', // Text` the comment is the parameter's, so the member must start its line. */
function commentAfter(text: string, start: number, end: number): string | undefined {
  const pattern = /[ \t,;]*(\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t,;]*$))/my;
  pattern.lastIndex = end;
  const comment = pattern.exec(text)?.[1];
  return comment && /^[\s|]*$/.test(lineBefore(text, start)) ? comment : undefined;
}

/** The description of the member between `start` and `end`. In a package, only doc comments count. */
export function choiceComment(
  path: string,
  text: string,
  start: number,
  end: number,
): string | undefined {
  const source = commentAfter(text, start, end) ?? commentBefore(text, start);
  if (!source) return undefined;
  const fromPackage = isPackageDeclaration(path);
  const comments = parseText(source).comments.filter(
    (comment) => !isDirective(comment) && (!fromPackage || isDocComment(comment)),
  );
  return readParamComments(comments, fromPackage).tags?.description as string | undefined;
}

/** Adds the comment on `node` to its shape, if that is a literal. */
export function describedChoice({ path, text }: Module, node: Node, shape: TypeShape): TypeShape {
  const description = shape.kind === 'literal' && choiceComment(path, text, node.start, node.end);
  return description ? { ...shape, description } : shape;
}
