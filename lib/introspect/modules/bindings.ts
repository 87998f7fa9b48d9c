// Resolves names to their declarations, within scopes and through imports and exports.
import { getOrAdd } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import { isFunction, propertyKey, stringOf, valueOf } from '../function/syntax.js';
import { importedNodeModule } from './ambient.js';
import { ancestorsOf, type Module, type NodeInModule } from './module.js';
import { specifierOf } from './parse-file.js';

/** One declaration of a name. */
export interface Binding extends NodeInModule {
  /** The path to a destructured name. A step with no known key, such as `...rest`, is undefined. */
  keys: (string | undefined)[];
  /** The index of the parameter, if the name is one. `node` is then the function. */
  parameter?: number;
  /** The source of an import or re-export. The name `*` means the whole module. */
  from?: { specifier: string; name: string };
}

type Local = Omit<Binding, 'module'>;
type Scope = Map<string, Local[]>;

const nameOf = (node: Node): string => node.name ?? stringOf(node)!;

function add(names: Scope, name: string, local: Local): void {
  names.set(name, [...(names.get(name) ?? []), local]);
}

function addPattern(names: Scope, pattern: Node | null | undefined, local: Local): void {
  const step = (inner: Node | null | undefined, key?: string): void =>
    addPattern(names, inner, { ...local, keys: [...local.keys, key] });
  if (pattern?.type === 'Identifier') add(names, pattern.name, local);
  else if (pattern?.type === 'AssignmentPattern') addPattern(names, pattern.left, local);
  else if (pattern?.type === 'RestElement') step(pattern.argument);
  for (const item of pattern?.elements ?? []) step(item);
  for (const each of pattern?.properties ?? []) step(valueOf(each), propertyKey(each));
}

function addStatement(names: Scope, statement: Node): void {
  const node = statement.declaration ?? statement;
  const specifier = stringOf(specifierOf(node.moduleReference ?? node));
  if (node.type === 'ImportDeclaration') {
    for (const each of node.specifiers) {
      const whole = each.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
      const name = each.imported ? nameOf(each.imported) : whole;
      add(names, each.local.name, { node, keys: [], from: { specifier: specifier!, name } });
    }
  } else if (node.id?.name) {
    const from = specifier === undefined ? undefined : { specifier, name: '*' };
    add(names, node.id.name, { node, keys: [], from });
  }
  for (const each of node.declarations ?? []) addPattern(names, each.id, { node: each, keys: [] });
}

const scopes = new WeakMap<Node, Scope>();

function declaredIn(scope: Node): Scope {
  const names: Scope = new Map();
  const loopHead = scope.type.startsWith('For') ? [scope.init ?? scope.left] : [];
  const cases = scope.cases?.flatMap((each) => each.consequent);
  const statements = Array.isArray(scope.body) ? scope.body : (cases ?? loopHead);
  for (const statement of statements) if (statement) addStatement(names, statement);
  if (scope.type === 'CatchClause') addPattern(names, scope.param, { node: scope, keys: [] });
  for (const [parameter, each] of isFunction(scope) ? scope.params.entries() : [])
    addPattern(names, each, { node: scope, keys: [], parameter });
  for (const each of scope.typeParameters?.params ?? []) {
    if (each.type === 'TSTypeParameter') add(names, each.name, { node: each, keys: [] });
  }

  return names;
}

const TYPE_ONLY = /^TS(?:InterfaceDeclaration|TypeAliasDeclaration|TypeParameter|DeclareFunction)$/;

/** Types and values have separate namespaces. `typeof` finds a value where its type is declared. */
export type Space = 'type' | 'value' | 'typeof';

export const importedModule = (
  module: Module,
  specifier: string,
  space: Space,
): Module | undefined =>
  space === 'value'
    ? module.imported(specifier)
    : (importedNodeModule(module, specifier) ?? module.open(module.typesFile(specifier)));

function isInNamespace({ node: { type }, from, parameter }: Local, space: Space): boolean {
  if (from) return true;
  if (space !== 'type')
    return !TYPE_ONLY.test(type) || (space === 'typeof' && type === 'TSDeclareFunction');
  return parameter === undefined && (type.startsWith('TS') || type === 'ClassDeclaration');
}

