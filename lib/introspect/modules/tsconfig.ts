// Reads the parts of a tsconfig.json that affect imports. Reading through `Files` lets the cache
// notice an edit, and keeps Deno from prompting for permission.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { parentDirectories } from '../../system/paths.js';
import { getOrAdd } from '../../util/memo.js';
import type { Files } from './files.js';
import { findPackage, isPackageDeclaration, resolveSubpath, splitSpecifier } from './packages.js';

interface TsconfigJson {
  extends?: string | string[];
  compilerOptions?: Record<string, unknown>;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references?: { path: string }[];
}

/** A tsconfig.json merged with the files that it extends. Its paths are absolute. */
export interface Tsconfig {
  path: string;
  baseUrl?: string;
  outDir?: string;
  rootDir?: string;
  /** The patterns of `paths`, and the directory of the file that declares them. */
  paths?: { patterns: Record<string, string[]>; directory: string };
  conditions?: string[];
  moduleSuffixes?: string[];
  /** The old `node10` resolution, which `module: commonjs` may imply, does not read `exports`. */
  ignoresExports?: boolean;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
}

const stringsIn = (value: unknown): string[] =>
  [value].flat().filter((each) => typeof each === 'string');

function resolveExtends(files: Files, path: string, specifier: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier);
  const local = specifier.startsWith('.') || isAbsolute(specifier);
  const found = local ? undefined : findPackage(files, path, name);
  const stems = found
    ? [...resolveSubpath(found, subpath, ['require', 'node']), join(found.directory, subpath)]
    : [resolve(dirname(path), specifier)];
  return stems
    .flatMap((stem) =>
      stem.endsWith('.json') ? stem : [`${stem}.json`, join(stem, 'tsconfig.json')],
    )
    .find((each) => files.text(each) !== undefined);
}

/** `chain` lists the files that extend this one, starting with the project's own. */
export function readTsconfig(
  files: Files,
  path: string,
  chain: string[] = [],
): Tsconfig | undefined {
  const text = chain.includes(path) ? undefined : files.text(path);
  if (text === undefined) return undefined;
  const json: TsconfigJson = { ...parse(text) };
  const options = { ...json.compilerOptions };
  const absolute = (each: string): string =>
    resolve(dirname(path), each.replace('${configDir}', dirname(chain[0] ?? path)));
  const parents = stringsIn(json.extends).map((specifier) => {
    const parent = resolveExtends(files, path, specifier);
    return parent && readTsconfig(files, parent, [...chain, path]);
  });
  const references = [json.references ?? []].flat().flatMap((each) => stringsIn(each?.path));
  const config: Tsconfig = Object.assign({}, ...parents, {
    path,
    references: references.map((each) =>
      absolute(/\.json$/.test(each) ? each : `${each}/tsconfig.json`),
    ),
  });
  for (const name of ['baseUrl', 'outDir', 'rootDir'] as const) {
    if (typeof options[name] === 'string') config[name] = absolute(options[name]);
  }
  if (options.paths) config.paths = { patterns: options.paths as never, directory: dirname(path) };
  if ('customConditions' in options) config.conditions = stringsIn(options.customConditions);
  if (options.moduleSuffixes) config.moduleSuffixes = stringsIn(options.moduleSuffixes);
  const resolution = options.moduleResolution ?? options.module;
  if (resolution) config.ignoresExports = /^(?:node|node10|commonjs)$/i.test(String(resolution));
  for (const name of ['files', 'include', 'exclude'] as const) {
    if (json[name]) config[name] = stringsIn(json[name]).map(absolute);
  }
  return config;
}

const WILDCARDS: Record<string, string> = {
  '**/': '(?:.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/** A pattern also matches everything inside a directory that it matches. */
function matchesGlob(file: string, pattern: string): boolean {
  const source = pattern
    .replaceAll('\\', '/')
    .replaceAll(/\*\*\/?|[*?.+^$()[\]{}|]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`^${source}(?:/|$)`).test(file.replaceAll('\\', '/'));
}

export function includesFile({ path, files, include, exclude }: Tsconfig, file: string): boolean {
  const matches = (pattern: string): boolean => matchesGlob(file, pattern);
  const patterns = include ?? (files ? [] : [dirname(path)]);
  return !!files?.includes(file) || (patterns.some(matches) && !exclude?.some(matches));
}

/** A tsconfig.json may contain nothing but references to the real projects, or to more such files. */
function projectIncluding(files: Files, root: string, file: string): Tsconfig | undefined {
  const pending = new Set([root]);
  for (const path of pending) {
    const config = readTsconfig(files, path);
    if (config && includesFile(config, file)) return config;
    for (const reference of config?.references ?? []) pending.add(reference);
  }
  return undefined;
}

function nearestConfig(files: Files, file: string): Tsconfig | undefined {
  const names = /\.[cm]?jsx?$/.test(file) ? ['tsconfig.json', 'jsconfig.json'] : ['tsconfig.json'];
  for (const directory of parentDirectories(file)) {
    if (basename(directory) === 'node_modules') break;
    for (const name of names) {
      const config = readTsconfig(files, join(directory, name));
      if (config) return projectIncluding(files, config.path, file) ?? config;
    }
  }
  return undefined;
}

const configCache = new WeakMap<Files, Map<string, Tsconfig | undefined>>();

/** A package's declarations get no config, because what it extends may not be installed. */
export function tsconfigFor(files: Files, file: string): Tsconfig | undefined {
  if (isPackageDeclaration(file)) return undefined;
  const known = getOrAdd(configCache, files, () => new Map());
  return getOrAdd(known, file, () => nearestConfig(files, file));
}

/** Resolves a specifier through `paths` and `baseUrl`. The pattern with the longest prefix wins. */
export function aliasesOf({ path, paths, baseUrl }: Tsconfig, specifier: string): string[] {
  const matches = Object.entries(paths?.patterns ?? {}).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined)
      return pattern === specifier ? { rank: Infinity, targets, star: '' } : [];
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    return { rank: prefix.length, targets, star: rest.slice(0, rest.length - suffix.length) };
  });
  const [best] = matches.toSorted((a, b) => b.rank - a.rank);
  if (!best) return baseUrl ? [resolve(baseUrl, specifier)] : [];
  return stringsIn(best.targets).map((target) =>
    resolve(
      baseUrl ?? paths!.directory,
      target.replace('${configDir}', () => dirname(path)).replace('*', () => best.star),
    ),
  );
}
