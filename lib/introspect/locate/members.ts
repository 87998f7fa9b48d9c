// The members of an object, an instance or a module, as its syntax gives them.
import type { Assignment, Node } from '../function/ast.js';
import { keyOf, stringOf } from '../function/syntax.js';
import { exportsOf } from '../modules/bindings.js';
import { constantIn } from '../modules/constants.js';
import type { Module, Place } from '../modules/module.js';
import type { Class, Members, Value } from './kinds.js';
import type { Evaluator } from './values.js';

/** Adds to what a key may be, since syntax cannot always tell which of two wins. */
function addAll(members: Members, more: Members): void {
  for (const [key, values] of more) {
    const earlier = members.get(key);
    members.set(key, earlier ? () => [...earlier(), ...values()] : values);
  }
}

const byObject = new WeakMap<object, Map<string, Assignment[]>>();

/** The assignments to the members of `name`. */
function assignmentsUnder({ assignments }: Module, name: string): Assignment[] {
  if (!byObject.has(assignments)) {
    const table = new Map<string, Assignment[]>();
    for (const [target, nodes] of assignments) {
      const object = target.slice(0, Math.max(0, target.lastIndexOf('.')));
      if (object) table.set(object, [...(table.get(object) ?? []), ...nodes]);
    }
    byObject.set(assignments, table);
  }
  return byObject.get(assignments)!.get(name) ?? [];
}

/** What `name.key = value` adds to `name`. `applies` rules out another variable of that name. */
export function assignedMembers(
  evaluator: Evaluator,
  module: Module,
  name: string,
  applies: (assignment: Node) => boolean = () => true,
): Value[] {
  const members: Members = new Map();
  for (const node of assignmentsUnder(module, name).filter(applies)) {
    addAll(members, new Map([[keyOf(node.left)!, () => evaluator.of(module, node)]]));
  }
  return members.size > 0 ? [{ kind: 'assigned', members }] : [];
}

export const isHidden = ({ accessibility = 'public' }: Node): boolean => accessibility !== 'public';

const UNWRITTEN: Value[] = [{ kind: 'unknown', hidden: true, unwritten: true }];

function addProperty(members: Members, evaluator: Evaluator, module: Module, node: Node): void {
  const key = keyOf(node) ?? stringOf(node.key && constantIn(module, node.key));
  const hidden = isHidden(node);
  if (key === undefined || node.kind === 'constructor' || !(node.value || hidden)) return;
  const accessor = node.kind === 'get' || node.kind === 'set';
  members.set(key, () => {
    const held: Value[] = accessor
      ? [{ kind: 'unknown' }]
      : evaluator.of(module, node.value as Node);
    if (!hidden) return held;
    return held.length > 0 ? held.map((value) => ({ ...value, hidden })) : UNWRITTEN;
  });
}

/** The members that `constructor(private log: Log)` declares. */
function addParameters(members: Members, constructor: Node): void {
  for (const node of (constructor.value as Node).params as Node[]) {
    const name = node.parameter && (node.parameter.left ?? node.parameter).name;
    if (name && isHidden(node)) members.set(name, () => UNWRITTEN);
    // A subclass may make public what it inherits.
    else if (name) members.delete(name);
  }
}

function ofObject(evaluator: Evaluator, { module, node }: Place): Members {
  const members: Members = new Map();
  for (const property of node.properties ?? []) {
    const spread = evaluator
      .of(module, property.argument)
      .flatMap((value) => (value.kind === 'package' ? value.open() : value));
    const whole = spread.flatMap((value) =>
      value.kind === 'module' ? [value, ...commonExports(evaluator, value.module)] : value,
    );
    for (const value of whole) {
      const more = evaluator.membersOf(value);
      if (whole.length === 1) for (const key of more.keys()) members.delete(key);
      addAll(members, more);
    }
    addProperty(members, evaluator, module, property);
  }
  return members;
}

/** The members of an instance, or the static ones of the class itself. */
function ofClass(
  evaluator: Evaluator,
  { module, node }: Place<Class>,
  kind: 'class' | 'instance',
): Members {
  const members: Members = new Map();
  for (const parent of evaluator.of(module, node.superClass)) {
    if (parent.kind === 'class') addAll(members, evaluator.membersOf({ ...parent, kind }));
  }
  for (const member of node.body.body) {
    if (member.kind === 'constructor' && kind === 'instance') addParameters(members, member);
    if (Boolean(member.static) === (kind === 'class'))
      addProperty(members, evaluator, module, member);
  }
  return members;
}

const commonExports = (evaluator: Evaluator, module: Module): Value[] =>
  (module.assignments.get('module.exports') ?? []).flatMap((node) => evaluator.of(module, node));

function ofModule(evaluator: Evaluator, module: Module): Members {
  const members: Members = new Map();
  for (const [name, bindings] of exportsOf(module, 'value')) {
    const assigned = (local: string | undefined): Value[] =>
      local ? assignedMembers(evaluator, module, local) : [];
    members.set(name, () =>
      bindings.flatMap((each) => [...evaluator.bound(each), ...assigned(each.node.id?.name)]),
    );
  }
  if (module.assignments.has('module.exports'))
    members.set('default', () => commonExports(evaluator, module));
  for (const name of ['exports', 'module.exports']) {
    for (const value of assignedMembers(evaluator, module, name))
      addAll(members, evaluator.membersOf(value));
  }
  return members;
}

export function membersOf(evaluator: Evaluator, value: Value): Members {
  if (value.kind === 'object') return ofObject(evaluator, value);
  if (value.kind === 'instance' || value.kind === 'class')
    return ofClass(evaluator, value, value.kind);
  return value.kind === 'module' ? ofModule(evaluator, value.module) : new Map();
}
