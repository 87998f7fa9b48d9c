// From a package's name or a folder to the file that it stands for, and from there to its types.
import { builtin } from '../../system/builtin.js';
import { Files } from './files.js';
import {
  entriesOf,
  isDeclarations,
  packageAround,
  packageAt,
  packageFor,
  splitSpecifier,
} from './packages.js';
import type { Package } from './packages.js';
import { filesAt, isRelative } from './specifiers.js';

const STYLES = [
  ['import', 'node'],
  ['require', 'node'],
];

const existing = (files: Files, entries: string[], types?: boolean): string[] =>
  entries
    .flatMap((entry) => filesAt(entry, { from: entry, types }))
    .filter((path) => isDeclarations(path) === !!types && files.text(path) !== undefined);

/** The file that a folder or a package stands for, from the working folder. */
export function entryOf(name: string, isFolder: boolean): string | undefined {
  const { isAbsolute, resolve } = builtin('node:path');
  if (!isFolder && (isRelative(name) || isAbsolute(name))) return undefined;
  const files = new Files();
  const [wanted, subpath] = isFolder ? ['', ''] : splitSpecifier(name);
  const found = isFolder
    ? (packageAt(files, resolve(name)) ?? { folder: resolve(name), manifest: {} })
    : packageFor(files, resolve('package.json'), wanted);
  return existing(
    files,
    STYLES.flatMap((style) => (found ? entriesOf(found, subpath, style) : [])),
  )[0];
}

const subpathsOf = ({ manifest }: Package): string[] => [
  '',
  ...Object.keys(Object(manifest.exports))
    .filter((key) => /^\.\/[^*]+$/.test(key))
    .map((key) => key.slice(2)),
];

/** The files that a package offers by name. */
export const offeredBy = (files: Files, own: Package): string[] =>
  subpathsOf(own).flatMap((subpath) =>
    STYLES.flatMap((style) => existing(files, entriesOf(own, subpath, style)).slice(0, 1)),
  );

/** The subpath under which a package offers a file, and the conditions that lead to it. */
function offering(files: Files, own: Package, path: string): [string, string[]] | undefined {
  for (const subpath of subpathsOf(own)) {
    const leads = (style: string[]): boolean =>
      existing(files, entriesOf(own, subpath, style))[0] === path;
    const style = STYLES.find(leads);
    if (style) return [subpath, ['types', ...style]];
  }
  return undefined;
}

/** The declarations of a JavaScript file: beside it, named by its package, or in @types. */
export function declarationsFor(files: Files, path: string): string | undefined {
  const { relative, resolve } = builtin('node:path');
  const own = packageAround(files, path);
  if (!own) return existing(files, [path], true)[0];
  const offered = offering(files, own, path);
  const [found] = existing(files, [...(offered ? entriesOf(own, ...offered) : []), path], true);
  if (found || !own.manifest.name) return found;
  const name = `@types/${own.manifest.name.replace(/^@(.*)\//, '$1__')}`;
  const apart = packageFor(files, path, name) ?? packageFor(files, resolve('package.json'), name);
  if (!apart) return undefined;
  const entries = offered ? entriesOf(apart, ...offered) : [];
  return existing(files, [...entries, resolve(apart.folder, relative(own.folder, path))], true)[0];
}
