// Where a value goes in minimist's result: dotted names nest, and repeated names collect.
import type { DeclaredOptions, Option } from './declared.js';
import { getOwn, setOwn, type PlainObject } from './own.js';

const LARGEST_INDEX = 2 ** 31;

/** Whether a dotted name may lead through this value. A default could be someone's prototype. */
export function isContainer(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const type = getOwn(value, 'constructor');
  return typeof type !== 'function' || type.prototype !== value;
}

const leadsToPrototype = (key: string): boolean => key === '__proto__' || key === 'constructor';

/** The parts of a dotted name that would reach a prototype, or break an array. */
function isRefused(holder: PlainObject, key: string): boolean {
  if (leadsToPrototype(key)) return true;
  return Array.isArray(holder) && (key in Array.prototype || Number(key) > LARGEST_INDEX);
}

/** Returns the object that contains the last part of `path`, creating missing parents. */
function containerFor(result: PlainObject, path: readonly string[]): PlainObject | undefined {
  let holder = result;
  for (let depth = 0; ; depth++) {
    const key = path[depth]!;
    if (isRefused(holder, key)) return undefined;
    if (depth === path.length - 1) return holder;
    const inner = getOwn(holder, key);
    const next = isContainer(inner) ? inner : {};
    // A name that is going to be dropped must not replace a value on its way.
    if (next !== inner && inner !== undefined && path.some(leadsToPrototype)) return undefined;
    if (next !== inner) setOwn(holder, key, next);
    holder = next;
  }
}

function put(
  holder: PlainObject,
  key: string,
  value: unknown,
  replace: boolean,
  wrap: boolean,
): void {
  const old = replace && !wrap ? undefined : getOwn(holder, key);
  if (old === undefined || typeof old === 'boolean') setOwn(holder, key, wrap ? [value] : value);
  else if (Array.isArray(old) && isContainer(old)) old.push(value);
  else holder[key] = [old, value];
}

/** Adds a value under one name. With `wrap`, even the first goes into an array. */
export function store(
  result: PlainObject,
  declared: DeclaredOptions,
  { name, path, boolean }: Option,
  value: unknown,
  wrap: boolean,
): void {
  if (path === undefined) return put(result, name, value, boolean, wrap);
  const holder = containerFor(result, path);
  const key = path.at(-1)!;
  // minimist asks whether the last part is a boolean, not the whole name.
  if (holder) put(holder, key, value, declared.get(key)?.boolean === true, wrap);
}

/** Whether a name is unset, is set, or is blocked, as `a.b` is when `a` is a string. */
export function stateOf(result: PlainObject, { name, path }: Option): 'free' | 'taken' | 'blocked' {
  if (path === undefined) return Object.hasOwn(result, name) ? 'taken' : 'free';
  let value: unknown = result;
  for (const key of path) {
    if (value === undefined) return 'free';
    if (!isContainer(value)) return 'blocked';
    if (!Object.hasOwn(value, key)) return 'free';
    value = value[key];
  }
  return 'taken';
}
