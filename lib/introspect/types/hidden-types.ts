// Detects annotations that hide something: an outer type parameter, or a schema's validation.
import type { FunctionNode, Node } from '../function/ast.js';
import { contains, isFunction, propertyKey, visit } from '../function/syntax.js';
import { lookUp, resolveName } from '../modules/bindings.js';
import { namingParent } from '../modules/function-context.js';
import type { NodeInModule } from '../modules/module.js';
import { enclosingFunction, nameParts, typeArgumentsOf } from './type-syntax.js';

/** A type parameter of a function or class around the command. Its value depends on the caller. */
type OuterTypeParameter = { name: string; belongsToFunction: boolean };

/** Finds the first one in a type. Callbacks are skipped, since a user cannot enter a function. */
export function findOuterTypeParameter(
  { module, node: type }: NodeInModule,
  fn: FunctionNode,
): OuterTypeParameter | undefined {
  const callbacks: Node[] = [];
  let found: OuterTypeParameter | undefined;
  visit(type, (node) => {
    if (/^TS(?:FunctionType|MethodSignature)$/.test(node.type)) callbacks.push(node);
    const name = node.typeName?.name;
    if (!name || callbacks.some((callback) => contains(callback, node))) return;
    const declaration = lookUp({ module, node }, name, 'type')[0]?.node;
    if (declaration?.type !== 'TSTypeParameter') return;
    const owner = module.parents.get(module.parents.get(declaration)!);
    if (owner && owner !== fn && contains(owner, fn))
      found ??= { name, belongsToFunction: isFunction(owner) };
  });
  return found;
}

/** Finds the function or class that creates this function, and the keys that lead to it there. */
export function findFactory({
  module,
  node,
}: NodeInModule): { factory: Node; keys: string[] } | undefined {
  const parent = namingParent({ module, node });
  const key = parent && propertyKey(parent);
  if (key !== undefined && /^(?:Method|Property)Definition$/.test(parent!.type))
    return { factory: module.parents.get(module.parents.get(parent!)!)!, keys: [key] };
  if (parent?.type === 'Property') {
    const outer = findFactory({ module, node: module.parents.get(parent)! });
    return outer && key !== undefined ? { ...outer, keys: [...outer.keys, key] } : undefined;
  }
  const isReturned =
    parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression';
  const factory = isReturned ? enclosingFunction(module, parent) : undefined;
  return factory && { factory, keys: [] };
}

/** The equivalents of `z.infer` in Zod, Valibot, ArkType, Yup, TypeBox, Superstruct and Effect. */
const INFER = /^(?:[Ii]nfer(?:Input|Output|Type|In|Out)?|input|output|TypeOf|Static|Type)$/;
const MAX_ALIAS_DEPTH = 9;

export function isInferredFromSchema({ module, node }: NodeInModule, depth = 0): boolean {
  if (node.type === 'TSTypeQuery' && node.exprName.type === 'TSQualifiedName')
    return /^(?:infer\w*|Type)$/.test(node.exprName.right.name);
  if (node.type === 'TSIntersectionType')
    return node.types.some((part) => isInferredFromSchema({ module, node: part }, depth));
  if (node.type !== 'TSTypeReference' || depth > MAX_ALIAS_DEPTH) return false;
  const names = nameParts(node.typeName);
  if (typeArgumentsOf(node)[0]?.type === 'TSTypeQuery' && INFER.test(names.at(-1)!)) return true;
  const [alias] = resolveName({ module, node }, names, 'type');
  if (alias?.node.type !== 'TSTypeAliasDeclaration') return false;
  return isInferredFromSchema({ module: alias.module, node: alias.node.typeAnnotation }, depth + 1);
}
