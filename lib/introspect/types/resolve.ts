// The syntax reader, which turns a type annotation into a shape without loading TypeScript.
import { once } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import { literal, opaque, wellKnownType } from '../function/build-types.js';
import { propertyKey, sourceExcerpt, stringOf } from '../function/syntax.js';
import {
  type Binding,
  exportsOf,
  followImports,
  importedModule,
  lookUp,
  resolveName,
  type Space,
} from '../modules/bindings.js';
import { constantValue, resolveConstant } from '../modules/constants.js';
import { filesWithGlobalDeclarations } from '../modules/global-declarations.js';
import type { Module, NodeInModule } from '../modules/module.js';
import { isPackageDeclaration } from '../modules/packages.js';
import { isRelative } from '../modules/specifiers.js';
import { cachedShape } from './alias-cache.js';
import { describedChoice } from './shapes/choice-comments.js';
import { memberTags } from './shapes/member-tags.js';
import * as operators from './shapes/operators.js';
import {
  ANY,
  FUNCTION,
  type LazyShape,
  needsChecker,
  NEVER,
  type ShapeMember,
  type TupleElement,
  type TypeShape,
  unionShape,
} from './shapes/shape.js';
import { templateShape } from './shapes/templates.js';
import { isAsConst, nameParts, typeArgumentsOf } from './type-syntax.js';
import { enumMemberShape, enumShape, valueShape } from './value-shapes.js';

interface Scope {
  module: Module;
  /** Maps the declaration of each type parameter to the type that was passed for it. */
  typeArguments?: ReadonlyMap<Node, TypeShape>;
}

const resolveLazily = (scope: Scope, node: Node | null | undefined): LazyShape =>
  once(() => resolveType(scope, node));

/** Explains why an import did not lead to a declaration. */
function failedImport(module: Module, specifier: string, name: string): TypeShape {
  const path = module.typesFile(specifier);
  const from = `its type comes from ${specifier}`;
  if (path === undefined) {
    if (!isRelative(specifier) || specifier.endsWith('.json'))
      return needsChecker(`${from}, whose types only TypeScript can read`);
    return needsChecker(`${from}, which was not found without TypeScript`);
  }
  const failure = module.files.failures.get(path);
  if (failure) return needsChecker(`its type comes from ${path}, and ${failure}`);
  return needsChecker(`${from}, where no export named ${name} was found`);
}

function resolveMembers(scope: Scope, nodes: Node[]): TypeShape {
  if (nodes.some(({ type }) => /^TS(?:Call|Construct)Signature/.test(type))) return FUNCTION;
  const members = new Map<string, ShapeMember>();
  let incomplete;
  for (const node of nodes) {
    const name = propertyKey(node) ?? stringOf(node.key && resolveConstant(scope.module, node.key));
    if (name !== undefined) {
      const isMethod = node.type === 'TSMethodSignature' && node.kind !== 'get';
      const type = isMethod ? () => FUNCTION : resolveLazily(scope, node.typeAnnotation);
      const tags = once(() => memberTags({ module: scope.module, node }));
      const isFromPackage = (): boolean => isPackageDeclaration(scope.module.path);
      members.set(name, { optional: node.optional === true, isMethod, type, tags, isFromPackage });
    } else if (node.computed && !node.optional)
      incomplete = needsChecker('its type has a member with a computed name');
  }
  const index = nodes.find(({ type }) => type === 'TSIndexSignature');
  const indexType = index && resolveLazily(scope, index.typeAnnotation);
  const indexKey =
    index && resolveType(scope, (index as { parameters?: Node[] }).parameters![0]!.typeAnnotation);
  return { kind: 'object', members, indexType, indexKey, incomplete };
}

function resolveDeclaration(outer: Scope, binding: Binding, args: TypeShape[]): TypeShape {
  const { module, node, from } = binding;
  if (from) return failedImport(module, from.specifier, from.name);
  const passed = outer.typeArguments?.get(node);
  if (passed) return passed;
  return cachedShape(module, node, args, () => {
    if (node.type === 'TSTypeParameter') return resolveType(outer, node.constraint);
    if (node.type === 'TSEnumDeclaration') return enumShape(module, node);
    const scope = { module, typeArguments: new Map<Node, TypeShape>() };
    for (const [index, parameter] of (node.typeParameters?.params ?? []).entries())
      scope.typeArguments.set(parameter, args[index] ?? resolveType(scope, parameter.default));
    if (node.type === 'TSTypeAliasDeclaration') return resolveType(scope, node.typeAnnotation);
    if (node.id?.name === 'URL' && /@types[\\/]node[\\/]/.test(module.path)) return { kind: 'url' };
    if (node.type === 'ClassDeclaration') return opaque(`the type ${node.id?.name}`);
    if (node.type !== 'TSInterfaceDeclaration')
      return operators.tooComplex('an alias of a namespace');
    const parents = node.extends?.map((each) => resolveReference(scope, each, each.expression));
    const own = resolveMembers(scope, node.body.body);
    return parents?.length && own.kind === 'object' ? operators.extendInterface(parents, own) : own;
  });
}

