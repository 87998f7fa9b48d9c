// Which members of an object are commands.
import type { Target } from '../../types.js';
import { wrappedIn } from './wrappers.js';

type Members = Record<string, unknown>;

const isRootPrototype = (object: object): boolean =>
  Object.getPrototypeOf(object) === null && Object.hasOwn(object, 'hasOwnProperty');

/** Whether it is an object literal or a module namespace, from this realm or another. */
function isPlain(value: unknown): value is Members {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Only a class has a read-only `prototype` property. */
export const isClass = (fn: object): boolean =>
  Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false && !Object.isFrozen(fn);

function keysOf(object: object): string[] {
  const keys = new Set(Object.keys(object));
  let prototype = Object.getPrototypeOf(object);
  for (; prototype && !isRootPrototype(prototype); prototype = Object.getPrototypeOf(prototype)) {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      // Reading an accessor would run the author's code.
      const { value } = Object.getOwnPropertyDescriptor(prototype, key)!;
      if (key !== 'constructor' && value) keys.add(key);
    }
  }
  return [...keys].filter((key) => key[0] !== '_' && key !== 'module.exports');
}

function isCommand(value: unknown, within: readonly unknown[]): value is Target {
  if (typeof value === 'function') return !isClass(value);
  if (wrappedIn(value)) return true;
  if (!isPlain(value) || within.includes(value)) return false;
  const path = [...within, value];
  return keysOf(value).some((key) => isCommand(value[key], path));
}

/** The commands of a group by key. `within` lists the enclosing groups, so that a cycle ends. */
export function commandsIn(group: object, within: readonly unknown[]): Map<string, Target> {
  const members = new Map<string, Target>();
  for (const key of keysOf(group)) {
    const value = (group as Members)[key];
    if (isCommand(value, within)) members.set(key, value);
  }
  return members;
}

/** The target in a loaded module: its default export, unless it exports other commands too. */
export function mainExport(loaded: Target): Target {
  const main = (loaded as Members).default;
  if (!isPlain(loaded) || Object(main) !== main || main === loaded) return loaded;
  // An imported CommonJS module has its exports twice: by name, and together as the default.
  const isOnlyExport = [...commandsIn(loaded, [])].every(
    ([key, value]) => key === 'default' || value === main || value === (main as Members)[key],
  );
  return isOnlyExport ? mainExport(main as Target) : loaded;
}
