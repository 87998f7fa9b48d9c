// Handles a function whose types depend on the type parameters of a function or class around it.
import type { Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import {
  contains,
  isFunction,
  lastName,
  nodesIn,
  propertyKey,
  stringOf,
  valueOf,
} from '../function/syntax.js';
import { type Binding, lookUp } from '../modules/bindings.js';
import { functionName, namingParent } from '../modules/function-context.js';
import { ancestorsOf, type FunctionInModule, type NodeInModule } from '../modules/module.js';
import { acceptsString, includesString, type TypeOrigin } from './origins.js';
import { enclosingFunction, nameParts, typeArgumentsOf } from './type-syntax.js';

const MAX_DEPTH = 9;

/** The generic functions and classes around a function. Their callers choose some of its types. */
export const genericsAround = (fn: NodeInModule): Node[] =>
  // A method's type parameters are on the definition around its function.
  ancestorsOf(fn).filter((outer) => outer.typeParameters && valueOf(outer) !== fn.node);

/**
 * Finds the generic function or class around `fn` that declares a name in a type, as a type
 * parameter or a local name. The callbacks in a parameter's type do not matter, as no user enters one.
 */
export function genericOwnerOf(
  { module, node: type }: NodeInModule,
  fn: FunctionInModule,
  skipsCallbacks = true,
): Node | undefined {
  const generics = module === fn.module ? genericsAround(fn) : [];
  const nodes = generics.length > 0 ? nodesIn(type) : [];
  const callbacks = skipsCallbacks
    ? nodes.filter((node) => /^TS(?:FunctionType|MethodSignature)$/.test(node.type))
    : [];
  const declarationsOf = (node: Node): Binding[] => {
    const [name] = nameParts((node.typeName ?? node.exprName)!);
    return lookUp({ module, node }, name!, node.typeName ? 'type' : 'typeof');
  };
  const declarations = nodes
    .filter(
      (node) => (node.typeName ?? node.exprName) && !callbacks.some((each) => contains(each, node)),
    )
    .flatMap(declarationsOf)
    .filter(({ node }) => !contains(fn.node, node));
  return generics.find((owner) => declarations.some(({ node }) => contains(owner, node)));
}

/** Finds the generic function or class that a parameter's type depends on, wherever that is from. */
export function genericOwnerIn(
  { annotation, query }: TypeOrigin,
  fn: FunctionInModule,
  parameter: Node,
): Node | undefined {
  const source = query?.inferredFrom as Node | undefined;
  if (!source) return annotation && genericOwnerOf(annotation, fn);
  // Any name in a default may have a type parameter as its type.
  if (source === parameter.right) return genericsAround(fn)[0];
  return genericOwnerOf({ module: fn.module, node: source }, fn, false);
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

/** Whether a generic call's type arguments, or else its callbacks or its values, allow strings. */
function isStringCall({ module, node: call }: NodeInModule): boolean | undefined {
  const types = typeArgumentsOf(call);
  if (types.length > 0) return types.every((type) => includesString(module, type));
  const args = call.arguments as Node[];
  const parameters = args.filter(isFunction).flatMap(parametersOf);
  if (parameters.length > 0) return parameters.every((each) => acceptsString(module, each));
  const hasOnlyStrings = args.length > 0 && args.every((each) => stringOf(each) !== undefined);
  return hasOnlyStrings || undefined;
}

/** Returns the calls of a function or class in its own file. They are matched by name. */
function callsByName({ module, node }: NodeInModule): NodeInModule[] {
  const name = functionName({ module, node: valueOf(node) });
  return nodesIn(module.root)
    .filter(({ callee }) => name && callee && lastName(callee) === name)
    .map((call) => ({ module, node: call }));
}

/**
 * Whether the syntax shows that a string fits the type parameters of `owner`. Unless `call` is known,
 * every call in its file must show that. `ifUnclear` is the result for a call that shows nothing.
 */
export function allowsString(
  owner: NodeInModule,
  call?: NodeInModule,
  ifUnclear = false,
  depth = 0,
): boolean {
  const calls = call ? [call] : callsByName(owner);
  const shows = (each: NodeInModule): boolean => {
    // A call inside another generic function may pass on that function's type parameter.
    const [outer] = genericsAround(each);
    const outerAllows =
      !outer || allowsString({ ...each, node: outer }, undefined, false, depth + 1);
    return outerAllows && (isStringCall(each) ?? ifUnclear);
  };
  return depth < MAX_DEPTH && calls.length > 0 && calls.every(shows);
}
