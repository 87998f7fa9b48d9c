// Decides which of a module's values are commands.
import { commandsIn, isClass } from '../model/commands/members.js';
import { wrappedIn } from '../model/commands/wrappers.js';
import { kebab, legacyKebab } from '../text/case.js';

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

/**
 * Drops each object that contains other groups and only repeats the package's exports. In mathjs,
 * these make a huge tree of commands. The `requested` one is kept, so that it can still be run.
 */
export function withoutRepetitions(group: object, requested?: string): Members | undefined {
  const all = commandsIn(group, [group]);
  const isGroup = (value: object): boolean => typeof value !== 'function' && !wrappedIn(value);
  const isRepetition = (members: [string, object][]): boolean =>
    members.every(([key, each]) => all.get(key) === each) &&
    members.some(([, each]) => isGroup(each));
  const named = [...all.keys()].filter((key) =>
    [key, kebab(key), legacyKebab(key)].some((name) => name === requested),
  );
  // If two exports have that name, keeping both would make it ambiguous.
  const exception = named.length === 1 ? named[0] : undefined;
  const kept = [...all].filter(
    ([key, each]) =>
      !isGroup(each) || key === exception || !isRepetition([...commandsIn(each, [each])]),
  );
  return kept.length < all.size ? Object.fromEntries(kept) : undefined;
}
