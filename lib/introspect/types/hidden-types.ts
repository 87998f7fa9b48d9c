// Detects annotations that hide something: an outer type parameter, or a schema's validation.
import type { Node } from '../function/ast.js';
import { contains, isFunction, nodesIn, propertyKey } from '../function/syntax.js';
import { lookUp, resolveName } from '../modules/bindings.js';
import { namingParent } from '../modules/function-context.js';
import { ancestorsOf, type FunctionInModule, type NodeInModule } from '../modules/module.js';
import { enclosingFunction, nameParts, typeArgumentsOf } from './type-syntax.js';

const MAX_DEPTH = 9;

/** The generic functions and classes around a function. Their callers choose some of its types. */
export const genericsAround = (fn: NodeInModule): Node[] =>
  ancestorsOf(fn).filter(({ typeParameters }) => typeParameters);

/**
 * Finds the generic function or class around `fn` that declares a name in a type, as one of its type
 * parameters or as a local type. Callbacks are skipped, since a user cannot enter a function.
 */
export function genericOwnerOf(
  { module, node: type }: NodeInModule,
  fn: FunctionInModule,
): Node | undefined {
  const generics = module === fn.module ? genericsAround(fn) : [];
  const nodes = generics.length > 0 ? nodesIn(type) : [];
  const callbacks = nodes.filter((node) => /^TS(?:FunctionType|MethodSignature)$/.test(node.type));
  const declarations = nodes
    .filter((node) => node.typeName?.name && !callbacks.some((each) => contains(each, node)))
    .flatMap((node) => lookUp({ module, node }, node.typeName!.name!, 'type'))
    .filter(({ node }) => !contains(fn.node, node));
  return generics.find((owner) => declarations.some(({ node }) => contains(owner, node)));
}

/** A function or class that creates another function, and the keys that lead to that in its result. */
type Factory = { factory: Node; keys: string[] };

/** Returns the uses of a name that is declared inside a function. */
function localReferencesTo({ module, node: id }: NodeInModule, declaration: Node): Node[] {
  const scope = ancestorsOf({ module, node: declaration }).find(isFunction);
  return (scope ? nodesIn(scope) : [])
    .filter(
      (node) => node.type === 'Identifier' && node.name === id.name && node.start !== id.start,
    )
    .filter((node) => lookUp({ module, node }, id.name!, 'value')[0]?.node === declaration);
}

export function findFactory({ module, node }: NodeInModule, depth = 0): Factory | undefined {
  const parent = namingParent({ module, node });
  if (!parent || depth > MAX_DEPTH) return undefined;
  const follow = (next: Node) => findFactory({ module, node: next }, depth + 1);
  const declaration = node.type === 'FunctionDeclaration' ? node : parent;
  if (declaration.id?.name)
    return localReferencesTo({ module, node: declaration.id }, declaration)
      .map(follow)
      .find(Boolean);
  if (parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression')
    return { factory: enclosingFunction(module, parent)!, keys: [] };
  const key =
    parent.value && contains(parent.value as Node, node) ? propertyKey(parent) : undefined;
  if (key === undefined) return undefined;
  const container = module.parents.get(parent)!;
  if (container.type === 'ClassBody')
    return { factory: module.parents.get(container)!, keys: [key] };
  const outer = follow(container);
  return outer && { ...outer, keys: [...outer.keys, key] };
}

/** The equivalents of `z.infer` in Zod, Valibot, ArkType, Yup, TypeBox, Superstruct and Effect. */
const INFER = /^(?:[Ii]nfer(?:Input|Output|Type|In|Out)?|input|output|TypeOf|Static|Type)$/;

export function isInferredFromSchema({ module, node }: NodeInModule, depth = 0): boolean {
  if (node.type === 'TSTypeQuery' && node.exprName.type === 'TSQualifiedName')
    return /^(?:infer\w*|Type)$/.test(node.exprName.right.name);
  if (node.type === 'TSIntersectionType')
    return node.types.some((part) => isInferredFromSchema({ module, node: part }, depth));
  if (node.type !== 'TSTypeReference' || depth > MAX_DEPTH) return false;
  const names = nameParts(node.typeName);
  if (typeArgumentsOf(node)[0]?.type === 'TSTypeQuery' && INFER.test(names.at(-1)!)) return true;
  const [alias] = resolveName({ module, node }, names, 'type');
  if (alias?.node.type !== 'TSTypeAliasDeclaration') return false;
  return isInferredFromSchema({ module: alias.module, node: alias.node.typeAnnotation }, depth + 1);
}
