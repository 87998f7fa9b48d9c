// Finds the entry file of a package or directory, and the declaration file for a JavaScript file.
import { isAbsolute, relative, resolve } from 'node:path';
import { isDeclarationFile } from '../../system/files.js';
import { nodeTypesFiles } from './ambient.js';
import { Files } from './files.js';
import {
  enclosingPackage,
  findPackage,
  type Package,
  packageAt,
  resolveSubpath,
  splitSpecifier,
} from './packages.js';
import { filesAt, isRelative } from './specifiers.js';

const CONDITION_SETS = [
  ['import', 'node'],
  ['require', 'node'],
];

const existingFiles = (files: Files, entries: string[], types?: boolean): string[] =>
  entries
    .flatMap((entry) => filesAt(entry, { from: entry, types }))
    .filter((path) => isDeclarationFile(path) === !!types && files.text(path) !== undefined);

/** Returns the entry file of a directory or package, resolved from the working directory. */
export function entryFileOf(name: string, isDirectory: boolean): string | undefined {
  if (!isDirectory && (isRelative(name) || isAbsolute(name))) return undefined;
  const files = new Files();
  const [packageName, subpath] = isDirectory ? ['', ''] : splitSpecifier(name);
  const found = isDirectory
    ? (packageAt(files, resolve(name)) ?? { directory: resolve(name), manifest: {} })
    : findPackage(files, resolve('package.json'), packageName);
  const entries = found && CONDITION_SETS.flatMap((each) => resolveSubpath(found, subpath, each));
  return entries && existingFiles(files, entries)[0];
}

/** Returns the file that declares a `node:` module, in the working directory's @types/node. */
export function nodeTypesFileOf(specifier: string): string | undefined {
  const files = new Files();
  const types = findPackage(files, resolve('package.json'), '@types/node');
  const paths = types ? nodeTypesFiles(types.directory, specifier) : [];
  return paths.find((path) => files.text(path) !== undefined);
}

const subpathsOf = ({ manifest }: Package): string[] => [
  '',
  ...Object.keys(Object(manifest.exports))
    .filter((key) => /^\.\/[^*]+$/.test(key))
    .map((key) => key.slice(2)),
];

/** Lists the files that a package exports, each with the subpath and conditions that select it. */
function* exportedFiles(files: Files, owner: Package): Generator<[string, string, string[]]> {
  for (const subpath of subpathsOf(owner)) {
    for (const conditions of CONDITION_SETS) {
      const [file] = existingFiles(files, resolveSubpath(owner, subpath, conditions));
      if (file) yield [file, subpath, conditions];
    }
  }
}

export const exportedFilesOf = (files: Files, owner: Package): string[] =>
  Array.from(exportedFiles(files, owner), ([file]) => file);

/** Returns the subpath that a file is exported under, and the conditions that select its types. */
function findExport(files: Files, owner: Package, path: string): [string, string[]] | undefined {
  for (const [file, subpath, conditions] of exportedFiles(files, owner))
    if (file === path) return [subpath, ['types', ...conditions]];
  return undefined;
}

/** Finds a JavaScript file's declarations: named in its package.json, next to it, or in @types. */
export function findDeclarationFile(files: Files, path: string): string | undefined {
  const owner = enclosingPackage(files, path);
  if (!owner) return existingFiles(files, [path], true)[0];
  const exported = findExport(files, owner, path);
  const findIn = (pkg: Package, sibling: string): string | undefined =>
    existingFiles(files, [...(exported ? resolveSubpath(pkg, ...exported) : []), sibling], true)[0];
  const found = findIn(owner, path);
  if (found || !owner.manifest.name) return found;
  const name = `@types/${owner.manifest.name.replace(/^@(.*)\//, '$1__')}`;
  const types = findPackage(files, path, name) ?? findPackage(files, resolve('package.json'), name);
  return types && findIn(types, resolve(types.directory, relative(owner.directory, path)));
}
