import { getOrAdd } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import { dottedName, propertyKey, stringOf, unwrapExpression } from '../function/syntax.js';
import { type Binding, resolveName } from './bindings.js';
import type { Module } from './module.js';

export const enumMemberName = ({ id }: Node<'TSEnumMember'>): string => id.name ?? stringOf(id)!;

/** Returns an enum member's value. Without an initializer, it is the previous number plus one. */
export function enumValue(node: Node<'TSEnumDeclaration'>, name: string): Node | undefined {
  let next = 0;
  for (const member of node.members) {
    const implied = Number.isNaN(next) ? undefined : ({ type: 'Literal', value: next } as Node);
    const value = member.initializer ?? implied;
    if (enumMemberName(member) === name) return value;
    const negative = value?.operator === '-' ? -Number(value.argument?.value) : NaN;
    next = (typeof value?.value === 'number' ? value.value : negative) + 1;
  }
  return undefined;
}

function propertyOf(object: Node | undefined, key: string | undefined): Node | undefined {
  const node = object && unwrapExpression(object);
  if (key === undefined || !node) return undefined;
  if (node.type === 'TSEnumDeclaration') return enumValue(node, key);
  if (dottedName(node.callee ?? node) === 'Object.freeze')
    return propertyOf(node.arguments?.[0], key);
  // A later spread may replace the property.
  const property = node.properties?.findLast((each) => each.argument || propertyKey(each) === key);
  return property?.kind === 'init' ? property.value : undefined;
}

/** Returns an enum, a function, or the value of a `const`. A bundler turns `const` into `var`. */
export function constantValue(binding: Binding, name: string): Node | undefined {
  const { module, node, keys, parameter } = binding;
  if (node.type === 'TSEnumDeclaration') return node;
  if (node.type === 'FunctionDeclaration' && parameter === undefined) return node;
  const kind = node.type === 'VariableDeclarator' && module.parents.get(node)!.kind;
  if (kind !== 'const' && (kind !== 'var' || module.assignments.has(name))) return undefined;
  return keys.reduce(propertyOf, node.init ?? undefined);
}

/** For each module with a default value, the modules that its constants have led to so far. */
const reachedModules = new WeakMap<Module, Set<Module>>();

/** Resolves a name such as `LIMITS.low`, used in `start` or in a constant that `start` imports. */
export function resolveConstant(start: Module, reference: Node, depth = 0): Node | undefined {
  const node = unwrapExpression(reference);
  const modules = getOrAdd(reachedModules, start, () => new Set([start]));
  const module = [...modules].find(({ parents }) => parents.has(node));
  const name = dottedName(node);
  if (depth > 20 || !module || !name) return undefined;
  const [binding] = resolveName({ module, node }, name.split('.'), 'value');
  if (binding) {
    modules.add(binding.module);
    return constantValue(binding, binding.node.id?.name ?? name);
  }
  if (node.type !== 'MemberExpression') return undefined;
  if (node.object.name === 'exports') {
    // tsc writes an exported constant as `exports.PORT`, after first setting it to `void 0`.
    const values = (module.assignments.get(dottedName(node)) ?? []).map(({ right }) => right);
    const initializers = values.filter(({ operator }) => operator !== 'void' && operator !== '=');
    return initializers.length === 1 ? initializers[0] : undefined;
  }
  if (module.assignments.has(name)) return undefined;
  const object = resolveConstant(start, node.object, depth + 1);
  return propertyOf(
    object && (resolveConstant(start, object, depth + 1) ?? object),
    propertyKey(node),
  );
}
