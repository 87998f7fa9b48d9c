// A type whose parts are worked out only when they are asked for. Both readers give shapes, and
// expand.ts makes plain data of as much as a command line can reach.
import type { Tags } from '../../signature/signature.js';
import type { Leaf } from '../function/combine.js';

export type Lazy = () => Shape;

export interface Member {
  optional: boolean;
  method?: boolean;
  type: Lazy;
  tags?: () => Tags | undefined;
}

export interface Element {
  name?: string;
  optional: boolean;
  /** Stands for any number of items, each of this type. */
  rest: boolean;
  type: Lazy;
  tags?: () => Tags | undefined;
}

export interface ObjectShape {
  kind: 'object';
  members: Map<string, Member>;
  /** The type of an index signature. Without members, the object is a record. */
  others?: Lazy;
  /** Why there may be more members than these. */
  incomplete?: Unread;
  /** What tells this type from others, where several shapes may stand for it. */
  identity?: unknown;
}

/** With `ask`, syntax has reached its limit, and the checker may know. */
export interface Unread {
  kind: 'unread';
  why: string;
  ask?: true;
}

export type Shape =
  | Exclude<Leaf, { kind: 'unread' }>
  | Unread
  | ObjectShape
  | { kind: 'list'; item: Lazy; identity?: unknown }
  | { kind: 'tuple'; elements: Element[]; identity?: unknown }
  | { kind: 'union'; arms: Shape[] };

export const NEVER: Shape = { kind: 'union', arms: [] };
export const ANY: Shape = { kind: 'any' };
export const UNDEFINED: Shape = { kind: 'undefined' };
export const unread = (why: string): Unread => ({ kind: 'unread', why });
export const beyondSyntax = (why: string): Unread => ({ kind: 'unread', why, ask: true });

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export const objectOf = (members: [string, Member][]): ObjectShape => ({
  kind: 'object',
  members: new Map(members),
});

export const armsOf = (shape: Shape): Shape[] => (shape.kind === 'union' ? shape.arms : [shape]);

export const isLeaf = (shape: Shape): shape is Leaf | Unread =>
  !['object', 'list', 'tuple', 'union'].includes(shape.kind);

const numbers = new WeakMap<Shape, number>();
let count = 0;

/** Equal for shapes that are known to be the same type. */
export function keyFor(shape: Shape): string {
  if (isLeaf(shape)) return JSON.stringify(shape);
  if (shape.kind === 'union') return `(${shape.arms.map(keyFor).join('|')})`;
  if (!numbers.has(shape)) numbers.set(shape, count++);
  return `#${numbers.get(shape)}`;
}

/** A flat union, each of whose arms stands once. */
export function either(shapes: Shape[]): Shape {
  const arms = [...new Map(shapes.flatMap(armsOf).map((arm) => [keyFor(arm), arm])).values()];
  return arms.length === 1 ? arms[0]! : { kind: 'union', arms };
}

export const without = (shape: Shape, ...kinds: Shape['kind'][]): Shape =>
  either(armsOf(shape).filter(({ kind }) => !kinds.includes(kind)));
