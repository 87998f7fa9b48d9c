// The type that TypeScript infers from a constant.
import { compact } from '../../compact.js';
import type { Declared } from '../../signature.js';
import { listOf, literalType, unionOf, unserved } from '../function/combine.js';
import { readDefault } from '../function/defaults.js';
import { dottedName, keyOf, unwrap } from '../function/syntax.js';
import type { Loose } from '../function/syntax.js';
import { constantIn, enumMembers, enumValue, memberName } from '../modules/constants.js';
import type { Module, Place } from '../modules/module.js';

function scalar(module: Module, node: Loose, exact: boolean, text?: string): Declared {
  const { type, holds, literal } = readDefault(node, (reference) => constantIn(module, reference));
  if (!type && !holds) return unserved('a value whose type cannot be told');
  if (!exact || typeof literal !== 'string' || type === 'bigint') return compact({ type, holds });
  if (type === 'number') return literalType(Number(literal), text);
  return type === 'string' ? literalType(literal) : { type };
}

/** A string enum is typed by its values, and a numeric one by its members' names. */
export function enumMemberType({ module, node }: Place, name: string): Declared {
  const value = enumValue(node, name);
  const type = value && scalar(module, value, true, name);
  return type?.choices ? type : unserved('an enum with computed members');
}

export const enumType = (place: Place): Declared =>
  unionOf(enumMembers(place.node).map((member) => enumMemberType(place, memberName(member))));

/** The type of `typeof x`. `exact` keeps literal types, as `as const` does. */
export function typeOfValue(module: Module, wrapped: Loose, exact: boolean, depth = 0): Declared {
  let node = wrapped;
  let literal = exact;
  for (; node.expression && node.type.startsWith('TS'); node = node.expression) {
    literal ||= node.typeAnnotation?.typeName?.name === 'const';
  }
  node = unwrap(node);
  const inner = (value: Loose, keep = literal): Declared =>
    typeOfValue(module, value, keep, depth + 1);
  const named = depth < 20 && constantIn(module, node);
  if (named) return inner(named);
  if (node.type === 'TSEnumDeclaration') {
    const names = enumMembers(node).map(memberName);
    return {
      members: names.map((name) => ({ name, annotation: enumMemberType({ module, node }, name) })),
    };
  }
  if (node.callee && dottedName(node.callee) === 'Object.freeze')
    return inner(node.arguments[0], true);
  if (
    node.type === 'ArrayExpression' &&
    node.elements.length > 0 &&
    !node.elements.includes(null)
  ) {
    const items = node.elements.map((item: Loose) => ({
      ...inner(item.type === 'SpreadElement' ? item.argument : item),
      holds: undefined,
    }));
    return listOf(unionOf(items.map(compact)));
  }
  if (node.type !== 'ObjectExpression') return scalar(module, node, literal);
  const properties: Loose[] = node.properties;
  if (properties.some((each) => keyOf(each) === undefined))
    return unserved('an object with computed members');
  return {
    members: properties.map((each) => ({ name: keyOf(each)!, annotation: inner(each.value) })),
  };
}
