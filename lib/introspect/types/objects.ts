// What TypeScript's operators and utilities make of shapes. Only the plain cases are worked out.
import { literal, namedType } from '../function/combine.js';
import {
  armsOf,
  beyondSyntax,
  either,
  isLeaf,
  keyFor,
  NEVER,
  objectOf,
  once,
  UNDEFINED,
  without,
} from './shape.js';
import type { Lazy, Member, ObjectShape, Shape } from './shape.js';

/** More arms than this are not multiplied out. */
export const MOST_ARMS = 10_000;

/** The cause that one of the shapes already has, or else that `what` is not plain. */
export const beyond = (what: string, ...shapes: Shape[]): Shape =>
  shapes.flatMap(armsOf).find(({ kind }) => kind === 'unread') ??
  beyondSyntax(`its type uses ${what} in a way that only TypeScript can work out`);

const eachArm = (shape: Shape, change: (arm: Shape) => Shape): Shape =>
  either(armsOf(shape).map(change));

const both = (a: Lazy, b: Lazy): Lazy => once(() => intersectionOf([a(), b()]));

const valueOf = ({ optional, type }: Member): Shape =>
  optional ? either([type(), UNDEFINED]) : type();

/** `join` says what becomes of a member that both have. */
function merged(a: ObjectShape, b: ObjectShape, join: (a: Member, b: Member) => Member): Shape {
  const members = new Map(a.members);
  for (const [name, later] of b.members) {
    const earlier = members.get(name);
    const tags = (): ReturnType<NonNullable<Member['tags']>> => later.tags?.() ?? earlier?.tags?.();
    members.set(name, earlier ? { ...join(earlier, later), tags } : later);
  }
  const others = a.others && b.others ? both(a.others, b.others) : (a.others ?? b.others);
  return { kind: 'object', members, others, incomplete: a.incomplete ?? b.incomplete };
}

/** An interface's own members hold whatever it extends. */
export function extending(parents: Shape[], own: ObjectShape): Shape {
  return [...parents, own].reduce((all, each) => {
    if (all.kind !== 'object' || each.kind === 'opaque') return all.kind === 'object' ? each : all;
    if (each.kind === 'object') return merged(all, each, (_, later) => later);
    const cause = beyond('extends', each);
    return each.kind === 'unread' ? { ...all, incomplete: each } : cause;
  }, objectOf([]));
}

/** Whether every value of one arm is a value of another. Undefined where that is not plain. */
function fits(arm: Shape, other: Shape): boolean | undefined {
  if (arm.kind === 'unread' || other.kind === 'unread' || arm.kind === 'any') return undefined;
  if (other.kind === 'any') return true;
  if (arm.kind === 'literal' && other.kind === 'literal') return arm.value === other.value;
  if (keyFor(arm) === keyFor(other)) return true;
  if (other.kind === 'null' || other.kind === 'undefined') return false;
  const base = arm.kind === 'literal' ? typeof arm.value : arm.kind === 'template' && 'string';
  if (base === other.kind) return true;
  if (other.kind === 'template') return base === 'string' ? undefined : false;
  if (/^(?:string|number|bigint|boolean|literal)$/.test(other.kind)) return false;
  const isPrimitive = isLeaf(arm) && arm.kind !== 'opaque';
  return isPrimitive && other.kind !== 'object' ? false : undefined;
}

const isAnyObject = (shape: Shape): boolean => keyFor(shape) === keyFor(namedType('object')!);

function meet(a: Shape, b: Shape): Shape {
  if (a.kind === 'any' || b.kind === 'any') return a.kind === 'any' ? b : a;
  // `& object` adds nothing to an object.
  if (a.kind === 'object' && isAnyObject(b)) return a;
  if (b.kind === 'object' && isAnyObject(a)) return b;
  if (a.kind === 'list' && b.kind === 'list') return { kind: 'list', item: both(a.item, b.item) };
  if (a.kind === 'object' && b.kind === 'object') {
    return merged(a, b, (x, y) => ({
      optional: x.optional && y.optional,
      type: both(
        () => valueOf(x),
        () => valueOf(y),
      ),
    }));
  }
  const [value, other] = ['object', 'opaque', 'unread'].includes(a.kind) ? [b, a] : [a, b];
  if (value.kind === 'object') return other;
  if (value.kind === 'null' || value.kind === 'undefined') {
    if (other.kind === 'unread') return other;
    return other.kind === value.kind ? value : NEVER;
  }
  // `string & {}` and a branded number are still a string and a number.
  if (['object', 'opaque', 'unread'].includes(other.kind)) return value;
  const [within, around] = [fits(a, b), fits(b, a)];
  if (within || around) return within ? a : b;
  return within === false && around === false ? NEVER : beyond('&');
}

export function intersectionOf(shapes: Shape[]): Shape {
  return shapes.reduce((all, each) => {
    const [left, right] = [armsOf(all), armsOf(each)];
    if (left.length * right.length > MOST_ARMS) return beyond('&');
    return either(left.flatMap((a) => right.map((b) => meet(a, b))));
  });
}

