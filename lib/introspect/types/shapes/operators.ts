// Applies TypeScript's operators and utility types to shapes. Hard cases are left to the checker.
import { once } from '../../../util/memo.js';
import { literal, wellKnownType } from '../../function/build-types.js';
import {
  isLeaf,
  type LazyShape,
  needsChecker,
  NEVER,
  objectShape,
  type ObjectShape,
  omitKinds,
  shapeKey,
  type ShapeMember,
  splitUnion,
  type TypeShape,
  unionShape,
} from './shape.js';

/** An operation that would produce a larger union is left to the checker. */
export const MAX_UNION_SIZE = 10_000;

/** Gives up on an operator. If an operand is already unread, its more specific reason is kept. */
export const tooComplex = (operator: string, ...operands: TypeShape[]): TypeShape =>
  operands.flatMap(splitUnion).find(({ kind }) => kind === 'unread') ??
  needsChecker(`its type uses ${operator} in a way that only TypeScript can work out`);

const mapUnion = (shape: TypeShape, transform: (member: TypeShape) => TypeShape): TypeShape =>
  unionShape(splitUnion(shape).map(transform));

const orUndefined = (shape: TypeShape): TypeShape => unionShape([shape, { kind: 'undefined' }]);

const typeWhenRead = ({ optional, type }: ShapeMember): TypeShape =>
  optional ? orUndefined(type()) : type();

const intersectLazily = (a: LazyShape, b: LazyShape): LazyShape =>
  once(() => intersectShapes([a(), b()]));

type MemberMerger = (earlier: ShapeMember, later: ShapeMember) => ShapeMember;

function mergeObjects(a: ObjectShape, b: ObjectShape, mergeMembers: MemberMerger): TypeShape {
  const members = new Map(a.members);
  for (const [name, later] of b.members) {
    const earlier = members.get(name);
    const tags: ShapeMember['tags'] = () => later.tags?.() ?? earlier?.tags?.();
    members.set(name, earlier ? { ...mergeMembers(earlier, later), tags } : later);
  }
  let indexType = a.indexType ?? b.indexType;
  if (a.indexType && b.indexType) indexType = intersectLazily(a.indexType, b.indexType);
  const indexKey = a.indexType && b.indexType ? undefined : (a.indexKey ?? b.indexKey);
  return { kind: 'object', members, indexType, indexKey, incomplete: a.incomplete ?? b.incomplete };
}

/** An interface's own members override inherited ones, and stay usable if a parent is unread. */
export function extendInterface(parents: TypeShape[], own: ObjectShape): TypeShape {
  return [...parents, own].reduce((merged, next) => {
    if (merged.kind !== 'object') return merged;
    if (next.kind === 'opaque') return next;
    if (next.kind === 'object') return mergeObjects(merged, next, (_, later) => later);
    return next.kind === 'unread' ? { ...merged, incomplete: next } : tooComplex('extends', next);
  }, objectShape([]));
}

/** Neither shape may be a union. Returns undefined if only the checker could decide. */
function isAssignable(source: TypeShape, target: TypeShape): boolean | undefined {
  if (source.kind === 'unread' || target.kind === 'unread' || source.kind === 'any')
    return undefined;
  if (target.kind === 'any') return true;
  if (source.kind === 'literal' && target.kind === 'literal') return source.value === target.value;
  if (shapeKey(source) === shapeKey(target)) return true;
  if (target.kind === 'null' || target.kind === 'undefined') return false;
  const widened =
    source.kind === 'literal' ? typeof source.value : source.kind === 'template' && 'string';
  if (widened === target.kind) return true;
  if (target.kind === 'template') return widened === 'string' ? undefined : false;
  if (/^(?:string|number|bigint|boolean|literal)$/.test(target.kind)) return false;
  const isPrimitive = isLeaf(source) && source.kind !== 'opaque';
  return isPrimitive && target.kind !== 'object' ? false : undefined;
}

const isObjectKeyword = (shape: TypeShape): boolean =>
  shapeKey(shape) === shapeKey(wellKnownType('object')!);

const mayBeBrand = ({ kind }: TypeShape): boolean => ['object', 'opaque', 'unread'].includes(kind);

const intersectMembers: MemberMerger = (a, b) => ({
  optional: a.optional && b.optional,
  type: once(() => intersectShapes([a, b].map(typeWhenRead))),
});

/** Intersects two shapes that are not unions. */
function intersectPair(a: TypeShape, b: TypeShape): TypeShape {
  if (a.kind === 'any') return b;
  if (b.kind === 'any') return a;
  if (a.kind === 'object' && isObjectKeyword(b)) return a;
  if (b.kind === 'object' && isObjectKeyword(a)) return b;
  if (a.kind === 'object' && b.kind === 'object') return mergeObjects(a, b, intersectMembers);
  if (a.kind === 'list' && b.kind === 'list')
    return { kind: 'list', item: intersectLazily(a.item, b.item) };
  const [value, other] = mayBeBrand(a) ? [b, a] : [a, b];
  if (value.kind === 'object') return other;
  if (value.kind === 'null' || value.kind === 'undefined') {
    if (other.kind === 'unread') return other;
    return other.kind === value.kind ? value : NEVER;
  }
  // `string & {}` is still a string, and a branded number is still a number.
  if (mayBeBrand(other)) return value;
  const [aFitsB, bFitsA] = [isAssignable(a, b), isAssignable(b, a)];
  if (aFitsB || bFitsA) return aFitsB ? a : b;
  return aFitsB === false && bFitsA === false ? NEVER : tooComplex('&');
}