function resolveGlobal(scope: Scope, name: string, args: Node[]): TypeShape {
  if (!Object.hasOwn(operators.UTILITY_TYPES, name))
    return wellKnownType(name) ?? needsChecker(`only TypeScript can look up the type ${name}`);
  const [first, second] = [resolveLazily(scope, args[0]), resolveLazily(scope, args[1])];
  const apply = (): TypeShape => operators.UTILITY_TYPES[name]!(first, second);
  // In `type Tree = Array<Tree>` the argument is still being resolved, so it cannot be a cache key.
  if (name.endsWith('Array') || name === 'Record') return apply();
  return cachedShape(scope.module.files, name, [first(), second()], apply);
}

/** Finds the declarations that `import('specifier').Name` refers to. */
export function importTypeBindings(
  module: Module,
  specifier: string,
  names: string[],
  space: Space = 'type',
): Binding[] {
  const imported = names.length === 1 && importedModule(module, specifier, space);
  return imported ? followImports(exportsOf(imported, space).get(names[0]!) ?? [], space) : [];
}

/** Finds what `declare module './options.js' { interface Options { … } }` adds to an export. */
function augmentationsOf({ module, node }: Binding): Binding[] {
  const isDeclaredBy = (owner: Module | undefined): boolean =>
    !!owner &&
    followImports(exportsOf(owner, 'type').get(node.id!.name!) ?? [], 'type').some(
      (each) => each.node === node,
    );
  const canMerge = node.type === 'TSInterfaceDeclaration' || node.type === 'TSEnumDeclaration';
  if (!canMerge || !isDeclaredBy(module)) return [];
  const others = filesWithGlobalDeclarations(module.files, module.path)
    .filter((path) => module.files.text(path)!.includes(node.id.name))
    .flatMap((path) => module.open(path) ?? []);
  return others.flatMap((other) =>
    other.root.body.flatMap((block: Node) => {
      const specifier = block.type === 'TSModuleDeclaration' && stringOf(block.id);
      if (!specifier || !block.body || !isDeclaredBy(importedModule(other, specifier, 'type')))
        return [];
      const found = lookUp({ module: other, node: block.body }, node.id.name, 'type');
      return found.filter((each) => each.node.start > block.start && each.node.end < block.end);
    }),
  );
}

function resolveReference(scope: Scope, node: Node, name: Node): TypeShape {
  const { module } = scope;
  const names = nameParts(name);
  const find = (parts: string[]): Binding[] => resolveName({ module, node }, parts, 'type');
  const specifier = node.type === 'TSImportType' ? String(node.argument.value) : undefined;
  const found = specifier ? importTypeBindings(module, specifier, names) : find(names);
  const bindings = found.filter((each) => each.node.type !== 'TSModuleDeclaration');
  if (bindings[0]) bindings.push(...augmentationsOf(bindings[0]));
  const from = bindings[0]?.from;
  if (from?.name === 'URL' && /^(?:node:)?url$/.test(from.specifier)) return { kind: 'url' };
  if (bindings.length > 0) {
    const args = from ? [] : typeArgumentsOf(node).map((each) => resolveType(scope, each));
    const shapes = bindings.map((binding) => resolveDeclaration(scope, binding, args));
    if (shapes.length === 1) return shapes[0]!;
    // TypeScript merges declarations that share a name.
    const isEnum = bindings[0]!.node.type === 'TSEnumDeclaration';
    const merge = isEnum ? unionShape : operators.intersectShapes;
    return cachedShape(module.files, merge, shapes, () => merge(shapes));
  }
  if (specifier) return failedImport(module, specifier, names.join('.'));
  if (names.length > 1) {
    const [owner] = find(names.slice(0, -1));
    if (owner?.node.type === 'TSEnumDeclaration')
      return enumMemberShape(owner.module, owner.node, names.at(-1)!);
    const [head] = find(names.slice(0, 1));
    if (head?.from) return failedImport(head.module, head.from.specifier, names.slice(1).join('.'));
  }
  return resolveGlobal(scope, names.join('.'), typeArgumentsOf(node));
}

