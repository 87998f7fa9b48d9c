// Names in an annotation that make it say less than it seems to.
import type { Fn, Node } from '../function/ast.js';
import { isFunction, keyOf, visit } from '../function/syntax.js';
import { lookUp, resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { holderOf } from '../modules/nodes.js';
import { namesOf } from './resolve.js';

/** A type parameter of something around a function, which only a use of that thing settles. */
export interface Open {
  name: string;
  ofFunction: boolean;
}

/** The first one in a type, outside the callbacks in it, which nobody can type anyway. */
export function openIn({ module, node: type }: Place, fn: Fn): Open | undefined {
  const callbacks: Node[] = [];
  const found: [Node, Open][] = [];
  visit(type, (node) => {
    if (/^TS(?:FunctionType|MethodSignature)$/.test(node.type)) callbacks.push(node);
    const name = node.typeName?.name;
    const declared = name && lookUp({ module, node }, name, 'type')[0]?.node;
    if (!declared || declared.type !== 'TSTypeParameter') return;
    const owner = module.parents.get(module.parents.get(declared)!);
    if (owner && owner !== fn && owner.start <= fn.start && fn.end <= owner.end)
      found.push([node, { name, ofFunction: isFunction(owner) }]);
  });
  const inCallback = ({ start, end }: Node): boolean =>
    callbacks.some((each) => each.start <= start && end <= each.end);
  return found.find(([node]) => !inCallback(node))?.[1];
}

/** The function that returns this one, and the keys that lead to it in the result. */
export function makerOf({ module, node }: Place): { maker: Node; keys: string[] } | undefined {
  let outer = holderOf({ module, node });
  if (outer?.type === 'Property') {
    const key = keyOf(outer);
    const above = makerOf({ module, node: module.parents.get(outer)! });
    return above && key !== undefined ? { ...above, keys: [...above.keys, key] } : undefined;
  }
  if (outer?.type !== 'ReturnStatement' && outer?.type !== 'ArrowFunctionExpression')
    return undefined;
  while (outer && !isFunction(outer)) outer = module.parents.get(outer);
  return outer && { maker: outer, keys: [] };
}

/** What Zod, Valibot, ArkType, Yup, TypeBox, Superstruct and Effect call the type of a schema. */
const INFERS = /^(?:[Ii]nfer(?:Input|Output|Type|In|Out)?|input|output|TypeOf|Static|Type)$/;

/** Whether a type is inferred from a schema, behind any aliases. */
export function isInferred({ module, node }: Place, depth = 0): boolean {
  if (node.type === 'TSTypeQuery' && node.exprName.type === 'TSQualifiedName')
    return /^(?:infer\w*|Type)$/.test(node.exprName.right.name);
  if (node.type === 'TSIntersectionType')
    return node.types.some((each) => isInferred({ module, node: each }, depth));
  if (node.type !== 'TSTypeReference' || depth > 9) return false;
  const names = namesOf(node.typeName);
  const [first] = (node.typeArguments ?? node.typeParameters)?.params ?? [];
  if (first?.type === 'TSTypeQuery' && INFERS.test(names.at(-1)!)) return true;
  const [alias] = resolveName({ module, node }, names, 'type');
  const inner = alias?.node.type === 'TSTypeAliasDeclaration' && alias.node.typeAnnotation;
  return inner ? isInferred({ module: alias.module, node: inner }, depth + 1) : false;
}
