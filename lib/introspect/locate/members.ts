// Lists the members of an object, a class, an instance or a module from its syntax.
import type { AssignmentNode, Node } from '../function/ast.js';
import { propertyKey, stringOf } from '../function/syntax.js';
import { exportsOf } from '../modules/bindings.js';
import { resolveConstant } from '../modules/constants.js';
import type { Module, NodeInModule } from '../modules/module.js';
import type { ClassPlace, MemberEvaluator, StaticMembers, StaticValue } from './static-value.js';

/** A key that is in both keeps both values, because syntax cannot always show which one wins. */
function merge(members: StaticMembers, more: StaticMembers): void {
  for (const [key, values] of more) {
    const earlier = members.get(key);
    members.set(key, earlier ? () => [...earlier(), ...values()] : values);
  }
}

const assignmentsByObject = new WeakMap<object, Map<string, AssignmentNode[]>>();

function assignmentsToMembersOf({ assignments }: Module, name: string): AssignmentNode[] {
  if (!assignmentsByObject.has(assignments)) {
    const table = new Map<string, AssignmentNode[]>();
    for (const [target, nodes] of assignments) {
      const object = target.slice(0, Math.max(0, target.lastIndexOf('.')));
      if (object) table.set(object, [...(table.get(object) ?? []), ...nodes]);
    }
    assignmentsByObject.set(assignments, table);
  }
  return assignmentsByObject.get(assignments)!.get(name) ?? [];
}

/** Returns the members that statements such as `name.key = value` add to a variable. */
export function assignedMembers(
  evaluator: MemberEvaluator,
  module: Module,
  name: string,
  isSameVariable: (assignment: Node) => boolean = () => true,
): StaticValue[] {
  const members: StaticMembers = new Map();
  for (const node of assignmentsToMembersOf(module, name).filter(isSameVariable))
    merge(members, new Map([[propertyKey(node.left)!, () => evaluator.evaluate(module, node)]]));
  return members.size > 0 ? [{ kind: 'assigned', members }] : [];
}

export const isNonPublic = (member: Node): boolean =>
  (member.accessibility ?? 'public') !== 'public';

const PRIVATE_FIELD: StaticValue = { kind: 'unknown', isPrivate: true, isUninitializedField: true };

function addProperty(
  members: StaticMembers,
  evaluator: MemberEvaluator,
  place: NodeInModule,
): void {
  const { module, node } = place;
  const key = propertyKey(node) ?? stringOf(node.key && resolveConstant(module, node.key));
  const isPrivate = isNonPublic(node);
  if (key === undefined || node.kind === 'constructor' || !(node.value || isPrivate)) return;
  members.set(key, () => {
    if (node.kind === 'get' || node.kind === 'set') return [{ kind: 'unknown', isPrivate }];
    const values = evaluator.evaluate(module, node.value as Node);
    if (!isPrivate) return values;
    return values.length > 0 ? values.map((value) => ({ ...value, isPrivate })) : [PRIVATE_FIELD];
  });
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

export function objectMembers(
  evaluator: MemberEvaluator,
  { module, node }: NodeInModule,
): StaticMembers {
  const members: StaticMembers = new Map();
  for (const property of node.properties ?? []) {
    const spreadValues = evaluator
      .evaluate(module, property.argument)
      .flatMap((value) => (value.kind === 'package' ? value.load() : value))
      .flatMap((value) =>
        value.kind === 'module' ? [value, ...commonJsExports(evaluator, value.module)] : value,
      );
    for (const value of spreadValues) {
      const more = evaluator.membersOf(value);
      if (spreadValues.length === 1) for (const key of more.keys()) members.delete(key);
      merge(members, more);
    }
    addProperty(members, evaluator, { module, node: property });
  }
  return members;
}

/** Returns the members of an instance, or the static members of the class itself. */
export function classMembers(
  evaluator: MemberEvaluator,
  { module, node, kind }: ClassPlace & { kind: 'class' | 'instance' },
): StaticMembers {
  const members: StaticMembers = new Map();
  for (const parent of evaluator.evaluate(module, node.superClass))
    if (parent.kind === 'class') merge(members, evaluator.membersOf({ ...parent, kind }));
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
        evaluator.evaluateBinding(each).concat(assignedTo(each.node.id?.name)),
      ),
    );
  }
  if (module.assignments.has('module.exports'))
    members.set('default', () => commonJsExports(evaluator, module));
  for (const value of ['exports', 'module.exports'].flatMap(assignedTo))
    merge(members, evaluator.membersOf(value));
  return members;
}
