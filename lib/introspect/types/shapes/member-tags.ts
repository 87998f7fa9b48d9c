// Reads the comments on the members of a type. Both readers use this, so their help is the same.
import type { Comment } from 'acorn';
import type { Tags } from '../../../signature/signature.js';
import type { Node } from '../../function/ast.js';
import type { Owner } from '../../function/attach.js';
import { commentsIn, described, parametersOf, readSignature } from '../../function/parameters.js';
import { isFunction, parseText } from '../../function/syntax.js';
import type { Module, Place } from '../../modules/module.js';
import { docBefore, docOf } from '../../modules/nodes.js';
import { isForeign } from '../../modules/packages.js';

const commentsByBody = new WeakMap<Node, Map<Owner, Comment[]>>();

/** Returns the tags of a member of an interface, an object type or an object literal. */
export function memberTags({ module, node }: Place): Tags | undefined {
  if (isForeign(module.path)) {
    const doc = docBefore(module, node.start);
    return doc && described([doc], true).tags;
  }
  const body = module.parents.get(node)!;
  const members = body.type === 'TSInterfaceBody' ? body.body : (body.members ?? body.properties!);
  if (!commentsByBody.has(body)) commentsByBody.set(body, commentsIn(module, body, members));
  return described(commentsByBody.get(body)!.get(node)).tags;
}

const HAS_MEMBERS = /^(?:TSInterfaceBody|TSTypeLiteral|ObjectExpression)$/;
const declarationsByFile = new WeakMap<Node, Map<number, Node>>();

function memberOrParameterAt({ root, parents }: Module, start: number): Node | undefined {
  if (!declarationsByFile.has(root)) {
    const byStart = new Map<number, Node>();
    for (const [node, parent] of parents) {
      const isParameter = parent && isFunction(parent) && parametersOf(parent).includes(node);
      if (isParameter || (parent && HAS_MEMBERS.test(parent.type))) byStart.set(node.start, node);
    }
    declarationsByFile.set(root, byStart);
  }
  return declarationsByFile.get(root)!.get(start);
}

/** A declaration that the checker found. `leading` is the comments and space before `start`. */
type Declaration = { path: string; start: number; leading: string };

export function declarationTags(from: Module, declaration: Declaration): Tags | undefined {
  const { path, start, leading } = declaration;
  const module = isForeign(path) ? undefined : from.open(path);
  const node = module && memberOrParameterAt(module, start);
  if (!module || !node) {
    const doc = leading.includes('/**') ? docBefore(parseText(leading), leading.length) : undefined;
    return doc && described([doc], isForeign(path)).tags;
  }
  const fn = module.parents.get(node)!;
  if (!isFunction(fn)) return memberTags({ module, node });
  if (!fn.body) return undefined;
  const { parameters } = readSignature({ syntax: module, fn, doc: docOf({ module, node: fn }) });
  return parameters[parametersOf(fn).indexOf(node)]?.tags;
}
