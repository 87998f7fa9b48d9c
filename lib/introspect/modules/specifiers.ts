// Lists the files that a specifier may refer to, in the order that runtimes and bundlers try them.
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { customConditions } from '../../system/conditions.js';
import { isDeclarationFile, isScript, isTypeScript } from '../../system/files.js';
import { withDefaultName } from '../../system/package-name.js';
import { isInNodeModules } from '../../system/paths.js';
import { tryOrUndefined } from '../../util/try.js';
import type { Files } from './files.js';
import {
  enclosingPackage,
  findPackage,
  isPackageDeclaration,
  type PackageManifest,
  resolveImport,
  resolveSubpath,
  splitSpecifier,
} from './packages.js';
import { aliasesOf, tsconfigFor } from './tsconfig.js';

const TS_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];
const JS_EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs'];

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

export const isLibrary = (specifier: string): boolean =>
  /^(?:npm:|https:.*\/)?fncli(?:@[^/]*)?(?:\/typed|\/testing)?$/.test(withDefaultName(specifier));

export interface ImportRequest {
  files: Files;
  /** The importing file. */
  from: string;
  style: 'import' | 'require';
  /** Resolve to the file that declares the types, not to the one that runs. */
  types?: boolean;
  /** Follow imports into installed packages too. */
  packages?: boolean;
  /** The import is only followed to see which files are connected. */
  isOverview?: boolean;
  /** The conditions for `exports` and `imports`, if they are not those of this runtime. */
  conditions?: string[];
}

/** Returns the files that a path may refer to, whether or not it has an extension. */
export function filesAt(
  base: string,
  { from, types }: Pick<ImportRequest, 'from' | 'types'>,
): string[] {
  const script = /\.([cm]?)jsx?$/.exec(base);
  // Declarations that were emitted from `./a.ts` still import it by that name.
  if (isTypeScript(base)) return types ? [base, base.replace(/\.([cm]?ts)x?$/, '.d.$1')] : [base];
  if (script) {
    const stem = base.slice(0, script.index);
    const sources = [`${stem}.${script[1]}ts`, `${stem}.tsx`];
    const declared = `${stem}.d.${script[1]}ts`;
    if (types) return [...sources, declared, base];
    return isTypeScript(from) ? [...sources, base, declared] : [base, ...sources];
  }
  if (base.endsWith('.json')) return [];
  let extensions = [...JS_EXTENSIONS, ...TS_EXTENSIONS];
  if (types) extensions = [...TS_EXTENSIONS, '.d.ts', ...JS_EXTENSIONS];
  else if (isTypeScript(from)) extensions = [...TS_EXTENSIONS, ...JS_EXTENSIONS, '.d.ts'];
  const stems = [base, join(base, 'index')];
  return stems.flatMap((stem) => extensions.map((extension) => stem + extension));
}

function conditionsOf({ files, from, style, types, conditions }: ImportRequest): string[] {
  if (conditions) return [...conditions, style];
  if (types) return ['types', ...(tsconfigFor(files, from)?.conditions ?? []), style, 'node'];
  const runtimes = ['Bun', 'Deno'].filter((name) => name in globalThis);
  return [...runtimes.map((name) => name.toLowerCase()), ...customConditions(), style, 'node'];
}

/**
 * Resolves through `exports` or `imports`. Which conditions TypeScript uses depends on several of
 * its settings, so if they make a difference to a type's file, TypeScript is asked as well.
 */
function resolveMap(request: ImportRequest, resolve: (conditions: string[]) => string[]): string[] {
  const { files, from, types } = request;
  const found = resolve(conditionsOf(request));
  const differs = (style: string): boolean => resolve(['types', style])[0] !== found[0];
  if (types && !isInNodeModules(from))
    files.hasUnsureImport ||=
      ['import', 'require'].some(differs) || !!tsconfigFor(files, from)?.ignoresExports;
  return found;
}

/** Whether the file with a package's types depends on the version of TypeScript. */
const hasVersionedTypes = ({ exports, typesVersions }: PackageManifest): boolean =>
  exports ? JSON.stringify(exports).includes('"types@') : !!typesVersions;

