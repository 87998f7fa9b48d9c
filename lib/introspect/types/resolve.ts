// From a TypeScript type, as syntax, to its shape.
import type { Node } from '../function/ast.js';
import { literal, namedType, opaque } from '../function/combine.js';
import { keyOf, stringOf } from '../function/syntax.js';
import { declarationsOf, exportsOf, importedIn, resolveName } from '../modules/bindings.js';
import type { Binding } from '../modules/bindings.js';
import { constantIn, constantOf } from '../modules/constants.js';
import type { Module } from '../modules/module.js';
import { memberTags } from './comments.js';
import { notImported, quoted, remembered } from './limits.js';
import { beyond, extending, indexed, intersectionOf, keysOf, UTILITIES } from './objects.js';
import { enumMemberType, enumType, typeOfValue } from './of-value.js';
import { ANY, beyondSyntax, either, NEVER, objectOf, once } from './shape.js';
import type { Element, Lazy, Member, ObjectShape, Shape } from './shape.js';
import { templateOf } from './templates.js';

/** Where a type is read, and the types given for generics. */
export interface Context {
  module: Module;
  generics?: ReadonlyMap<Node, Shape>;
}

/** `a.b.C` as its names. */
export function namesOf(node: Node): string[] {
  return node.type === 'TSQualifiedName' ? [...namesOf(node.left), node.right.name] : [node.name!];
}

const lazily = (context: Context, node: Node | null | undefined): Lazy =>
  once(() => resolveType(context, node));

function objectType(context: Context, all: Node[]): Shape {
  if (all.some(({ type }) => /^TS(?:Call|Construct)Signature/.test(type)))
    return opaque('a function');
  const nameOf = (node: Node): string | undefined =>
    keyOf(node) ?? stringOf(node.key && constantIn(context.module, node.key));
  const members = all.flatMap((node): [string, Member][] => {
    const name = nameOf(node);
    if (name === undefined) return [];
    const method = node.type === 'TSMethodSignature' && node.kind !== 'get';
    const type = method ? () => opaque('a function') : lazily(context, node.typeAnnotation);
    const tags = once(() => memberTags({ module: context.module, node }));
    return [[name, { optional: node.optional === true, method, type, tags }]];
  });
  const index = all.find(({ type }) => type === 'TSIndexSignature');
  const computed = all.some(
    (node) => node.computed && !node.optional && nameOf(node) === undefined,
  );
  return {
    ...objectOf(members),
    others: index && lazily(context, index.typeAnnotation),
    incomplete: computed ? beyondSyntax('its type has a member with a computed name') : undefined,
  };
}

function declaredType(outer: Context, binding: Binding, args: Shape[]): Shape {
  const { module, node, from } = binding;
  if (from) return notImported(module, from.specifier, from.name);
  const given = outer.generics?.get(node);
  if (given) return given;
  return remembered(module, node, args, () => {
    if (node.type === 'TSTypeParameter') return resolveType(outer, node.constraint);
    if (node.type === 'TSEnumDeclaration') return enumType(module, node);
    const generics = new Map<Node, Shape>();
    const context = { module, generics };
    for (const [index, param] of (node.typeParameters?.params ?? []).entries()) {
      generics.set(param, args[index] ?? resolveType(context, param.default));
    }
    if (node.type === 'TSTypeAliasDeclaration') return resolveType(context, node.typeAnnotation);
    if (node.type === 'ClassDeclaration') return opaque(`the type ${node.id?.name}`);
    if (node.type !== 'TSInterfaceDeclaration') return beyond('an alias of a namespace');
    const parents = (node.extends ?? []).map((each) => reference(context, each, each.expression));
    const own = objectType(context, node.body.body);
    return parents.length > 0 && own.kind === 'object'
      ? extending(parents, own as ObjectShape)
      : own;
  });
}

function globalType(context: Context, name: string, given: Node[]): Shape {
  const [first = () => ANY, second = () => ANY] = given.map((each) => lazily(context, each));
  if (!Object.hasOwn(UTILITIES, name))
    return namedType(name) ?? beyondSyntax(`only TypeScript can look up the type ${name}`);
  const make = (): Shape => UTILITIES[name]!(first, second);
  // What these hold may be the very type that is being read.
  const holds = name.endsWith('Array') || name === 'Record';
  return holds ? make() : remembered(context.module.files, name, [first(), second()], make);
}

