// Lists the members of an object, a class, an instance or a module from its syntax.
import { getOrAdd } from '../../util/memo.js';
import type { AssignmentNode, Node } from '../function/ast.js';
import { dottedName, propertyKey, stringOf } from '../function/syntax.js';
import { exportsOf } from '../modules/bindings.js';
import { resolveConstant } from '../modules/constants.js';
import type { Module, NodeInModule } from '../modules/module.js';
import {
  type ClassValue,
  loadPackages,
  type MemberEvaluator,
  type StaticMembers,
  type StaticValue,
  UNKNOWN_KEYS,
} from './static-value.js';

/** A key that is in both keeps both values, because syntax cannot always show which one wins. */
export function mergeMembers(members: StaticMembers, more: StaticMembers): void {
  for (const key of new Set([...more.keys(), ...(more.has(UNKNOWN_KEYS) ? members.keys() : [])])) {
    const [earlier, values] = [members.get(key), more.get(key) ?? more.get(UNKNOWN_KEYS)!];
    members.set(key, earlier ? () => [...earlier(), ...values()] : values);
  }
}

export const unknownKeys = (place: NodeInModule, isCertain: boolean): StaticMembers =>
  new Map([[UNKNOWN_KEYS, () => [{ kind: 'change', place, isCertain }]]]);

/** Returns the member that a property or an assignment sets. Its key may be computed. */
export function keyedMember(place: NodeInModule, values: () => StaticValue[]): StaticMembers {
  const { module, node } = place;
  const expression = node.key ?? node.property!;
  const constant = node.computed ? resolveConstant(module, expression) : undefined;
  const key = propertyKey(node) ?? stringOf(constant);
  if (key !== undefined) return new Map([[key, values]]);
  const isNoName = !node.computed || constant || dottedName(expression).startsWith('Symbol.');
  return isNoName ? new Map() : unknownKeys(place, true);
}

const assignmentsByObject = new WeakMap<object, Map<string, AssignmentNode[]>>();

function assignmentsToMembersOf({ assignments }: Module, name: string): AssignmentNode[] {
  const byObject = getOrAdd(assignmentsByObject, assignments, () => {
    const table = new Map<string, AssignmentNode[]>();
    for (const [target, nodes] of assignments) {
      const object = target.slice(0, Math.max(0, target.lastIndexOf('.')));
      if (object) table.set(object, [...(table.get(object) ?? []), ...nodes]);
    }
    return table;
  });
  return byObject.get(name) ?? [];
}

/** Returns the members that statements such as `name.key = value` add to a variable. */
export function assignedMembers(
  evaluator: MemberEvaluator,
  module: Module,
  name: string,
  isSameVariable: (assignment: Node) => boolean = () => true,
): StaticValue[] {
  const members: StaticMembers = new Map();
  const assignments = assignmentsToMembersOf(module, name).filter(isSameVariable);
  for (const node of assignments)
    mergeMembers(
      members,
      new Map([[propertyKey(node.left)!, () => evaluator.evaluate(module, node)]]),
    );
  return members.size > 0 ? [{ kind: 'assigned', members, firstAssignment: assignments[0] }] : [];
}

export const isNonPublic = (member: Node): boolean =>
  (member.accessibility ?? 'public') !== 'public';

const PRIVATE_FIELD: StaticValue = { kind: 'unknown', isPrivate: true, isUninitializedField: true };

/** Adds one of several sets of members. An earlier member is gone only if every set replaces it. */
function overwrite(members: StaticMembers, choices: StaticMembers[]): void {
  for (const key of choices[0]?.keys() ?? [])
    if (key !== UNKNOWN_KEYS && choices.every((each) => each.has(key))) members.delete(key);
  for (const each of choices) mergeMembers(members, each);
}