/** The names that a union of literals stands for. */
function namesIn(keys: Shape): string[] | undefined {
  const arms = armsOf(keys);
  return arms.every((arm) => arm.kind === 'literal')
    ? arms.map(({ value }) => `${value}`)
    : undefined;
}

const withOptional = (shape: Shape, optional: boolean): Shape =>
  eachArm(shape, (arm) => {
    if (isLeaf(arm)) return arm;
    if (arm.kind === 'list') {
      const item = (): Shape =>
        optional ? either([arm.item(), UNDEFINED]) : without(arm.item(), 'undefined');
      return { kind: 'list', item: once(item) };
    }
    if (arm.kind !== 'object') return beyond(optional ? 'Partial' : 'Required');
    const members = [...arm.members].map(([name, member]): [string, Member] => {
      const required = once(() => without(member.type(), 'undefined'));
      return [name, { ...member, optional, type: member.optional ? required : member.type }];
    });
    const { others } = arm;
    const open = others && optional ? once(() => either([others(), UNDEFINED])) : others;
    return { ...arm, members: new Map(members), others: open };
  });

function picking(shape: Shape, keys: Shape, keep: boolean): Shape {
  const names = namesIn(keys) && new Set(namesIn(keys));
  if (!names || shape.kind !== 'object') return beyond(keep ? 'Pick' : 'Omit', shape, keys);
  const kept = [...shape.members].filter(([name]) => names.has(name) === keep);
  if (!keep) return { ...shape, members: new Map(kept) };
  if (kept.length === names.size) return objectOf(kept);
  return shape.incomplete ?? (shape.others ? beyond('Pick') : objectOf(kept));
}

function filtering(shape: Shape, others: Shape, keep: boolean): Shape {
  const values = armsOf(shape).flatMap((arm): Shape[] =>
    arm.kind === 'boolean' ? [literal(true), literal(false)] : [arm],
  );
  return eachArm(either(values), (arm) => {
    const answers = armsOf(others).map((other) => fits(arm, other));
    // Nothing short of all strings can be taken from `string`.
    const stays = !keep && /^(?:string|number|bigint)$/.test(arm.kind) && values.length === 1;
    if (!answers.includes(true) && answers.includes(undefined) && !stays)
      return beyond(keep ? 'Extract' : 'Exclude', arm, others);
    return answers.includes(true) === keep ? arm : NEVER;
  });
}

function record(keys: Shape, type: Lazy): Shape {
  const names = namesIn(keys);
  if (names) return objectOf(names.map((name) => [name, { optional: false, type }]));
  const open = armsOf(keys).some(({ kind }) => /^(?:string|number|any|template)$/.test(kind));
  return open ? { ...objectOf([]), others: type } : beyond('Record', keys);
}

export const UTILITIES: Record<string, (type: Lazy, other: Lazy) => Shape> = {
  Array: (item) => ({ kind: 'list', item }),
  ReadonlyArray: (item) => ({ kind: 'list', item }),
  Record: (keys, type) => record(keys(), type),
  Readonly: (type) => type(),
  NonNullable: (type) => without(type(), 'null', 'undefined'),
  Partial: (type) => withOptional(type(), true),
  Required: (type) => withOptional(type(), false),
  Pick: (type, keys) => picking(type(), keys(), true),
  Omit: (type, keys) => picking(type(), keys(), false),
  Extract: (type, others) => filtering(type(), others(), true),
  Exclude: (type, others) => filtering(type(), others(), false),
};

export function keysOf(shape: Shape): Shape {
  if (shape.kind !== 'object') return beyond('keyof', shape);
  if (shape.others) return { kind: 'string' };
  return shape.incomplete ?? either([...shape.members.keys()].map((name) => literal(name)));
}

function valueAt(shape: Shape, key: Shape): Shape | undefined {
  const name = key.kind === 'literal' ? String(key.value) : undefined;
  const numeric = key.kind === 'number' || (key.kind === 'literal' && /^\d+$/.test(name!));
  if (shape.kind === 'list') return numeric ? shape.item() : undefined;
  if (shape.kind === 'tuple') {
    const fixed = numeric && (!name || !shape.elements.some(({ rest }) => rest));
    const chosen = shape.elements.filter((_, index) => !name || name === String(index));
    return fixed ? either(chosen.map(valueOf)) : undefined;
  }
  if (shape.kind !== 'object' || key.kind === 'unread') return undefined;
  const member = name === undefined ? undefined : shape.members.get(name);
  return member ? valueOf(member) : (shape.incomplete ?? shape.others?.());
}

/** `Type[index]`. */
export const indexed = (shape: Shape, index: Shape): Shape =>
  eachArm(shape, (arm) => eachArm(index, (key) => valueAt(arm, key) ?? beyond('[…]', arm, key)));