function reference(context: Context, node: Node, name: Node): Shape {
  const { module } = context;
  const place = { module, node };
  const names = namesOf(name);
  const given: Node[] = (node.typeArguments ?? node.typeParameters)?.params ?? [];
  const specifier = node.type === 'TSImportType' ? String(node.argument.value) : undefined;
  const imported = specifier && names.length === 1 && importedIn(module, specifier, 'type');
  const found = imported
    ? declarationsOf(exportsOf(imported, 'type').get(names[0]!) ?? [], 'type')
    : specifier
      ? []
      : resolveName(place, names, 'type');
  const bindings = found.filter((each) => each.node.type !== 'TSModuleDeclaration');
  const from = bindings[0]?.from;
  if (from?.name === 'URL' && /^(?:node:)?url$/.test(from.specifier)) return { kind: 'url' };
  if (bindings.length > 0) {
    const args = from ? [] : given.map((each) => resolveType(context, each));
    const shapes = bindings.map((binding) => declaredType(context, binding, args));
    if (shapes.length === 1) return shapes[0]!;
    const merge = bindings[0]!.node.type === 'TSEnumDeclaration' ? either : intersectionOf;
    return remembered(module.files, merge, shapes, () => merge(shapes));
  }
  if (specifier) return notImported(module, specifier, names.join('.'));
  const [owner] = names.length > 1 ? resolveName(place, names.slice(0, -1), 'type') : [];
  if (owner?.node.type === 'TSEnumDeclaration')
    return enumMemberType(owner.module, owner.node, names.at(-1)!);
  const [head] = names.length > 1 ? resolveName(place, names.slice(0, 1), 'type') : [];
  if (head?.from) return notImported(head.module, head.from.specifier, names.slice(1).join('.'));
  return globalType(context, names.join('.'), given);
}

/** `typeof name`. With `exact`, a constant's type is its literal value. */
export function typeOfName(module: Module, node: Node, names: string[], exact: boolean): Shape {
  const inferred = beyondSyntax(`its type is that of ${names.join('.')}`);
  const [binding] = resolveName({ module, node }, names, 'typeof');
  if (!binding || binding.from) {
    if (names.length === 1) return inferred;
    return indexed(typeOfName(module, node, names.slice(0, -1), false), literal(names.at(-1)!));
  }
  const { module: home, node: declaration, keys } = binding;
  const value = constantOf(binding, names.at(-1)!);
  const cast = value?.type === 'TSAsExpression' && value.typeAnnotation.typeName?.name !== 'const';
  const written =
    (keys.length === 0 && declaration.id?.typeAnnotation) || (cast && value.typeAnnotation);
  if (written) return remembered(home, written, [], () => resolveType({ module: home }, written));
  return value ? typeOfValue(home, value, exact && value.type === 'Literal') : inferred;
}

function elementsOf(context: Context, written: Node): Element[] {
  const outer = written.type === 'TSRestType' ? written.typeAnnotation : written;
  const inner = outer.elementType && outer.label ? outer.elementType : outer;
  const name = (outer.label?.argument ?? outer.label)?.name;
  const optional = inner.type === 'TSOptionalType' || outer.optional === true;
  const type = lazily(context, inner.type === 'TSOptionalType' ? inner.typeAnnotation : inner);
  if (outer === written) return [{ name, optional, rest: false, type }];
  const spread = type();
  if (spread.kind === 'tuple') return spread.elements;
  const item = spread.kind === 'list' ? spread.item : () => beyond('...', spread);
  return [{ name, optional, rest: true, type: item }];
}

export function resolveType(context: Context, node: Node | null | undefined): Shape {
  if (!node) return ANY;
  const { module } = context;
  const of = (inner?: Node): Shape => resolveType(context, inner);
  const unknown = (): Shape =>
    beyondSyntax(`only TypeScript can work out the type ${quoted(module, node)}`);
  const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1]?.toLowerCase();
  if (keyword) return keyword === 'never' ? NEVER : (namedType(keyword) ?? unknown());
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return of(node.typeAnnotation);
    case 'TSLiteralType': {
      const value = node.literal as Node;
      if (value.type !== 'TemplateLiteral') return typeOfValue(module, value, true);
      return templateOf(
        value.quasis.map((each) => each.value.cooked!),
        value.expressions.map(of),
      );
    }
    case 'TSFunctionType':
    case 'TSConstructorType':
      return opaque('a function');
    case 'TSUnionType':
      return either(node.types.map(of));
    case 'TSIntersectionType': {
      const parts = node.types.map(of);
      // A name that was not read is taken for a brand, which `keyof Name` cannot be.
      const keys = parts.find(
        ({ kind }, index) => kind === 'unread' && !node.types[index]!.typeName,
      );
      return keys ?? intersectionOf(parts);
    }
    case 'TSArrayType':
      return { kind: 'list', item: lazily(context, node.elementType) };
    case 'TSTupleType':
      return {
        kind: 'tuple',
        elements: node.elementTypes.flatMap((each) => elementsOf(context, each)),
      };
    case 'TSTypeLiteral':
      return objectType(context, node.members);
    case 'TSTypeOperator':
      return node.operator === 'keyof' ? keysOf(of(node.typeAnnotation)) : of(node.typeAnnotation);
    case 'TSIndexedAccessType':
      return indexed(of(node.objectType), of(node.indexType));
    case 'TSTypeQuery':
      if (node.exprName.type === 'TSImportType' || node.typeArguments) return unknown();
      return typeOfName(module, node, namesOf(node.exprName), true);
    case 'TSTypeReference':
      return reference(context, node, node.typeName);
    case 'TSImportType':
      return node.qualifier ? reference(context, node, node.qualifier) : unknown();
    default:
      return unknown();
  }
}
