// The comments of a type's members, which are the same whichever reader found the member.
import type { Comment } from 'acorn';
import type { Tags } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import type { Owner } from '../function/attach.js';
import { commentsIn, described, parametersOf, readSignature } from '../function/parameters.js';
import { isFunction, parseText } from '../function/syntax.js';
import type { Module, Place } from '../modules/module.js';
import { docBefore, docOf } from '../modules/nodes.js';
import { isForeign } from '../modules/packages.js';

const attached = new WeakMap<Node, Map<Owner, Comment[]>>();

/** The tags of a member of an interface or of an object type. */
export function memberTags({ module, node }: Place): Tags | undefined {
  if (isForeign(module.path)) {
    const doc = docBefore(module, node.start);
    return doc && described([doc], true).tags;
  }
  const body = module.parents.get(node)!;
  const members = body.type === 'TSInterfaceBody' ? body.body : (body.members ?? body.properties!);
  if (!attached.has(body)) attached.set(body, commentsIn(module, body, members));
  return described(attached.get(body)!.get(node)).tags;
}

const HOLDERS = /^(?:TSInterfaceBody|TSTypeLiteral|ObjectExpression)$/;
const slots = new WeakMap<Node, Map<number, Node>>();

/** The member or parameter that starts at a position. */
function slotAt({ root, parents }: Module, start: number): Node | undefined {
  if (!slots.has(root)) {
    const all = [...parents].filter(
      ([node, parent]) =>
        parent &&
        (HOLDERS.test(parent.type) || (isFunction(parent) && parametersOf(parent).includes(node))),
    );
    slots.set(root, new Map(all.map(([node]) => [node.start, node])));
  }
  return slots.get(root)!.get(start);
}

/** The tags of what the checker found declared at `start`, behind the comments in `leading`. */
export function tagsAt(
  from: Module,
  path: string,
  start: number,
  leading: string,
): Tags | undefined {
  const module = isForeign(path) ? undefined : from.open(path);
  const node = module && slotAt(module, start);
  if (!module || !node) {
    const doc = leading.includes('/**') ? docBefore(parseText(leading), leading.length) : undefined;
    return doc && described([doc], isForeign(path)).tags;
  }
  const fn = module.parents.get(node)!;
  if (!isFunction(fn) || !fn.body) return isFunction(fn) ? undefined : memberTags({ module, node });
  const { parameters } = readSignature({ syntax: module, fn, doc: docOf({ module, node: fn }) });
  return parameters[parametersOf(fn).indexOf(node)]?.tags;
}
