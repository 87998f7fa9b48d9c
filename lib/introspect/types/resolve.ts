// From a TypeScript type, as syntax, to what a command line can serve of it.
import { compact } from '../../compact.js';
import type { Declared, Parameter } from '../../signature.js';
import type { Node } from '../function/ast.js';
import { attachComments } from '../function/attach.js';
import {
  listOf,
  literalType,
  namedType,
  notText,
  recordOf,
  unionOf,
  unserved,
} from '../function/combine.js';
import { described } from '../function/parameters.js';
import { keyOf } from '../function/syntax.js';
import { declarationsOf, exportsOf, resolveName } from '../modules/bindings.js';
import type { Binding } from '../modules/bindings.js';
import { constantOf } from '../modules/constants.js';
import type { Module } from '../modules/module.js';
import { isRelative } from '../modules/modules.js';
import { indexed, intersectionOf, keysOf, UTILITIES } from './objects.js';
import { enumMemberType, enumType, typeOfValue } from './of-value.js';

/** Where a type is read: the types given for generics, and the declarations being expanded. */
export interface Context {
  module: Module;
  generics?: ReadonlyMap<Node, Declared>;
  within?: readonly Node[];
}

/** Types that refer to each other could take for ever to expand, and no command line needs it. */
const DEEPEST = 12;

/** `a.b.C` as its names. */
export function namesOf(node: Node): string[] {
  return node.type === 'TSQualifiedName' ? [...namesOf(node.left), node.right.name] : [node.name!];
}

function objectType(context: Context, body: Node, all: Node[]): Declared {
  const skipped = all.flatMap((member) => member.typeAnnotation ?? []);
  const list = { start: body.start, end: body.end, slots: all, skipped, ofFunction: false };
  const comments = attachComments(context.module, list);
  const typeOf = ({ typeAnnotation }: Node): Declared => resolveType(context, typeAnnotation);
  const members = all.flatMap((member): Parameter[] => {
    const name = keyOf(member);
    if (name === undefined) return [];
    const type = member.type === 'TSMethodSignature' ? unserved('a method') : typeOf(member);
    const annotation = member.optional ? { ...type, optional: true as const } : type;
    return [compact({ name, annotation, tags: described(comments.get(member)).tags })];
  });
  const open = all.find((member) => member.type === 'TSIndexSignature');
  if (!open) return { members };
  const others = recordOf(typeOf(open));
  // Beside members, the index signature has to be a union of all their types.
  return members.length > 0 ? compact({ holds: 'record', type: others.type, members }) : others;
}

function declaredType(outer: Context, binding: Binding, args: Declared[]): Declared {
  const { module, node, from } = binding;
  const { within = [] } = outer;
  if (from) {
    const local = isRelative(from.specifier);
    const why = local
      ? 'was not found (after a build, `fncli embed` needs no source)'
      : 'is a package, whose types are not read';
    return { unserved: `its type comes from ${from.specifier}, which ${why}` };
  }
  if (node.type === 'TSTypeParameter')
    return outer.generics?.get(node) ?? resolveType(outer, node.constraint);
  if (within.includes(node) || within.length > DEEPEST) return unserved('a type that holds itself');
  if (node.type === 'TSEnumDeclaration') return enumType(module, node);
  const generics = new Map<Node, Declared>();
  const context = { module, generics, within: [...within, node] };
  for (const [index, param] of (node.typeParameters?.params ?? []).entries()) {
    generics.set(param, args[index] ?? resolveType(context, param.default));
  }
  if (node.type === 'TSTypeAliasDeclaration') return resolveType(context, node.typeAnnotation);
  if (node.type !== 'TSInterfaceDeclaration') return notText(`the type ${node.id?.name}`);
  const parents = (node.extends ?? []).map((each) => reference(context, each, each.expression));
  const own = objectType(context, node.body, node.body.body);
  return parents.length > 0 ? intersectionOf([...parents, own]) : own;
}