/** Returns the declarations of `name` in the nearest scope, without following imports. */
export function lookUp({ module, node }: NodeInModule, name: string, space: Space): Binding[] {
  for (const scope of [node, ...ancestorsOf({ module, node })]) {
    const declared = getOrAdd(scopes, scope, () => declaredIn(scope)).get(name) ?? [];
    const locals = declared.filter((local) => isInNamespace(local, space));
    if (locals.length > 0) return locals.map((local) => ({ ...local, module }));
  }
  return [];
}

/** With `export =`, the whole module is that one declaration. */
const hasExportAssignment = ({ root }: Module): boolean =>
  root.body.some(({ type }) => type === 'TSExportAssignment');

function exportsOfStatement(module: Module, node: Node, space: Space): [string, Binding[]][] {
  const specifier = stringOf(node.source);
  const from = (name: string): Binding[] => [
    { module, node, keys: [], from: { specifier: specifier!, name } },
  ];
  const local = (name: string): Binding[] => lookUp({ module, node: module.root }, name, space);
  if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment') {
    const value = node.declaration ?? node.expression;
    return [['default', value.name ? local(value.name) : [{ module, node: value, keys: [] }]]];
  }
  if (node.type === 'ExportAllDeclaration' && node.exported)
    return [[nameOf(node.exported), from('*')]];
  // In a `declare module` block, a declaration is exported without the keyword.
  const isImplicit = module.root.type !== 'Program' && !/Import|Export/.test(node.type);
  if (node.type !== 'ExportNamedDeclaration' && (!isImplicit || hasExportAssignment(module)))
    return [];
  const declared: Scope = new Map();
  addStatement(declared, node);
  return [
    ...[...declared.keys()].map((name): [string, Binding[]] => [name, local(name)]),
    ...(node.specifiers ?? []).map((each): [string, Binding[]] => [
      nameOf(each.exported!),
      (specifier === undefined ? local : from)(nameOf(each.local)),
    ]),
  ];
}

/** Returns a module's exports by name, including those from `export *`. */
export function exportsOf(
  module: Module,
  space: Space,
  seen = new Set<Module>(),
): Map<string, Binding[]> {
  const body = seen.has(module) ? [] : module.root.body;
  seen.add(module);
  const reExported = body
    .filter((node) => node.type === 'ExportAllDeclaration')
    .flatMap(
      ({ exported, source }) =>
        (!exported && importedModule(module, stringOf(source)!, space)) || [],
    )
    .flatMap((other) => [...exportsOf(other, space, seen)])
    .filter(([name]) => name !== 'default');
  return new Map([
    ...reExported,
    ...body.flatMap((node) => exportsOfStatement(module, node, space)),
  ]);
}

const MAX_DEPTH = 30;

/** Follows imports to the original declarations. An import of a whole module is not followed. */
export function followImports(bindings: Binding[], space: Space, depth = 0): Binding[] {
  return bindings.flatMap((binding) => {
    const { from, module } = binding;
    if (!from || depth >= MAX_DEPTH || (from.name === '*' && space === 'value')) return binding;
    const other = importedModule(module, from.specifier, space);
    const name = from.name === '*' && other && hasExportAssignment(other) ? 'default' : from.name;
    const exported = other && name !== '*' && exportsOf(other, space).get(name);
    return exported ? followImports(exported, space, depth + 1) : binding;
  });
}

/** Returns the declarations of `name` or `namespace.name`, following imports. */
export function resolveName(
  place: NodeInModule,
  [name, ...others]: string[],
  space: Space,
): Binding[] {
  let bindings = followImports(lookUp(place, name!, space), space);
  for (const key of others) {
    const namespace = bindings.find((each) => each.node.type === 'TSModuleDeclaration');
    const { from, module, node }: Partial<Binding> = namespace ?? bindings[0] ?? {};
    const whole = from?.name === '*' && importedModule(module!, from.specifier, space);
    const inner =
      node?.type === 'TSModuleDeclaration' && node.body
        ? lookUp({ module: module!, node: node.body }, key, space)
        : [];
    bindings = followImports(whole ? (exportsOf(whole, space).get(key) ?? []) : inner, space);
  }
  return bindings;
}
