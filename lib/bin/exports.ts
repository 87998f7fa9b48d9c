// Decides which of a module's values are commands.
import { commandsIn, isClass } from '../model/commands/members.js';
import { wrappedIn } from '../model/commands/wrappers.js';
import { kebab } from '../text/case.js';

type Members = Record<string, unknown>;

/** Whether it is a class, or a function in the older style that sets up `this` for `new`. */
export function isConstructor(fn: Function, key = 'default'): boolean {
  const text = Function.prototype.toString.call(fn);
  const { prototype } = fn;
  if (!prototype || !Object.hasOwn(prototype, 'constructor')) return false;
  if (isClass(fn)) return true;
  const hasMethods =
    Object.getOwnPropertyNames(prototype).length > 1 ||
    Object.getPrototypeOf(prototype) !== Object.prototype;
  const isCapitalised = /^[A-Z]/.test(key === 'default' ? fn.name : key);
  const needsNew = /\bthis(?:\.\w|[[,)])/.test(text) && !/this instanceof|new\.target/.test(text);
  if (needsNew) return hasMethods || isCapitalised;
  // lodash and dayjs have methods on their prototypes too, but they are meant to be called.
  return hasMethods && isCapitalised && key !== 'default';
}

/** A function's properties that are commands. Static methods and getters, as in chalk, count. */
export function propertyCommands(fn: Function): Members {
  const properties: Members = {};
  const ends: unknown[] = [Function.prototype, Object.prototype, null];
  for (let owner = fn; !ends.includes(owner); owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (/^(?:default|prototype|constructor|__proto__)$/.test(key)) continue;
      try {
        properties[key] = fn[key as keyof Function];
      } catch {
        // A getter may throw to say that a feature was removed.
      }
    }
  }
  const commands = [...commandsIn(properties, [])];
  // `module.exports.slugify = slugify` only offers a second way to import the function.
  return commands.every(([, value]) => value === fn) ? {} : Object.fromEntries(commands);
}

/** Whether it is an object that only gathers other exports again, under the same names. */
function isRepetition(value: object, exports: Map<string, unknown>): boolean {
  if (typeof value === 'function' || wrappedIn(value)) return false;
  return [...commandsIn(value, [value])].every(([key, member]) => exports.get(key) === member);
}

/** Such objects may contain each other, as in mathjs, and then make millions of commands. */
export function withoutRepetitions(group: object): Members | undefined {
  const all = commandsIn(group, [group]);
  const kept = [...all].filter(([, value]) => !isRepetition(value, all));
  return kept.length < all.size ? Object.fromEntries(kept) : undefined;
}

/** Whether a word on the command line is the name of a class or constructor in `exports`. */
export const namesConstructor = (exports: object, word: string): boolean =>
  Object.keys(exports).some((key) => {
    const value = [key, kebab(key)].includes(word) && (exports as Members)[key];
    return typeof value === 'function' && isConstructor(value, key);
  });
