// Finds packages and reads their package.json.
import { dirname, join, resolve } from 'node:path';
import {
  type PathConditions,
  type PathConditionsMap,
  resolveExports,
  resolveImports,
} from 'resolve-pkg-maps';
import { builtin } from '../../system/builtin.js';
import { isDeclarationFile } from '../../system/files.js';
import { findPackageJson } from '../../system/package-json.js';
import { isInNodeModules, parentDirectories } from '../../system/paths.js';
import { tryOrUndefined } from '../../util/try.js';

/** `Files` implements this, so the cache notices when a package is added, removed or changed. */
interface FileReader {
  text(path: string): string | undefined;
  realPath(path: string): string;
}

export interface PackageManifest {
  name?: string;
  version?: string;
  main?: string;
  types?: string;
  typings?: string;
  typesVersions?: object;
  exports?: PathConditions;
  imports?: PathConditionsMap;
}

export interface Package {
  /** The real path, with symbolic links resolved. */
  directory: string;
  manifest: PackageManifest;
}

/** Whether a file is an installed package's declaration file, which was not written for fncli. */
export const isPackageDeclaration = (path: string): boolean =>
  isInNodeModules(path) && isDeclarationFile(path);

export function packageAt(files: FileReader, directory: string): Package | undefined {
  const path = join(directory, 'package.json');
  const text = files.text(path);
  const manifest = text && tryOrUndefined(() => ({ ...JSON.parse(text) }));
  return manifest ? { directory: dirname(files.realPath(path)), manifest } : undefined;
}

export function enclosingPackage(files: FileReader, file: string): Package | undefined {
  // The runtime reports a broken package.json itself, if it needs the file.
  const found = tryOrUndefined(() => findPackageJson(file, (path) => files.text(path)));
  return found && packageAt(files, dirname(found.path));
}

interface PnpLookup {
  findPnpApi(file: string): { resolveToUnqualified(name: string, file: string): string | null };
}

/** Yarn's Plug'n'Play has no node_modules. Its API throws if `name` is not a dependency. */
function resolveWithPnp(file: string, name: string): string | undefined {
  const lookup = builtin('node:module') as unknown as PnpLookup;
  return tryOrUndefined(
    () => lookup.findPnpApi(file).resolveToUnqualified(name, file) ?? undefined,
  );
}

/** Finds the package that `file` gets when it imports `name`. */
export function findPackage(files: FileReader, file: string, name: string): Package | undefined {
  for (const directory of parentDirectories(file)) {
    const found = packageAt(files, join(directory, 'node_modules', name));
    if (found) return found;
  }
  const directory = process.versions.pnp && resolveWithPnp(file, name);
  return directory ? packageAt(files, directory) : undefined;
}

/** Splits `@scope/name/sub` into `@scope/name` and `sub`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

/** The resolver throws if an `exports` or `imports` map is invalid or lacks the request. */
const orEmpty = (findPaths: () => string[]): string[] => tryOrUndefined(findPaths) ?? [];

/** Returns the paths that a subpath of a package resolves to. They may lack an extension. */
export function resolveSubpath(pkg: Package, subpath: string, conditions: string[]): string[] {
  const { exports, main, typings, types = typings } = pkg.manifest;
  const fields = [conditions.includes('types') ? types : undefined, main, 'index'];
  let entries = subpath ? [subpath] : fields.filter((entry) => typeof entry === 'string');
  if (exports) entries = orEmpty(() => resolveExports(exports, subpath, conditions));
  return entries.map((entry) => resolve(pkg.directory, entry));
}

/** Resolves `#name` through a package's `imports`, to paths or to specifiers of other packages. */
export function resolveImport(pkg: Package, specifier: string, conditions: string[]): string[] {
  const found = orEmpty(() => resolveImports(pkg.manifest.imports ?? {}, specifier, conditions));
  return found.map((target) => (target.startsWith('.') ? resolve(pkg.directory, target) : target));
}
