// The type that TypeScript infers from a constant.
import { compact } from '../../compact.js';
import type { Declared, Parameter } from '../../signature.js';
import type { Node } from '../function/ast.js';
import { listOf, literalType, unionOf, unserved } from '../function/combine.js';
import { readDefault } from '../function/defaults.js';
import { dottedName, isWrapper, keyOf, unwrap } from '../function/syntax.js';
import { constantIn, enumValue, memberName } from '../modules/constants.js';
import type { Module } from '../modules/module.js';

type Enum = Node<'TSEnumDeclaration'>;

function scalar(module: Module, node: Node, exact: boolean, text?: string): Declared {
  const { type, holds, literal } = readDefault(node, (reference) => constantIn(module, reference));
  if (!type && !holds) return unserved('a value whose type cannot be told');
  if (!exact || typeof literal !== 'string' || type === 'bigint') return compact({ type, holds });
  if (type === 'number') return literalType(Number(literal), text);
  return type === 'string' ? literalType(literal) : { type };
}

/** A string enum is typed by its values, and a numeric one by its members' names. */
export function enumMemberType(module: Module, node: Enum, name: string): Declared {
  const value = enumValue(node, name);
  const type = value && scalar(module, value, true, name);
  return type?.choices ? type : unserved('an enum with computed members');
}

const enumMembers = (module: Module, node: Enum): Parameter[] =>
  node.members
    .map(memberName)
    .map((name) => ({ name, annotation: enumMemberType(module, node, name) }));

export const enumType = (module: Module, node: Enum): Declared =>
  unionOf(enumMembers(module, node).map(({ annotation }) => annotation!));

/** The type of `typeof x`. `exact` keeps literal types, as `as const` does. */
export function typeOfValue(module: Module, wrapped: Node, exact: boolean, depth = 0): Declared {
  let node = wrapped;
  let literal = exact;
  for (; isWrapper(node); node = node.expression) {
    literal ||= node.typeAnnotation?.typeName?.name === 'const';
  }
  node = unwrap(node);
  const inner = (value: Node, keep = literal): Declared =>
    typeOfValue(module, value, keep, depth + 1);
  const named = depth < 20 && constantIn(module, node);
  if (named) return inner(named);
  if (node.type === 'TSEnumDeclaration') return { members: enumMembers(module, node) };
  if (node.arguments?.[0] && dottedName(node.callee) === 'Object.freeze')
    return inner(node.arguments[0], true);
  if (node.elements?.length && node.elements.every((item) => item !== null)) {
    const items = node.elements.map((item) => ({
      ...inner(item.type === 'SpreadElement' ? item.argument : item),
      holds: undefined,
    }));
    return listOf(unionOf(items.map(compact)));
  }
  if (node.type !== 'ObjectExpression') return scalar(module, node, literal);
  const { properties } = node;
  if (properties.some((each) => keyOf(each) === undefined))
    return unserved('an object with computed members');
  return {
    members: properties.map((each) => ({ name: keyOf(each)!, annotation: inner(each.value!) })),
  };
}