/** Resolves `typeof a.b`. With `keepLiteral`, `const a = 1` has the type `1` and not `number`. */
export function resolveTypeof(
  place: NodeInModule,
  names: string[],
  keepLiteral: boolean,
): TypeShape {
  const inferred = needsChecker(`its type is that of ${names.join('.')}`);
  const [binding] = resolveName(place, names, 'typeof');
  if (!binding || binding.from) {
    if (names.length === 1) return inferred;
    const owner = resolveTypeof(place, names.slice(0, -1), false);
    return operators.indexedAccess(owner, literal(names.at(-1)!));
  }
  const { module, node, keys } = binding;
  const value = constantValue(binding, names.at(-1)!);
  const asserted = value?.type === 'TSAsExpression' && !isAsConst(value) && value.typeAnnotation;
  const type = (keys.length === 0 && node.id?.typeAnnotation) || asserted;
  if (type) return cachedShape(module, type, [], () => resolveType({ module }, type));
  return value ? valueShape(module, value, keepLiteral && value.type === 'Literal') : inferred;
}

/** Resolves one element of a tuple type. A spread of another tuple results in several. */
function resolveElement(scope: Scope, node: Node): TupleElement[] {
  const element = node.type === 'TSRestType' ? node.typeAnnotation : node;
  const unlabelled = element.elementType && element.label ? element.elementType : element;
  const name = (element.label?.argument ?? element.label)?.name;
  const hasQuestionMark = unlabelled.type === 'TSOptionalType';
  const optional = hasQuestionMark || element.optional === true;
  const type = resolveLazily(scope, hasQuestionMark ? unlabelled.typeAnnotation : unlabelled);
  if (node.type !== 'TSRestType') return [{ name, optional, rest: false, type }];
  const spread = type();
  if (spread.kind === 'tuple') return spread.elements;
  const item = spread.kind === 'list' ? spread.item : () => operators.tooComplex('...', spread);
  return [{ name, optional, rest: true, type: item }];
}

export function resolveType(scope: Scope, node: Node | null | undefined): TypeShape {
  if (!node) return ANY;
  const { module } = scope;
  const resolve = (inner?: Node): TypeShape => resolveType(scope, inner);
  const unsupported = (): TypeShape =>
    needsChecker(`only TypeScript can work out the type ${sourceExcerpt(module, node)}`);
  const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1]?.toLowerCase();
  if (keyword) return keyword === 'never' ? NEVER : (wellKnownType(keyword) ?? unsupported());
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return resolve(node.typeAnnotation);
    case 'TSLiteralType': {
      const value = node.literal as Node;
      if (value.type !== 'TemplateLiteral') return valueShape(module, value, true);
      const texts = value.quasis.map((each) => each.value.cooked!);
      return templateShape(texts, value.expressions.map(resolve));
    }
    case 'TSFunctionType':
    case 'TSConstructorType':
      return FUNCTION;
    case 'TSUnionType':
      return unionShape(node.types.map((each) => describedChoice(module, each, resolve(each))));
    case 'TSIntersectionType': {
      const parts = node.types.map(resolve);
      // In `string & Missing`, the unread name is assumed to be a brand. `keyof Missing` is not one.
      const blocker = parts.find(({ kind }, at) => kind === 'unread' && !node.types[at]!.typeName);
      return blocker ?? operators.intersectShapes(parts);
    }
    case 'TSArrayType':
      return { kind: 'list', item: resolveLazily(scope, node.elementType) };
    case 'TSTupleType': {
      const elements = node.elementTypes.flatMap((each) => resolveElement(scope, each));
      return { kind: 'tuple', elements };
    }
    case 'TSTypeLiteral':
      return resolveMembers(scope, node.members);
    case 'TSTypeOperator': {
      const operand = resolve(node.typeAnnotation);
      return node.operator === 'keyof' ? operators.applyKeyof(operand) : operand;
    }
    case 'TSIndexedAccessType':
      return operators.indexedAccess(resolve(node.objectType), resolve(node.indexType));
    case 'TSTypeQuery':
      if (node.exprName.type === 'TSImportType' || node.typeArguments) return unsupported();
      return resolveTypeof({ module, node }, nameParts(node.exprName), true);
    case 'TSTypeReference':
      return resolveReference(scope, node, node.typeName);
    case 'TSImportType':
      return node.qualifier ? resolveReference(scope, node, node.qualifier) : unsupported();
    default:
      return unsupported();
  }
}
