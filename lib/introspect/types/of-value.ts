// The type that TypeScript infers from a constant.
import type { Node } from '../function/ast.js';
import { literal, opaque } from '../function/combine.js';
import { readDefault } from '../function/defaults.js';
import { dottedName, isFunction, isWrapper, keyOf, unwrap } from '../function/syntax.js';
import { constantIn, enumValue, memberName } from '../modules/constants.js';
import type { Module } from '../modules/module.js';
import { ANY, armsOf, beyondSyntax, either, objectOf, once } from './shape.js';
import type { Element, Shape } from './shape.js';

type Enum = Node<'TSEnumDeclaration'>;

const INFERRED = beyondSyntax('its type is inferred from an expression');

function scalar(module: Module, node: Node, exact: boolean, text?: string): Shape {
  if (node.type === 'Literal' && node.raw === 'null') return { kind: 'null' };
  const found = readDefault(node, (reference) => constantIn(module, reference));
  const { type, holds, literal: value } = found;
  const item: Shape = type ? { kind: type } : ANY;
  if (holds) return holds === 'list' ? { kind: 'list', item: () => item } : INFERRED;
  if (!exact || typeof value !== 'string') return type ? item : INFERRED;
  if (type === 'bigint') return opaque(`the type ${value}n`);
  if (type === 'number') return literal(Number(value), text);
  return literal(type === 'boolean' ? value === 'true' : value);
}

/** A string enum is typed by its values, and a numeric one by its members' names. */
export function enumMemberType(module: Module, node: Enum, name: string): Shape {
  const value = enumValue(node, name);
  const shape = value && scalar(module, value, true, name);
  return shape?.kind === 'literal' ? shape : beyondSyntax('its enum has computed members');
}

export const enumType = (module: Module, node: Enum): Shape =>
  either(node.members.map((member) => enumMemberType(module, node, memberName(member))));

/** The items of an array, with those of what is spread into it. */
function elementsOf(item: Node, shape: Shape): Element[] {
  const element = { optional: false, rest: item.type === 'SpreadElement', type: () => shape };
  if (!element.rest) return [element];
  if (shape.kind === 'tuple') return shape.elements;
  return [{ ...element, type: shape.kind === 'list' ? shape.item : () => INFERRED }];
}

/** The type of `typeof x`. `exact` keeps literal types, as `as const` does. */
export function typeOfValue(module: Module, wrapped: Node, exact: boolean, depth = 0): Shape {
  let node = wrapped;
  let literals = exact;
  for (; isWrapper(node); node = node.expression) {
    literals ||= node.typeAnnotation?.typeName?.name === 'const';
  }
  node = unwrap(node);
  const inner = (value: Node, keep = literals): Shape =>
    depth < 20 ? typeOfValue(module, value, keep, depth + 1) : INFERRED;
  const named = constantIn(module, node);
  if (named) return inner(named);
  if (isFunction(node)) return opaque('a function');
  if (node.type === 'TSEnumDeclaration') {
    const names = node.members.map(memberName);
    const type = (name: string) => (): Shape => enumMemberType(module, node, name);
    return objectOf(names.map((name) => [name, { optional: false, type: type(name) }]));
  }
  if (node.arguments?.[0] && dottedName(node.callee) === 'Object.freeze')
    return inner(node.arguments[0], true);
  if (node.elements?.length && node.elements.every((item) => item !== null)) {
    const elements = node.elements.flatMap((item) =>
      elementsOf(item, inner(item.type === 'SpreadElement' ? item.argument : item)),
    );
    if (literals) return { kind: 'tuple', elements };
    return { kind: 'list', item: () => either(elements.flatMap(({ type }) => armsOf(type()))) };
  }
  if (node.type !== 'ObjectExpression') return scalar(module, node, literals);
  const { properties } = node;
  if (properties.some((each) => keyOf(each) === undefined)) return INFERRED;
  return objectOf(
    properties.map((each) => [
      keyOf(each)!,
      { optional: false, type: once(() => inner(each.value!)) },
    ]),
  );
}
