// What a name refers to: in a scope, and among a module's exports.
import type { Node } from '../function/ast.js';
import { isFunction, keyOf, stringOf, valueOf } from '../function/syntax.js';
import { specifierOf } from './module.js';
import type { Module, Place } from './module.js';

/** One declaration of a name. */
export interface Binding extends Place {
  /** For a destructured name, the keys that lead to it. Undefined stands for any other step. */
  keys: (string | undefined)[];
  /** For a parameter, its index. `node` is then the function. */
  parameter?: number;
  /** For an import or a re-export. The name `*` is the whole module. */
  from?: { specifier: string; name: string };
}

type Local = Omit<Binding, 'module'>;
type Table = Map<string, Local[]>;

const nameOf = (node: Node): string => node.name ?? stringOf(node)!;

function add(table: Table, name: string, local: Local): void {
  table.set(name, [...(table.get(name) ?? []), local]);
}

function addPattern(table: Table, pattern: Node | null | undefined, local: Local): void {
  const step = (inner: Node | null | undefined, key?: string): void =>
    addPattern(table, inner, { ...local, keys: [...local.keys, key] });
  if (pattern?.type === 'Identifier') add(table, pattern.name, local);
  else if (pattern?.type === 'AssignmentPattern') addPattern(table, pattern.left, local);
  else if (pattern?.type === 'RestElement') step(pattern.argument);
  for (const item of pattern?.elements ?? []) step(item);
  for (const each of pattern?.properties ?? []) step(valueOf(each), keyOf(each));
}

function addStatement(table: Table, statement: Node): void {
  const node = statement.declaration ?? statement;
  const specifier = stringOf(specifierOf(node.moduleReference ?? node));
  if (node.type === 'ImportDeclaration') {
    for (const each of node.specifiers) {
      const whole = each.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
      const name = each.imported ? nameOf(each.imported) : whole;
      add(table, each.local.name, { node, keys: [], from: { specifier: specifier!, name } });
    }
  } else if (node.id?.name) {
    const from = specifier === undefined ? undefined : { specifier, name: '*' };
    add(table, node.id.name, { node, keys: [], from });
  }
  for (const each of node.declarations ?? []) addPattern(table, each.id, { node: each, keys: [] });
}

const tables = new WeakMap<Node, Table>();

function declaredIn(scope: Node): Table {
  if (tables.has(scope)) return tables.get(scope)!;
  const table: Table = new Map();
  const loopHead = scope.type.startsWith('For') ? [scope.init ?? scope.left] : [];
  const cases = scope.cases?.flatMap((each) => each.consequent);
  const statements = Array.isArray(scope.body) ? scope.body : (cases ?? loopHead);
  for (const statement of statements) if (statement) addStatement(table, statement);
  if (scope.type === 'CatchClause') addPattern(table, scope.param, { node: scope, keys: [] });
  for (const [parameter, each] of isFunction(scope) ? scope.params.entries() : [])
    addPattern(table, each, { node: scope, keys: [], parameter });
  for (const each of scope.typeParameters?.params ?? []) {
    if (each.type === 'TSTypeParameter') add(table, each.name, { node: each, keys: [] });
  }
  tables.set(scope, table);
  return table;
}

const TYPES_ONLY = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameter',
  'TSDeclareFunction',
]);

/** Types and values have separate names. `typeof` names a value, where its type is declared. */
export type Space = 'type' | 'value' | 'typeof';

export const importedIn = (module: Module, specifier: string, space: Space): Module | undefined =>
  space === 'value' ? module.imported(specifier) : module.open(module.typesFile(specifier));

const inSpace = ({ node, from, parameter }: Local, space: Space): boolean =>
  from !== undefined ||
  (space !== 'type'
    ? !TYPES_ONLY.has(node.type) || (space === 'typeof' && node.type === 'TSDeclareFunction')
    : parameter === undefined && (node.type.startsWith('TS') || node.type === 'ClassDeclaration'));

/** The declarations of `name` as seen from a place. */
export function lookUp({ module, node }: Place, name: string, space: Space): Binding[] {
  for (let scope: Node | undefined = node; scope; scope = module.parents.get(scope)) {
    const locals = declaredIn(scope)
      .get(name)
      ?.filter((local) => inSpace(local, space));
    if (locals?.length) return locals.map((local) => ({ ...local, module }));
  }
  return [];
}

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
  if (node.type !== 'ExportNamedDeclaration') return [];
  const declared: Table = new Map();
  if (node.declaration) addStatement(declared, node);
  return [
    ...[...declared.keys()].map((name): [string, Binding[]] => [name, local(name)]),
    ...node.specifiers.map((each): [string, Binding[]] => [
      nameOf(each.exported),
      (specifier === undefined ? local : from)(nameOf(each.local)),
    ]),
  ];
}

/** A module's exports by name, with those of `export *`. */
export function exportsOf(
  module: Module,
  space: Space,
  seen = new Set<Module>(),
): Map<string, Binding[]> {
  const body = seen.has(module) ? [] : module.root.body;
  seen.add(module);
  const starred = body
    .filter((node) => node.type === 'ExportAllDeclaration')
    .flatMap(
      ({ exported, source }) => (!exported && importedIn(module, stringOf(source)!, space)) || [],
    )
    .flatMap((other) => [...exportsOf(other, space, seen)])
    .filter(([name]) => name !== 'default');
  return new Map([...starred, ...body.flatMap((node) => exportsOfStatement(module, node, space))]);
}

const DEEPEST = 30;

/** Follows imports to the declarations behind them. A whole module comes back as is. */
export function declarationsOf(bindings: Binding[], space: Space, depth = 0): Binding[] {
  return bindings.flatMap((binding) => {
    const { from, module } = binding;
    if (!from || depth >= DEEPEST || (from.name === '*' && space === 'value')) return binding;
    const other = importedIn(module, from.specifier, space);
    // With `export =`, the whole module is that one declaration.
    const assigned = other?.root.body.some(({ type }) => type === 'TSExportAssignment');
    const name = from.name === '*' && assigned ? 'default' : from.name;
    const exported = other && name !== '*' && exportsOf(other, space).get(name);
    return exported ? declarationsOf(exported, space, depth + 1) : binding;
  });
}

/** The declarations of `name` or `namespace.name`, through imports. */
export function resolveName(place: Place, [name, ...others]: string[], space: Space): Binding[] {
  let bindings = declarationsOf(lookUp(place, name!, space), space);
  for (const key of others) {
    const namespace = bindings.find((each) => each.node.type === 'TSModuleDeclaration');
    const { from, module, node }: Partial<Binding> = namespace ?? bindings[0] ?? {};
    const whole = from?.name === '*' && importedIn(module!, from.specifier, space);
    const inner =
      node?.type === 'TSModuleDeclaration' && node.body
        ? lookUp({ module: module!, node: node.body }, key, space)
        : [];
    bindings = declarationsOf(whole ? (exportsOf(whole, space).get(key) ?? []) : inner, space);
  }
  return bindings;
}
