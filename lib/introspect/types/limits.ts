// Where the syntax reader stops, and how it keeps from doing the same work twice.
import type { Node } from '../function/ast.js';
import { opaque } from '../function/combine.js';
import type { Module } from '../modules/module.js';
import { isRelative } from '../modules/specifiers.js';
import { beyondSyntax, keyFor, unread } from './shape.js';
import type { Shape } from './shape.js';

/** Aliases within aliases. Generics can make that go on for ever. */
const DEEPEST = 200;

const known = new WeakMap<object, Map<unknown, Map<string, Shape>>>();
let depth = 0;

/** Makes the shape of `what` once for the same arguments, for as long as `owner` lives. */
export function remembered(owner: object, what: unknown, args: Shape[], make: () => Shape): Shape {
  const all = known.get(owner) ?? new Map<unknown, Map<string, Shape>>();
  const shapes = all.get(what) ?? new Map<string, Shape>();
  known.set(owner, all.set(what, shapes));
  const key = args.map(keyFor).join();
  if (shapes.has(key)) return shapes.get(key)!;
  if (depth >= DEEPEST) return beyondSyntax('its type is made of too many aliases');
  shapes.set(key, opaque('a type that holds itself'));
  depth++;
  try {
    shapes.set(key, make());
  } finally {
    depth--;
  }
  return shapes.get(key)!;
}

export const quoted = ({ text }: Module, { start, end }: Node): string =>
  text.slice(start, end).replace(/\s+/g, ' ').slice(0, 60);

/** Why an import did not lead to a declaration. */
export function notImported(module: Module, specifier: string, name: string): Shape {
  const path = module.typesFile(specifier);
  const source = `its type comes from ${specifier}`;
  if (path === undefined) {
    if (!isRelative(specifier) || specifier.endsWith('.json'))
      return beyondSyntax(`${source}, whose types only TypeScript can read`);
    return unread(
      `${source}, which was not found (after a build, \`fncli embed\` needs no source)`,
    );
  }
  const failure = module.files.failures.get(path);
  if (failure) return beyondSyntax(`its type comes from ${path}, and ${failure}`);
  return beyondSyntax(`${source}, where no export named ${name} was found`);
}
