// Where packages are, and what their package.json says. All is read through `Files`, so that the
// cache sees a package come, go or change.
import { resolveExports, resolveImports } from 'resolve-pkg-maps';
import type { PathConditions, PathConditionsMap } from 'resolve-pkg-maps';
import { builtin } from '../../system/builtin.js';
import { findPackageJson } from '../../system/package-json.js';
import { foldersAbove, isInstalled } from '../../system/paths.js';
import type { Files } from './files.js';

export interface Manifest {
  name?: string;
  version?: string;
  main?: string;
  types?: string;
  typings?: string;
  exports?: PathConditions;
  imports?: PathConditionsMap;
}

export interface Package {
  /** Behind any links. */
  folder: string;
  manifest: Manifest;
}

export const isDeclarations = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** Whether a file holds a package's declarations, which were not written with fncli in mind. */
export const isForeign = (path: string): boolean => isInstalled(path) && isDeclarations(path);

export function packageAt(files: Files, folder: string): Package | undefined {
  const { dirname, join } = builtin('node:path');
  const path = join(folder, 'package.json');
  const text = files.text(path);
  if (text === undefined) return undefined;
  try {
    return { folder: dirname(files.real(path)), manifest: { ...JSON.parse(text) } };
  } catch {
    return undefined;
  }
}

/** The package that a file is part of. */
export function packageAround(files: Files, file: string): Package | undefined {
  try {
    const found = findPackageJson(file, (path) => files.text(path));
    return found && packageAt(files, builtin('node:path').dirname(found.path));
  } catch {
    // The runtime reports a broken package.json itself, if it needs the file.
    return undefined;
  }
}

/** The package that a file would import by a name. */
export function packageFor(files: Files, file: string, name: string): Package | undefined {
  for (const folder of foldersAbove(file)) {
    const found = packageAt(files, builtin('node:path').join(folder, 'node_modules', name));
    if (found) return found;
  }
  return undefined;
}

/** `@scope/name/sub` as the package's name and `sub`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

/** A map that does not have the request, or is not valid, leads nowhere. */
function mapped(resolve: () => string[]): string[] {
  try {
    return resolve();
  } catch {
    return [];
  }
}

/** The paths that a package offers under a subpath. They may lack an extension. */
export function entriesOf(
  { folder, manifest }: Package,
  subpath: string,
  conditions: string[],
): string[] {
  const { exports, main, types = manifest.typings } = manifest;
  const fields = [conditions.includes('types') ? types : undefined, main, 'index'];
  const entries = exports
    ? mapped(() => resolveExports(exports, subpath, conditions))
    : subpath
      ? [subpath]
      : fields.filter((entry) => typeof entry === 'string');
  return entries.map((entry) => builtin('node:path').resolve(folder, entry));
}

/** What `#name` stands for in a package: paths, or the specifiers of other packages. */
export function importsOf(
  { folder, manifest }: Package,
  specifier: string,
  conditions: string[],
): string[] {
  return mapped(() => resolveImports(manifest.imports ?? {}, specifier, conditions)).map(
    (target) => (target.startsWith('.') ? builtin('node:path').resolve(folder, target) : target),
  );
}
