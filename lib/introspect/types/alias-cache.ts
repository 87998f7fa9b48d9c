// Resolves each named type only once, and stops recursive aliases from running forever.
import { getOrAdd } from '../../util/memo.js';
import { opaque } from '../function/build-types.js';
import { type LazyShape, needsChecker, shapeKey, type TypeShape } from './shapes/shape.js';

/** A generic alias can refer to itself with new arguments each time, and so never hit the cache. */
const MAX_ALIAS_DEPTH = 200;

const caches = new WeakMap<object, Map<unknown, Map<string, TypeShape>>>();
let depth = 0;

/** Calls `make` once for each `id` and list of type arguments, for as long as `owner` lives. */
export function cachedShape(
  owner: object,
  id: unknown,
  args: TypeShape[],
  make: LazyShape,
): TypeShape {
  const byId = getOrAdd(caches, owner, () => new Map());
  const byArguments = getOrAdd(byId, id, () => new Map());
  const key = args.map(shapeKey).join();
  if (byArguments.has(key)) return byArguments.get(key)!;
  if (depth >= MAX_ALIAS_DEPTH) return needsChecker('its type is made of too many aliases');
  // An alias that refers to itself finds this placeholder.
  byArguments.set(key, opaque('a recursive type'));
  depth++;
  try {
    byArguments.set(key, make());
  } finally {
    depth--;
  }
  return byArguments.get(key)!;
}
