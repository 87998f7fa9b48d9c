// Stores values in minimist's result. A dotted name makes nested objects, and a repeat an array.
import type { DeclaredOptions, Option } from './declared.js';
import { getOwn, setOwn, type PlainObject } from './own.js';

const LARGEST_INDEX = 2 ** 31;

/** Whether members may be set on a value. It must not be a prototype, which a default could be. */
export function isContainer(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const type = getOwn(value, 'constructor');
  return typeof type !== 'function' || type.prototype !== value;
}

const leadsToPrototype = (key: string): boolean => key === '__proto__' || key === 'constructor';

/** Whether a part of a dotted name would reach a prototype, or break an array. */
function isUnsafeKey(container: PlainObject, key: string): boolean {
  if (leadsToPrototype(key)) return true;
  return Array.isArray(container) && (key in Array.prototype || Number(key) > LARGEST_INDEX);
}

/** Returns the object that contains the last part of `path`, creating missing parents. */
function containerFor(result: PlainObject, path: readonly string[]): PlainObject | undefined {
  let container = result;
  for (let depth = 0; ; depth++) {
    const key = path[depth]!;
    if (isUnsafeKey(container, key)) return undefined;
    if (depth === path.length - 1) return container;
    const inner = getOwn(container, key);
    const next = isContainer(inner) ? inner : {};
    // `--a.__proto__.x` is going to be ignored, so it must not replace the value of `a` first.
    if (next !== inner && inner !== undefined && path.some(leadsToPrototype)) return undefined;
    if (next !== inner) setOwn(container, key, next);
    container = next;
  }
}

/** A repeated name makes an array of its values, except that a boolean is overwritten. */
function put(
  container: PlainObject,
  key: string,
  value: unknown,
  isBoolean: boolean,
  asArray: boolean,
): void {
  const old = isBoolean && !asArray ? undefined : getOwn(container, key);
  if (old === undefined || typeof old === 'boolean')
    setOwn(container, key, asArray ? [value] : value);
  else if (Array.isArray(old) && isContainer(old)) old.push(value);
  else container[key] = [old, value];
}

/** Adds a value under one name. With `asArray`, even the first goes into an array. */
export function store(
  result: PlainObject,
  declared: DeclaredOptions,
  { name, path, boolean }: Option,
  value: unknown,
  asArray: boolean,
): void {
  if (path === undefined) return put(result, name, value, boolean, asArray);
  const container = containerFor(result, path);
  const key = path.at(-1)!;
  // minimist checks whether the last part is a boolean, not the whole name.
  if (container) put(container, key, value, declared.get(key)?.boolean === true, asArray);
}

/** Whether a name is unset, is set, or is blocked, as `a.b` is when `a` is a string. */
export function stateOf(result: PlainObject, { name, path }: Option): 'unset' | 'set' | 'blocked' {
  if (path === undefined) return Object.hasOwn(result, name) ? 'set' : 'unset';
  let value: unknown = result;
  for (const key of path) {
    if (value === undefined) return 'unset';
    if (!isContainer(value)) return 'blocked';
    if (!Object.hasOwn(value, key)) return 'unset';
    value = value[key];
  }
  return 'set';
}
