// Small questions about the syntax of types and parameters.
import type { FunctionNode, Node } from '../function/ast.js';
import { isFunction } from '../function/syntax.js';
import type { Module } from '../modules/module.js';

/** Returns `['a', 'b', 'C']` for the type name `a.b.C`. */
export const nameParts = (node: Node): string[] =>
  node.type === 'TSQualifiedName' ? [...nameParts(node.left), node.right.name] : [node.name!];

export const typeArgumentsOf = (node: Node): Node[] =>
  (node.typeArguments ?? node.typeParameters)?.params ?? [];

export const isAsConst = (node: Node): boolean => node.typeAnnotation?.typeName?.name === 'const';

export const withoutDefault = (parameter: Node): Node => parameter.left ?? parameter;

/** Returns the node itself if it is a function, and otherwise the closest function around it. */
export const enclosingFunction = (
  module: Module,
  node: Node | undefined,
): FunctionNode | undefined =>
  !node || isFunction(node) ? node : enclosingFunction(module, module.parents.get(node));