function addProperty(
  members: StaticMembers,
  evaluator: MemberEvaluator,
  place: NodeInModule,
): void {
  const { module, node } = place;
  const isPrivate = isNonPublic(node);
  if (node.kind === 'constructor' || !(node.value || isPrivate)) return;
  const member = keyedMember(place, () => {
    if (node.kind === 'get' || node.kind === 'set') return [{ kind: 'unknown', isPrivate }];
    const values = evaluator.evaluate(module, node.value as Node);
    if (!isPrivate) return values;
    return values.length > 0 ? values.map((value) => ({ ...value, isPrivate })) : [PRIVATE_FIELD];
  });
  overwrite(members, [member]);
}

/** Adds the members that `constructor(private log: Log)` declares. */
function addParameterProperties(members: StaticMembers, constructor: Node): void {
  for (const node of (constructor.value as Node).params as Node[]) {
    const name = node.parameter && (node.parameter.left ?? node.parameter).name;
    if (name && isNonPublic(node)) members.set(name, () => [PRIVATE_FIELD]);
    // A subclass may make an inherited member public.
    else if (name) members.delete(name);
  }
}

const commonJsExports = (evaluator: MemberEvaluator, module: Module): StaticValue[] =>
  module.assignments.get('module.exports')?.flatMap((to) => evaluator.evaluate(module, to)) ?? [];

/** Returns the members of each value that a spread expression may have. */
export function spreadMembers(evaluator: MemberEvaluator, place: NodeInModule): StaticMembers[] {
  return loadPackages(evaluator.evaluate(place.module, place.node))
    .flatMap((value) =>
      value.kind === 'module' ? [value, ...commonJsExports(evaluator, value.module)] : value,
    )
    .map((value) => {
      if (value.kind === 'change') return unknownKeys(value.place, value.isCertain);
      return value.kind === 'unknown' ? unknownKeys(place, true) : evaluator.membersOf(value);
    });
}

/** The first argument of `Object.assign({}, a, b)` has the members of `{ ...a, ...b }`. */
export function objectMembers(
  evaluator: MemberEvaluator,
  { module, node }: NodeInModule,
): StaticMembers {
  const members: StaticMembers = new Map();
  const spread = (each: Node): void =>
    overwrite(members, spreadMembers(evaluator, { module, node: each }));
  for (const property of node.properties ?? []) {
    if (property.argument) spread(property.argument);
    else addProperty(members, evaluator, { module, node: property });
  }
  const { callee, arguments: [first, ...sources] = [] } = module.parents.get(node) ?? {};
  if (first === node && dottedName(callee!) === 'Object.assign')
    for (const each of sources) spread(each);
  return members;
}

/** Returns the members of an instance, or the static members of the class itself. */
export function classMembers(
  evaluator: MemberEvaluator,
  { module, node, kind }: ClassValue,
): StaticMembers {
  const members: StaticMembers = new Map();
  for (const parent of evaluator.evaluate(module, node.superClass))
    if (parent.kind === 'class') mergeMembers(members, evaluator.membersOf({ ...parent, kind }));
  for (const member of node.body.body) {
    if (member.kind === 'constructor' && kind === 'instance')
      addParameterProperties(members, member);
    if (Boolean(member.static) === (kind === 'class'))
      addProperty(members, evaluator, { module, node: member });
  }
  return members;
}

export function moduleMembers(evaluator: MemberEvaluator, module: Module): StaticMembers {
  const members: StaticMembers = new Map();
  const assignedTo = (name: string | undefined): StaticValue[] =>
    name ? assignedMembers(evaluator, module, name) : [];
  for (const [name, bindings] of exportsOf(module, 'value')) {
    members.set(name, () =>
      bindings.flatMap((each) =>
        // Evaluating a variable's name also finds what is assigned to it later.
        each.node.type === 'VariableDeclarator' && each.node.id.name
          ? evaluator.evaluate(each.module, each.node.id)
          : evaluator.evaluateBinding(each).concat(assignedTo(each.node.id?.name)),
      ),
    );
  }
  if (module.assignments.has('module.exports'))
    members.set('default', () => commonJsExports(evaluator, module));
  for (const value of ['exports', 'module.exports'].flatMap(assignedTo))
    mergeMembers(members, evaluator.membersOf(value));
  return members;
}