/** `#name` often points into the build output, and TypeScript maps that back to the source. */
function subpathImportCandidates(specifier: string, request: ImportRequest): string[] {
  const { files, from, types } = request;
  const own = enclosingPackage(files, from);
  if (!own || (types && hasVersionedTypes({ exports: own.manifest.imports }))) return [];
  return resolveMap(request, (each) => resolveImport(own, specifier, each)).flatMap((target) => {
    if (!isAbsolute(target)) return packageCandidates(target, request);
    const { outDir, rootDir, path } = tsconfigFor(files, from) ?? {};
    const built = filesAt(target, request);
    if (!outDir || !target.startsWith(outDir + sep)) return built;
    const relativePath = target.slice(outDir.length).replace(/\.d\.([cm]?)ts$/, '.$1js');
    const roots = rootDir ? [rootDir] : [join(dirname(path!), 'src'), dirname(path!)];
    const sources = roots.flatMap((root) => filesAt(join(root, relativePath), request));
    return types ? [...sources, ...built] : [...built, ...sources];
  });
}

/** Node.js can also resolve packages that were installed without a node_modules directory. */
function resolveWithNode(from: string, specifier: string): string[] {
  const resolved = tryOrUndefined(() => createRequire(from).resolve(specifier));
  return resolved && isScript(resolved) ? [resolved] : [];
}

/** A workspace package links to a directory outside node_modules, and is part of the program. */
function packageCandidates(specifier: string, request: ImportRequest): string[] {
  const { files, from, types, packages } = request;
  const [name, subpath] = splitSpecifier(specifier);
  const linked = findPackage(files, from, name);
  const enclosing = linked ? undefined : enclosingPackage(files, from);
  const found = linked ?? (enclosing?.manifest.name === name ? enclosing : undefined);
  const installed = !found || (found === linked && isInNodeModules(found.directory));
  // A package's declaration files may import types from other packages.
  if (installed && !packages && !(types && isPackageDeclaration(from))) return [];
  if (types && found && hasVersionedTypes(found.manifest)) {
    // A published package's main declarations are those for the latest version, so they are usable.
    if (!installed) return [];
    files.hasUnsureImport = true;
  }
  const entries = found ? resolveMap(request, (each) => resolveSubpath(found, subpath, each)) : [];
  const paths = entries.flatMap((entry) => filesAt(entry, { ...request, from: entry }));
  return installed && !types ? [...resolveWithNode(from, specifier), ...paths] : paths;
}

/** Yields candidates lazily, because the cache has to check every path that was tried. */
export function* candidatesFor(specifier: string, request: ImportRequest): Generator<string> {
  const { files, from } = request;
  if (request.types && tsconfigFor(files, from)?.moduleSuffixes?.some(Boolean)) return;
  const isUrlOrBuiltin = /^\w+:/.test(specifier) || isBuiltin(specifier);
  if (isUrlOrBuiltin || isLibrary(specifier)) return;
  const chosen =
    !request.types && !isDeclarationFile(from) && files.chooseImport?.(specifier, request);
  if (chosen) return yield* chosen;
  if (isRelative(specifier))
    return yield* filesAt(resolve(dirname(from), specifier.replace(/[?#].*/, '')), request);
  // In JavaScript, a name that resolves to an installed package is assumed to have no alias.
  const isPackage = !isTypeScript(from) && findPackage(files, from, splitSpecifier(specifier)[0]);
  const config = isPackage ? undefined : tsconfigFor(files, from);
  for (const alias of config ? aliasesOf(config, specifier) : []) yield* filesAt(alias, request);
  if (specifier.startsWith('#')) yield* subpathImportCandidates(specifier, request);
  else yield* packageCandidates(specifier, request);
}

export function firstCandidate(specifier: string, request: ImportRequest): string | undefined {
  for (const path of candidatesFor(specifier, request))
    if (request.files.text(path) !== undefined) return path;
  return undefined;
}
