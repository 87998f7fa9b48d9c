import type { Node } from '../function/ast.js';
import { dottedName, keyOf, stringOf, unwrap } from '../function/syntax.js';
import { resolveName } from './bindings.js';
import type { Binding } from './bindings.js';
import type { Module } from './module.js';

export const memberName = ({ id }: Node<'TSEnumMember'>): string => id.name ?? stringOf(id)!;

/** An enum member's value as a node. One without an initializer counts on from the last number. */
export function enumValue(node: Node<'TSEnumDeclaration'>, name: string): Node | undefined {
  let next = 0;
  for (const member of node.members) {
    const implied = Number.isNaN(next) ? undefined : ({ type: 'Literal', value: next } as Node);
    const value = member.initializer ?? implied;
    if (memberName(member) === name) return value;
    const negative = value?.operator === '-' ? -Number(value.argument?.value) : NaN;
    next = (typeof value?.value === 'number' ? value.value : negative) + 1;
  }
  return undefined;
}

function propertyOf(object: Node | undefined, key: string | undefined): Node | undefined {
  const node = object && unwrap(object);
  if (key === undefined || !node) return undefined;
  if (node.type === 'TSEnumDeclaration') return enumValue(node, key);
  if (dottedName(node.callee ?? node) === 'Object.freeze')
    return propertyOf(node.arguments?.[0], key);
  // A later spread may replace the property.
  const property = node.properties?.findLast((each) => each.argument || keyOf(each) === key);
  return property?.kind === 'init' ? property.value : undefined;
}

/** The expression that a `const` or an enum stands for. Bundlers write `const` as `var`. */
export function constantOf({ module, node, keys }: Binding, name: string): Node | undefined {
  if (node.type === 'TSEnumDeclaration') return node;
  const kind = node.type === 'VariableDeclarator' && module.parents.get(node)!.kind;
  if (kind !== 'const' && (kind !== 'var' || module.assignments.has(name))) return undefined;
  return keys.reduce(propertyOf, node.init ?? undefined);
}

/** The modules that constants were imported from, by the module whose default led to them. */
const reached = new WeakMap<Module, Set<Module>>();

/** What `PORT` or `LIMITS.low` stands for, in `start` or in the value of a constant that it imports. */
export function constantIn(start: Module, reference: Node, depth = 0): Node | undefined {
  const node = unwrap(reference);
  const modules = reached.get(start) ?? new Set([start]);
  reached.set(start, modules);
  const module = [...modules].find(({ parents }) => parents.has(node));
  const name = dottedName(node);
  if (depth > 20 || !module || !name) return undefined;
  const [binding] = resolveName({ module, node }, name.split('.'), 'value');
  if (binding) {
    modules.add(binding.module);
    return constantOf(binding, binding.node.id?.name ?? name);
  }
  if (node.type !== 'MemberExpression') return undefined;
  if (node.object.name === 'exports') {
    // tsc writes an exported constant as `exports.PORT`, after first setting it to `void 0`.
    const values = (module.assignments.get(dottedName(node)) ?? []).map(({ right }) => right);
    const real = values.filter((value) => value.operator !== 'void' && value.operator !== '=');
    return real.length === 1 ? real[0] : undefined;
  }
  if (module.assignments.has(name)) return undefined;
  const object = constantIn(start, node.object, depth + 1);
  return propertyOf(object && (constantIn(start, object, depth + 1) ?? object), keyOf(node));
}
