// Treats a `declare module 'name' { … }` block as a module, which is how @types/node is written.
import type { Module } from './module.js';

const blocks = new WeakMap<Module, Map<unknown, Module>>();

/** Returns the block that declares `name` in a file. */
export function ambientModuleIn(file: Module | undefined, name: string): Module | undefined {
  if (file && !blocks.has(file)) {
    const found = file.root.body.flatMap((node): [unknown, Module][] =>
      node.type === 'TSModuleDeclaration' && node.body
        ? [[node.id.value, { ...file, root: node.body as unknown as Module['root'] }]]
        : [],
    );
    blocks.set(file, new Map(found));
  }
  return file && blocks.get(file)!.get(name);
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
