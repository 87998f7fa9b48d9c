// Finds a function's name, doc comment and overloads in the nodes around it.
import type { Comment } from 'acorn';
import { getOrAdd } from '../../util/memo.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { isDirective, isDocComment } from '../function/comment-text.js';
import {
  commentIndex,
  isFunction,
  isTransparent,
  parseText,
  propertyKey,
  type Syntax,
  valueOf,
} from '../function/syntax.js';
import type { NodeInModule } from './module.js';

const lineStartCache = new WeakMap<Syntax, number[]>();

export function lineStarts(syntax: Syntax): number[] {
  const ends = syntax.text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
  return getOrAdd(lineStartCache, syntax, () => [
    0,
    ...Array.from(ends, (end) => end.index + end[0].length),
  ]);
}

/** Returns the expressions that a function may return. */
export function returnedExpressions(fn: FunctionNode): Node[] {
  const returnsIn = (node: Node | null | undefined): Node[] => {
    if (!node || isFunction(node)) return [];
    if (node.type === 'ReturnStatement') return node.argument ? [node.argument] : [];
    const { body, consequent, alternate, cases, block, handler } = node;
    return [body, consequent, alternate, cases, block, handler].flat().flatMap(returnsIn);
  };
  return fn.body.type === 'BlockStatement' ? returnsIn(fn.body) : [fn.body];
}

/** Returns the parent that determines a function's name, skipping type assertions. */
export function namingParent({ module, node }: NodeInModule): Node | undefined {
  let parent = module.parents.get(node);
  while (parent && isTransparent(parent)) parent = module.parents.get(parent);
  return parent;
}

/** Returns the `name` that a function has at run time, or ''. */
export function functionName(place: NodeInModule): string {
  const parent = namingParent(place);
  if (place.node.id) return place.node.id.name ?? '';
  if (!parent || isFunction(parent)) return '';
  const assignedName = parent.key ? propertyKey(parent) : (parent.id ?? parent.left)?.name;
  return assignedName ?? (parent.type === 'ExportDefaultDeclaration' ? 'default' : '');
}

/** Returns where the text of `toString` can start at the earliest. A method starts at its key. */
export function functionTextStart(place: NodeInModule): number {
  const parent = namingParent(place);
  const isMethod = parent?.method || parent?.type === 'MethodDefinition';
  return isMethod ? parent.start : place.node.start;
}

const SHARES_DOC =
  /^(?:Property|(?:Method|Property)Definition|Variable(?:Declarator|Declaration)|Export\w+|(?:Await|Assignment|Unary)Expression|ExpressionStatement)$/;
const FILE_LEVEL_TAG =
  /@(?:license|preserve|file|fileoverview|module|packageDocumentation|callback|import\s+[{*]|typedef(?![^]*@param))(?!\w)/;

/** Returns the doc comment directly before a position. */
export function docCommentBefore(
  { text, comments }: Syntax,
  position: number,
): Comment | undefined {
  let end = position;
  for (let index = commentIndex(comments, position) - 1; index >= 0; index--) {
    const comment = comments[index]!;
    if (text.slice(comment.end, end).trim()) return undefined;
    if (isDocComment(comment) && !isDirective(comment))
      return FILE_LEVEL_TAG.test(comment.value) ? undefined : comment;
    end = comment.start;
  }
  return undefined;
}

/** Returns the doc comment at the end of a text that has only comments in it. */
export const lastDocComment = (text: string): Comment | undefined =>
  text.includes('/**') ? docCommentBefore(parseText(text), text.length) : undefined;

function overloadsBefore(outer: Node, implementation: Node): Node[] {
  const name = (statement: Node): string | undefined =>
    (statement.declaration ?? statement).id?.name ?? propertyKey(statement);
  const isOverload = (each: Node | undefined): boolean =>
    each !== undefined &&
    valueOf(each.declaration ?? each).type.startsWith('TSDeclare') &&
    name(each) === name(implementation);
  const body: Node[] = Array.isArray(outer.body) ? outer.body : [];
  let index = body.indexOf(implementation);
  while (isOverload(body[index - 1])) index--;
  return body.slice(index, body.indexOf(implementation));
}

/** Returns the overloads of a function or method, each as a function without a body. */
export function overloadsOf({ module, node }: NodeInModule): Node[] {
  const parent = module.parents.get(node);
  const statement = parent && /^(?:Export|MethodDefinition)/.test(parent.type) ? parent : node;
  const outer = module.parents.get(statement);
  const all = outer ? overloadsBefore(outer, statement) : [];
  return all.map((each) => valueOf(each.declaration ?? each));
}

/** Returns the doc comment above a function, or above the declaration, property or call it is in. */
export function docCommentOf({ module, node }: NodeInModule): Comment | undefined {
  for (let inner = node; ; inner = module.parents.get(inner)!) {
    const outer = module.parents.get(inner);
    const doc = docCommentBefore(
      module,
      Math.min(inner.start, inner.decorators?.[0]?.start ?? Infinity),
    );
    if (doc || !outer) return doc;
    const [overload] = overloadsBefore(outer, inner);
    if (overload) return docCommentBefore(module, overload.start);
    const isFirstArgument = outer.type === 'CallExpression' && outer.arguments[0] === inner;
    if (outer.type === 'VariableDeclaration' && outer.declarations[0] !== inner) return undefined;
    if (!isFirstArgument && !isTransparent(outer) && !SHARES_DOC.test(outer.type)) return undefined;
  }
}
