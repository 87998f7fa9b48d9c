// The tsconfig.json that applies to a file, as far as imports depend on it. It is read through
// `Files`, so that the cache sees an edit and Deno asks for no permission.
import { parse } from 'jsonc-parser';
import { builtin } from '../../system/builtin.js';
import { foldersAbove } from '../../system/paths.js';
import type { Files } from './files.js';
import { entriesOf, isForeign, packageFor, splitSpecifier } from './packages.js';

interface Written {
  extends?: string | string[];
  compilerOptions?: Record<string, unknown>;
  files?: string[];
  include?: string[];
  references?: { path: string }[];
}

/** A configuration with all that it extends. Its paths are absolute. */
export interface Config {
  path: string;
  baseUrl?: string;
  outDir?: string;
  rootDir?: string;
  /** The patterns of `paths`, and the folder of the file that has them. */
  paths?: { patterns: Record<string, string[]>; folder: string };
  conditions?: string[];
  /** The files and patterns that it takes in. */
  sources?: string[];
  references: string[];
}

const textsIn = (value: unknown): string[] =>
  [value].flat().filter((each) => typeof each === 'string');

function extendedBy(files: Files, path: string, specifier: string): string | undefined {
  const { dirname, isAbsolute, join, resolve } = builtin('node:path');
  const [name, subpath] = splitSpecifier(specifier);
  const local = specifier.startsWith('.') || isAbsolute(specifier);
  const found = local ? undefined : packageFor(files, path, name);
  const stems = found
    ? [...entriesOf(found, subpath, ['require', 'node']), join(found.folder, subpath)]
    : [resolve(dirname(path), specifier)];
  return stems
    .flatMap((stem) =>
      stem.endsWith('.json') ? stem : [`${stem}.json`, join(stem, 'tsconfig.json')],
    )
    .find((each) => files.text(each) !== undefined);
}

/** `within` holds the files that extend this one, the project's own first. */
export function readConfig(files: Files, path: string, within: string[] = []): Config | undefined {
  const text = within.includes(path) ? undefined : files.text(path);
  if (text === undefined) return undefined;
  const { dirname, resolve } = builtin('node:path');
  const written: Written = { ...parse(text) };
  const options = { ...written.compilerOptions };
  const absolute = (each: string): string =>
    resolve(dirname(path), each.replace('${configDir}', dirname(within[0] ?? path)));
  const parents = textsIn(written.extends).map((specifier) => {
    const parent = extendedBy(files, path, specifier);
    return parent && readConfig(files, parent, [...within, path]);
  });
  const references = [written.references ?? []].flat().flatMap((each) => textsIn(each?.path));
  const config: Config = Object.assign({}, ...parents, {
    path,
    references: references.map((each) =>
      absolute(/\.json$/.test(each) ? each : `${each}/tsconfig.json`),
    ),
  });
  for (const name of ['baseUrl', 'outDir', 'rootDir'] as const) {
    if (typeof options[name] === 'string') config[name] = absolute(options[name]);
  }
  if (options.paths) config.paths = { patterns: options.paths as never, folder: dirname(path) };
  if (options.customConditions) config.conditions = textsIn(options.customConditions);
  if (written.files ?? written.include)
    config.sources = [...textsIn(written.files), ...textsIn(written.include)].map(absolute);
  return config;
}

/** Judged by the folder that a pattern starts in, which is enough to choose among projects. */
function takesIn({ path, sources }: Config, file: string): boolean {
  const { dirname, sep } = builtin('node:path');
  return (sources ?? [dirname(path)]).some((pattern) =>
    `${file}${sep}`.startsWith(
      /[*?]/.test(pattern) ? pattern.replace(/[*?].*/, '') : pattern + sep,
    ),
  );
}

function nearest(files: Files, file: string): Config | undefined {
  const { basename, join } = builtin('node:path');
  const names = /\.[cm]?jsx?$/.test(file) ? ['tsconfig.json', 'jsconfig.json'] : ['tsconfig.json'];
  for (const folder of foldersAbove(file)) {
    if (basename(folder) === 'node_modules') break;
    for (const name of names) {
      const config = readConfig(files, join(folder, name));
      if (!config) continue;
      if (takesIn(config, file)) return config;
      // A configuration may hold nothing but references to the real ones.
      const referred = config.references.map((path) => readConfig(files, path));
      return referred.find((each) => each && takesIn(each, file)) ?? config;
    }
  }
  return undefined;
}

const found = new WeakMap<Files, Map<string, Config | undefined>>();

/** A package's declarations have none: what it was built with need not be installed. */
export function configFor(files: Files, file: string): Config | undefined {
  if (isForeign(file)) return undefined;
  const known = found.get(files) ?? new Map<string, Config | undefined>();
  found.set(files, known);
  if (!known.has(file)) known.set(file, nearest(files, file));
  return known.get(file);
}

/** The paths that `paths` and `baseUrl` give for a specifier. The longest prefix wins. */
export function aliasesOf({ path, paths, baseUrl }: Config, specifier: string): string[] {
  const { dirname, resolve } = builtin('node:path');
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
  return textsIn(best.targets).map((target) =>
    resolve(
      baseUrl ?? paths!.folder,
      target.replace('${configDir}', () => dirname(path)).replace('*', () => best.star),
    ),
  );
}
