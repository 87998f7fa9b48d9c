// Treats a `declare module 'name' { … }` block as a module, which is how @types/node is written.
import { getOrAdd } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import type { Module } from './module.js';

const blocks = new WeakMap<Module, Map<unknown, Module>>();

/** Returns the block that declares `name` in a file. */
export function ambientModuleIn(file: Module | undefined, name: string): Module | undefined {
  if (!file) return undefined;
  const blockEntry = (node: Node): [unknown, Module][] =>
    node.type === 'TSModuleDeclaration' && node.body
      ? [[node.id.value, { ...file, root: node.body as unknown as Module['root'] }]]
      : [];
  return getOrAdd(blocks, file, () => new Map(file.root.body.flatMap(blockEntry))).get(name);
}

/** The files of @types/node that may declare a module. `util/types` is in util.d.ts, for example. */
export function nodeTypesFiles(directory: string, specifier: string): string[] {
  const name = specifier.replace(/^node:/, '');
  return [name, name.split('/')[0]].map((stem) => `${directory}/${stem}.d.ts`);
}

/** Resolves an import that one module of @types/node makes of another. */
export function importedNodeModule(from: Module, specifier: string): Module | undefined {
  const directory = /^.*[\\/]@types[\\/]node(?=[\\/])/.exec(from.path)?.[0];
  return (directory ? nodeTypesFiles(directory, specifier) : [])
    .map((path) => ambientModuleIn(from.open(path), specifier))
    .find(Boolean);
}
