// Works out the type that TypeScript infers for a constant or an enum.
import { once } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import { literal, opaque } from '../function/build-types.js';
import { readDefault } from '../function/defaults.js';
import {
  dottedName,
  isFunction,
  isTransparent,
  propertyKey,
  unwrapExpression,
} from '../function/syntax.js';
import { enumMemberName, enumValue, resolveConstant } from '../modules/constants.js';
import type { Module } from '../modules/module.js';
import { describedChoice } from './shapes/choice-comments.js';
import {
  ANY,
  FUNCTION,
  type LazyShape,
  needsChecker,
  objectShape,
  type TupleElement,
  type TypeShape,
  unionShape,
} from './shapes/shape.js';
import { isAsConst } from './type-syntax.js';

type Enum = Node<'TSEnumDeclaration'>;

const INFERRED = needsChecker('its type is inferred from an expression');
const MAX_DEPTH = 20;

function scalarShape(module: Module, node: Node, asConst: boolean, label?: string): TypeShape {
  if (node.type === 'Literal' && node.raw === 'null') return { kind: 'null' };
  const constants = (name: Node) => resolveConstant(module, name);
  const { type, holds, literal: value } = readDefault(node, constants);
  const widened: TypeShape = type ? { kind: type } : ANY;
  if (holds) return holds === 'list' ? { kind: 'list', item: () => widened } : INFERRED;
  if (!asConst || typeof value !== 'string') return type ? widened : INFERRED;
  if (type === 'bigint') return opaque(`the type ${value}n`);
  if (type === 'number') return literal(Number(value), label);
  return literal(type === 'boolean' ? value === 'true' : value);
}

/** The user enters the value of a string member, but the name of a numeric member. */
export function enumMemberShape(module: Module, node: Enum, name: string): TypeShape {
  const value = enumValue(node, name);
  const shape = value && scalarShape(module, value, true, name);
  if (shape?.kind !== 'literal') return needsChecker('its enum has computed members');
  const member = node.members.find((each) => enumMemberName(each) === name)!;
  return describedChoice(module, member, shape);
}

export const enumShape = (module: Module, node: Enum): TypeShape =>
  unionShape(node.members.map((member) => enumMemberShape(module, node, enumMemberName(member))));

/** Returns the elements that one item adds to an array literal. A spread can add several. */
function elementsOf(item: Node, shapeOf: (value: Node) => TypeShape): TupleElement[] {
  const rest = item.type === 'SpreadElement';
  const shape = shapeOf(rest ? item.argument : item);
  if (!rest) return [{ optional: false, rest, type: () => shape }];
  if (shape.kind === 'tuple') return shape.elements;
  return [{ optional: false, rest, type: shape.kind === 'list' ? shape.item : () => INFERRED }];
}

export const widenToList = (elements: TupleElement[]): TypeShape => ({
  kind: 'list',
  item: () => unionShape(elements.map(({ type }) => type())),
});

function objectWithKeys(keys: string[], typeAt: (index: number) => TypeShape): TypeShape {
  const lazyAt = (index: number): LazyShape => once(() => typeAt(index));
  return objectShape(keys.map((key, index) => [key, { optional: false, type: lazyAt(index) }]));
}

/** With `asConst`, literal types are kept, so `'a'` is not widened to `string`. */
export function valueShape(module: Module, value: Node, asConst: boolean, depth = 0): TypeShape {
  for (let at = value; isTransparent(at); at = at.expression) asConst ||= isAsConst(at);
  const node = unwrapExpression(value);
  const nested = (inner: Node, keepLiterals = asConst): TypeShape =>
    depth < MAX_DEPTH ? valueShape(module, inner, keepLiterals, depth + 1) : INFERRED;
  const constant = resolveConstant(module, node);
  if (constant) return nested(constant);
  if (isFunction(node)) return FUNCTION;
  if (node.type === 'TSEnumDeclaration') {
    const names = node.members.map(enumMemberName);
    return objectWithKeys(names, (index) => enumMemberShape(module, node, names[index]!));
  }
  if (node.arguments?.[0] && dottedName(node.callee) === 'Object.freeze')
    return nested(node.arguments[0], true);
  if (node.elements?.length && node.elements.every((item) => item !== null)) {
    const elements = node.elements.flatMap((item) => elementsOf(item, nested));
    return asConst ? { kind: 'tuple', elements } : widenToList(elements);
  }
  if (node.type !== 'ObjectExpression') return scalarShape(module, node, asConst);
  const keys = node.properties.map(propertyKey);
  if (!keys.every((key) => key !== undefined)) return INFERRED;
  return objectWithKeys(keys, (index) => nested(node.properties[index]!.value!));
}