function reference(context: Context, node: Node, name: Node): Declared {
  const place = { module: context.module, node };
  const names = namesOf(name);
  const given: Node[] = (node.typeArguments ?? node.typeParameters)?.params ?? [];
  const args = given.map((each) => resolveType(context, each));
  const imported =
    node.type === 'TSImportType' && context.module.imported(String(node.argument.value));
  const bindings = imported
    ? declarationsOf(exportsOf(imported, 'type').get(names[0]!) ?? [], 'type')
    : resolveName(place, names, 'type');
  const fromNode =
    bindings[0]?.from?.name === 'URL' && /^(?:node:)?url$/.test(bindings[0].from.specifier);
  if (bindings.length > 0 && !fromNode) {
    const types = bindings.map((binding) => declaredType(context, binding, args));
    return types.length > 1 ? intersectionOf(types) : types[0]!;
  }
  const [owner] = names.length > 1 ? resolveName(place, names.slice(0, -1), 'type') : [];
  if (owner?.node.type === 'TSEnumDeclaration')
    return enumMemberType(owner.module, owner.node, names.at(-1)!);
  const global = names.join('.');
  return Object.hasOwn(UTILITIES, global)
    ? UTILITIES[global]!(args[0] ?? {}, args[1] ?? {})
    : namedType(global);
}

/** `typeof name`. With `exact`, a constant's type is its literal value. */
export function typeOfName(
  context: Context,
  node: Node,
  names: string[],
  exact: boolean,
): Declared {
  const { module, within = [] } = context;
  const [binding] = resolveName({ module, node }, names, 'value');
  if (!binding || binding.from) {
    if (names.length === 1) return unserved(`typeof ${names[0]}`);
    return indexed(
      typeOfName(context, node, names.slice(0, -1), false),
      literalType(names.at(-1)!),
    );
  }
  if (within.includes(binding.node)) return unserved('a type that holds itself');
  const inner = { module: binding.module, within: [...within, binding.node] };
  const annotation = binding.keys.length === 0 && binding.node.id?.typeAnnotation;
  if (annotation) return resolveType(inner, annotation);
  const value = constantOf(binding, names.at(-1)!);
  return value
    ? typeOfValue(binding.module, value, exact && value.type === 'Literal')
    : unserved(`typeof ${names.join('.')}`);
}

function tuple(context: Context, elements: Node[]): Declared {
  const [first, rest, more] = elements.map((each) => each.elementType ?? each);
  const open = first && rest?.type === 'TSRestType' && !more;
  const list = open && resolveType(context, rest.typeAnnotation);
  const alike =
    list && JSON.stringify(list) === JSON.stringify(listOf(resolveType(context, first)));
  return alike ? list : notText('a tuple');
}

const written = ({ module }: Context, { start, end }: Node): string =>
  `the type ${module.text.slice(start, end).replace(/\s+/g, ' ').slice(0, 60)}`;

/** A literal type. Of the templates, only `${Union}` can be checked. */
function literal(context: Context, node: Node): Declared {
  if ((node.argument ?? node).bigint) return notText(written(context, node));
  if (node.type !== 'TemplateLiteral' || node.expressions.length === 0)
    return typeOfValue(context.module, node, true);
  const alone = node.quasis.length === 2 && node.quasis.every(({ value }) => !value.raw);
  const { choices } = alone ? resolveType(context, node.expressions[0]) : {};
  return choices
    ? unionOf(choices.map(({ value }) => literalType(String(value))))
    : unserved(written(context, node));
}

export function resolveType(context: Context, node: Node | null | undefined): Declared {
  if (!node) return {};
  const of = (inner?: Node): Declared => resolveType(context, inner);
  const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1];
  if (keyword) return namedType(keyword.toLowerCase());
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return of(node.typeAnnotation);
    case 'TSLiteralType':
      return literal(context, node.literal);
    case 'TSFunctionType':
      return notText(written(context, node));
    case 'TSUnionType':
      return unionOf(node.types.map(of));
    case 'TSIntersectionType':
      return intersectionOf(node.types.map(of));
    case 'TSArrayType':
      return listOf(of(node.elementType));
    case 'TSTupleType':
      return tuple(context, node.elementTypes);
    case 'TSTypeLiteral':
      return objectType(context, node, node.members);
    case 'TSTypeOperator':
      return node.operator === 'keyof' ? keysOf(of(node.typeAnnotation)) : of(node.typeAnnotation);
    case 'TSIndexedAccessType':
      return indexed(of(node.objectType), of(node.indexType));
    case 'TSTypeQuery':
      return typeOfName(context, node, namesOf(node.exprName), true);
    case 'TSTypeReference':
      return reference(context, node, node.typeName);
    default:
      if (node.type === 'TSImportType' && node.qualifier)
        return reference(context, node, node.qualifier);
      return unserved(written(context, node));
  }
}
