// Reads the comments on the members of a type. Both readers use this, so their help is the same.
import type { Comment } from 'acorn';
import type { Tags } from '../../../signature/signature.js';
import { getOrAdd } from '../../../util/memo.js';
import type { Node } from '../../function/ast.js';
import type { CommentOwner } from '../../function/attach.js';
import { isDocComment } from '../../function/comment-text.js';
import {
  commentsByMember,
  parametersOf,
  readParamComments,
  readSignature,
} from '../../function/parameters.js';
import { isFunction } from '../../function/syntax.js';
import { docCommentBefore, docCommentOf, lastDocComment } from '../../modules/function-context.js';
import type { Module, NodeInModule } from '../../modules/module.js';
import { isPackageDeclaration } from '../../modules/packages.js';

const commentsByBody = new WeakMap<Node, Map<CommentOwner, Comment[]>>();

/** In a type with doc comments, `// Output options` above several members describes none of them. */
function isHeading(
  comment: Comment,
  member: Node,
  next: Node | undefined,
  owned: Map<CommentOwner, Comment[]>,
  text: string,
): boolean {
  const isLineAbove = (each: Comment, node: Node): boolean =>
    each.type === 'Line' && each.start < node.start;
  if (!isLineAbove(comment, member)) return false;
  const own = owned.get(member)!;
  // A comment with a tag is meant for fncli, with all its lines.
  if (own.some((each) => each.type === 'Line' && each.value.includes('@'))) return false;
  if (own.some(isDocComment)) return true;
  if (!next || /\n\s*\n/.test(text.slice(member.end, next.start))) return false;
  if (owned.get(next)?.some((each) => isLineAbove(each, next))) return false;
  return [...owned.values()].flat().some(isDocComment);
}

/** Returns the tags of a member of an interface, an object type or an object literal. */
export function memberTags({ module, node }: NodeInModule): Tags | undefined {
  if (isPackageDeclaration(module.path)) {
    const doc = docCommentBefore(module, node.start);
    return doc && readParamComments([doc], true).tags;
  }
  const body = module.parents.get(node)!;
  const members: Node[] =
    body.type === 'TSInterfaceBody' ? body.body : (body.members ?? body.properties!);
  const owned = getOrAdd(commentsByBody, body, () => commentsByMember(module, body, members));
  const next = members[members.indexOf(node) + 1];
  const comments = owned
    .get(node)
    ?.filter((each) => !isHeading(each, node, next, owned, module.text));
  return readParamComments(comments).tags;
}

const HAS_MEMBERS = /^(?:TSInterfaceBody|TSTypeLiteral|ObjectExpression)$/;
const declarationsByFile = new WeakMap<Node, Map<number, Node>>();

function memberOrParameterAt({ root, parents }: Module, start: number): Node | undefined {
  const declarations = getOrAdd(declarationsByFile, root, () => {
    const byStart = new Map<number, Node>();
    for (const [node, parent] of parents) {
      const isParameter = parent && isFunction(parent) && parametersOf(parent).includes(node);
      if (isParameter || (parent && HAS_MEMBERS.test(parent.type))) byStart.set(node.start, node);
    }
    return byStart;
  });
  return declarations.get(start);
}

/** A declaration that the checker found. `leading` is the comments and space before `start`. */
type Declaration = { path: string; start: number; leading: string };

export function declarationTags(from: Module, declaration: Declaration): Tags | undefined {
  const { path, start, leading } = declaration;
  const module = isPackageDeclaration(path) ? undefined : from.open(path);
  const node = module && memberOrParameterAt(module, start);
  if (!module || !node) {
    const doc = lastDocComment(leading);
    return doc && readParamComments([doc], isPackageDeclaration(path)).tags;
  }
  const fn = module.parents.get(node)!;
  if (!isFunction(fn)) return memberTags({ module, node });
  if (!fn.body) return undefined;
  const doc = docCommentOf({ module, node: fn });
  const { parameters } = readSignature({ syntax: module, fn, doc });
  return parameters[parametersOf(fn).indexOf(node)]?.tags;
}