export function intersectShapes(shapes: TypeShape[]): TypeShape {
  return shapes.reduce((result, next) => {
    const [left, right] = [splitUnion(result), splitUnion(next)];
    if (left.length * right.length > MAX_UNION_SIZE) return tooComplex('&');
    return unionShape(left.flatMap((a) => right.map((b) => intersectPair(a, b))));
  });
}

/** Returns `['a', 'b']` for `'a' | 'b'`, or undefined unless every union member is a literal. */
function literalNames(keys: TypeShape): string[] | undefined {
  const members = splitUnion(keys);
  if (!members.every((member) => member.kind === 'literal')) return undefined;
  return members.map(({ value }) => `${value}`);
}

/** Implements `Partial` when `optional` is true, and `Required` when it is false. */
function setOptional(shape: TypeShape, optional: boolean): TypeShape {
  if (shape.kind === 'union') return mapUnion(shape, (member) => setOptional(member, optional));
  if (isLeaf(shape)) return shape;
  const defined = (type: LazyShape): LazyShape => once(() => omitKinds(type(), 'undefined'));
  const maybe = (type: LazyShape): LazyShape => once(() => orUndefined(type()));
  if (shape.kind === 'list')
    return { kind: 'list', item: optional ? maybe(shape.item) : defined(shape.item) };
  if (shape.kind !== 'object') return tooComplex(optional ? 'Partial' : 'Required');
  const members = new Map<string, ShapeMember>();
  for (const [name, member] of shape.members) {
    const type = member.optional ? defined(member.type) : member.type;
    members.set(name, { ...member, optional, type });
  }
  const { indexType } = shape;
  return { ...shape, members, indexType: indexType && optional ? maybe(indexType) : indexType };
}

function pickOrOmit(shape: TypeShape, keys: TypeShape, utility: 'Pick' | 'Omit'): TypeShape {
  const listed = literalNames(keys);
  if (!listed || shape.kind !== 'object') return tooComplex(utility, shape, keys);
  const names = new Set(listed);
  const kept = [...shape.members].filter(([name]) => names.has(name) === (utility === 'Pick'));
  if (utility === 'Omit') return { ...shape, members: new Map(kept) };
  if (kept.length === names.size) return objectShape(kept);
  return shape.incomplete ?? (shape.indexType ? tooComplex('Pick') : objectShape(kept));
}

function filterUnion(union: TypeShape, filter: TypeShape, keepMatches: boolean): TypeShape {
  const members = splitUnion(union).flatMap((member): TypeShape[] =>
    member.kind === 'boolean' ? [literal(true), literal(false)] : [member],
  );
  return mapUnion(unionShape(members), (member) => {
    const matches = splitUnion(filter).map((each) => isAssignable(member, each));
    if (matches.includes(true)) return keepMatches ? member : NEVER;
    // `Exclude<string, T>` is still `string` unless T covers all strings, so T need not be known.
    const isPrimitive = members.length === 1 && /^(?:string|number|bigint)$/.test(member.kind);
    if (matches.includes(undefined) && (keepMatches || !isPrimitive))
      return tooComplex(keepMatches ? 'Extract' : 'Exclude', member, filter);
    return keepMatches ? NEVER : member;
  });
}

function recordShape(keys: TypeShape, type: LazyShape): TypeShape {
  const names = literalNames(keys);
  if (names) return objectShape(names.map((name) => [name, { optional: false, type }]));
  const isOpen = splitUnion(keys).some(({ kind }) => /^(?:string|number|any|template)$/.test(kind));
  return isOpen
    ? { ...objectShape([]), indexType: type, indexKey: keys }
    : tooComplex('Record', keys);
}

export const UTILITY_TYPES: Record<string, (first: LazyShape, second: LazyShape) => TypeShape> = {
  Array: (item) => ({ kind: 'list', item }),
  ReadonlyArray: (item) => ({ kind: 'list', item }),
  Record: (keys, type) => recordShape(keys(), type),
  Readonly: (type) => type(),
  NonNullable: (type) => omitKinds(type(), 'null', 'undefined'),
  Partial: (type) => setOptional(type(), true),
  Required: (type) => setOptional(type(), false),
  Pick: (type, keys) => pickOrOmit(type(), keys(), 'Pick'),
  Omit: (type, keys) => pickOrOmit(type(), keys(), 'Omit'),
  Extract: (type, filter) => filterUnion(type(), filter(), true),
  Exclude: (type, filter) => filterUnion(type(), filter(), false),
};

export function applyKeyof(shape: TypeShape): TypeShape {
  if (shape.kind !== 'object') return tooComplex('keyof', shape);
  if (shape.indexType) return shape.indexKey ?? { kind: 'string' };
  return shape.incomplete ?? unionShape([...shape.members.keys()].map((name) => literal(name)));
}

function typeAtKey(shape: TypeShape, key: TypeShape): TypeShape | undefined {
  const name = key.kind === 'literal' ? String(key.value) : undefined;
  const isNumeric = key.kind === 'number' || /^\d+$/.test(name ?? '');
  if (shape.kind === 'list') return isNumeric ? shape.item() : undefined;
  if (shape.kind === 'tuple') {
    if (!isNumeric || (name && shape.elements.some(({ rest }) => rest))) return undefined;
    const selected = shape.elements.filter((_, index) => !name || name === String(index));
    return unionShape(selected.map(typeWhenRead));
  }
  if (shape.kind !== 'object' || key.kind === 'unread') return undefined;
  const member = name === undefined ? undefined : shape.members.get(name);
  return member ? typeWhenRead(member) : (shape.incomplete ?? shape.indexType?.());
}

/** Implements `Type[Index]`. */
export const indexedAccess = (shape: TypeShape, index: TypeShape): TypeShape =>
  mapUnion(shape, (member) =>
    mapUnion(index, (key) => typeAtKey(member, key) ?? tooComplex('[…]', member, key)),
  );
