// The type of one parameter, from wherever TypeScript takes it.
import { compact } from '../../compact.js';
import type { Declared } from '../../signature.js';
import type { Fn, Node } from '../function/ast.js';
import { unserved } from '../function/combine.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { contextualType, typeAround } from './context.js';
import { enumType } from './of-value.js';
import { resolveType, typeOfName } from './resolve.js';

/** What a default adds that its own syntax does not: an `as`, an enum, a constant from elsewhere. */
function typeOfDefault({ module, node }: Place): Declared | undefined {
  const asserted = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
  if (asserted && node.typeAnnotation.typeName?.name !== 'const')
    return resolveType({ module }, node.typeAnnotation);
  const names = dottedName(node).split('.');
  const [owner] =
    names.length > 1 ? resolveName({ module, node }, names.slice(0, -1), 'value') : [];
  if (owner?.node.type === 'TSEnumDeclaration') return enumType(owner.module, owner.node);
  const type = names[0] ? typeOfName({ module }, node, names, false) : undefined;
  if (!type || type.unserved || type.members) return undefined;
  // The type that TypeScript gives to a parameter is wider than that of one constant.
  return type.choices?.length === 1 ? compact({ ...type, choices: undefined }) : type;
}

/** Only the options themselves are ever needed, so deeper members are not stored. */
function shallow(type: Declared): Declared {
  const members = type.members?.map(({ annotation, ...member }) => ({
    ...member,
    annotation: annotation?.members
      ? compact({ ...unserved('an object'), members: [], optional: annotation.optional })
      : annotation,
  }));
  return members ? { ...type, members } : type;
}

/** Whether defaults say what all of a parameter is. */
function hasDefaults(node: Node): boolean {
  const { properties } = node.left ?? node;
  return properties?.every((each) => each.value?.right) ?? node.right !== undefined;
}

/** The type of a parameter of `fn`, or of a property of its options pattern. */
export function annotationOf(fn: Place<Fn>, node: Node): Declared | undefined {
  const { module } = fn;
  const target = node.left ?? node;
  const index = parametersOf(fn.node).indexOf(node);
  const context = index < 0 || target.typeAnnotation ? undefined : contextualType(fn);
  const declared = context?.node.parameters[index] ?? target;
  const written = declared.typeAnnotation ?? node.typeAnnotation;
  const around = index >= 0 && !written && !context && !hasDefaults(node) && typeAround(fn);
  if (around)
    return { unserved: `its type comes from ${around}, and must be written on the parameter` };
  const type = written
    ? resolveType({ module: declared === target ? module : context!.module }, written)
    : node.right && typeOfDefault({ module, node: node.right });
  if (declared.optional) return shallow({ ...type, optional: true });
  return type && shallow(type);
}
