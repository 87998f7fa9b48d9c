// A shape is a type whose parts are resolved on demand, since types can be recursive or very large.
// The syntax reader and the checker both return shapes, and expand.ts turns them into plain data.
import type { Tags } from '../../../signature/signature.js';
import { getOrAdd } from '../../../util/memo.js';
import { type Leaf, opaque } from '../../function/build-types.js';

export type LazyShape = () => TypeShape;

export interface ShapeMember {
  optional: boolean;
  isMethod?: boolean;
  type: LazyShape;
  tags?: () => Tags | undefined;
  /** Whether an installed package declares it. */
  isFromPackage?: () => boolean;
}

export interface TupleElement extends Omit<ShapeMember, 'isMethod'> {
  name?: string;
  /** For `...string[]` this is true, and `type` is the type of one item. */
  rest: boolean;
}

export interface ObjectShape {
  kind: 'object';
  members: Map<string, ShapeMember>;
  /** The value type of an index signature. An object with this and no members is a record. */
  indexType?: LazyShape;
  indexKey?: TypeShape;
  /** Explains why members may be missing, as when a parent interface was not found. */
  incomplete?: UnreadShape;
  /** The checker's own type object. It reveals recursion, as one type may get several shapes. */
  identity?: unknown;
}

export interface UnreadShape {
  kind: 'unread';
  why: string;
  needsChecker?: true;
}

export type TypeShape =
  | Exclude<Leaf, { kind: 'unread' }>
  | UnreadShape
  | ObjectShape
  | { kind: 'list'; item: LazyShape; identity?: unknown }
  | { kind: 'tuple'; elements: TupleElement[]; identity?: unknown }
  | { kind: 'union'; types: TypeShape[] };

export const NEVER: TypeShape = { kind: 'union', types: [] };
export const ANY: TypeShape = { kind: 'any' };
export const FUNCTION: TypeShape = opaque('a function');
export const unread = (why: string): UnreadShape => ({ kind: 'unread', why });
export const needsChecker = (why: string): UnreadShape => ({ ...unread(why), needsChecker: true });

export const objectShape = (members: [string, ShapeMember][]): ObjectShape => ({
  kind: 'object',
  members: new Map(members),
});

/** Returns the members of a union. Any other shape counts as a union of one. */
export const splitUnion = (shape: TypeShape): TypeShape[] =>
  shape.kind === 'union' ? shape.types : [shape];

export const isLeaf = (shape: TypeShape): shape is Leaf | UnreadShape =>
  !['object', 'list', 'tuple', 'union'].includes(shape.kind);

const ids = new WeakMap<TypeShape, number>();
let nextId = 0;

/** Two shapes have the same key if they are known to be the same type. */
export function shapeKey(shape: TypeShape): string {
  if (isLeaf(shape)) return JSON.stringify({ ...shape, description: undefined });
  if (shape.kind === 'union') return `(${shape.types.map(shapeKey).join('|')})`;
  return `#${getOrAdd(ids, shape, () => nextId++)}`;
}

/** Builds a flat union without duplicates. */
export function unionShape(shapes: TypeShape[]): TypeShape {
  const byKey = new Map(shapes.flatMap(splitUnion).map((shape) => [shapeKey(shape), shape]));
  const types = [...byKey.values()];
  return types.length === 1 ? types[0]! : { kind: 'union', types };
}

export const omitKinds = (shape: TypeShape, ...kinds: TypeShape['kind'][]): TypeShape =>
  unionShape(splitUnion(shape).filter(({ kind }) => !kinds.includes(kind)));
