// The files that a specifier may mean, in the order that the tools try them.
import { builtin } from '../../system/builtin.js';
import { isTypeScript } from '../../system/files.js';
import { isInstalled } from '../../system/paths.js';
import type { Files } from './files.js';
import {
  entriesOf,
  importsOf,
  isForeign,
  packageAround,
  packageFor,
  splitSpecifier,
} from './packages.js';
import { aliasesOf, configFor } from './tsconfig.js';

const TYPED = ['.ts', '.tsx', '.mts', '.cts'];
const PLAIN = ['.js', '.jsx', '.mjs', '.cjs'];

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

export const isLibrary = (specifier: string): boolean =>
  /^(?:npm:|https:.*\/)?fncli(?:@[^/]*)?(?:\/typed|\/testing)?$/.test(specifier);

export interface Request {
  files: Files;
  /** The file that imports. */
  from: string;
  /** Whether it imports with `import`, or with `require`. */
  style: 'import' | 'require';
  /** The file that declares the types is wanted, not the one that runs. */
  types?: boolean;
  /** Installed packages are followed too. */
  packages?: boolean;
}

/** The files that a path may mean, with or without an extension. */
export function filesAt(base: string, { from, types }: Pick<Request, 'from' | 'types'>): string[] {
  const script = /\.([cm]?)jsx?$/.exec(base);
  if (isTypeScript(base)) return [base];
  if (script) {
    const stem = base.slice(0, script.index);
    const typed = [`${stem}.${script[1]}ts`, `${stem}.tsx`];
    const declared = `${stem}.d.${script[1]}ts`;
    if (types) return [...typed, declared, base];
    return isTypeScript(from) ? [...typed, base, declared] : [base, ...typed];
  }
  if (base.endsWith('.json')) return [];
  const running = isTypeScript(from) ? [...TYPED, ...PLAIN, '.d.ts'] : [...PLAIN, ...TYPED];
  return [base, builtin('node:path').join(base, 'index')].flatMap((stem) =>
    (types ? [...TYPED, '.d.ts', ...PLAIN] : running).map((each) => stem + each),
  );
}

function conditionsOf({ files, from, style, types }: Request): string[] {
  const runtime = ['Bun', 'Deno'].filter((name) => name in globalThis);
  const own = types ? ['types', ...(configFor(files, from)?.conditions ?? [])] : runtime;
  return [...own.map((each) => (types ? each : each.toLowerCase())), style, 'node'];
}

/** `#name` often points into the build's output, which TypeScript takes back to its source. */
function privateImport(specifier: string, request: Request): string[] {
  const { files, from, types } = request;
  const { dirname, isAbsolute, join, sep } = builtin('node:path');
  const own = packageAround(files, from);
  return (own ? importsOf(own, specifier, conditionsOf(request)) : []).flatMap((target) => {
    if (!isAbsolute(target)) return packaged(target, request);
    const { outDir, rootDir, path } = configFor(files, from) ?? {};
    const built = filesAt(target, request);
    if (!outDir || !target.startsWith(outDir + sep)) return built;
    const within = target.slice(outDir.length).replace(/\.d\.([cm]?)ts$/, '.$1js');
    const roots = rootDir ? [rootDir] : [join(dirname(path!), 'src'), dirname(path!)];
    const sources = roots.flatMap((root) => filesAt(join(root, within), request));
    return types ? [...sources, ...built] : [...built, ...sources];
  });
}

/** Node.js knows of ways to install that leave no node_modules. */
function required(from: string, specifier: string): string[] {
  try {
    const resolved = builtin('node:module').createRequire(from).resolve(specifier);
    return /\.[cm]?[jt]sx?$/.test(resolved) ? [resolved] : [];
  } catch {
    return [];
  }
}

/** A workspace's package is a link to a folder outside node_modules, and counts as the program's. */
function packaged(specifier: string, request: Request): string[] {
  const { files, from, types, packages } = request;
  const [name, subpath] = splitSpecifier(specifier);
  const linked = packageFor(files, from, name);
  const around = linked ? undefined : packageAround(files, from);
  const found = linked ?? (around?.manifest.name === name ? around : undefined);
  const installed = !found || (found === linked && isInstalled(found.folder));
  // A package's declarations go on in those of others.
  if (installed && !packages && !(types && isForeign(from))) return [];
  const entries = found ? entriesOf(found, subpath, conditionsOf(request)) : [];
  const paths = entries.flatMap((entry) => filesAt(entry, { ...request, from: entry }));
  return installed && !types ? [...required(from, specifier), ...paths] : paths;
}

/** Lazily, because each file that is looked for is one more for the cache to check. */
export function* candidatesFor(specifier: string, request: Request): Generator<string> {
  const { files, from } = request;
  const { dirname, resolve } = builtin('node:path');
  if (isRelative(specifier))
    return yield* filesAt(resolve(dirname(from), specifier.replace(/[?#].*/, '')), request);
  const elsewhere = /^\w+:/.test(specifier) || builtin('node:module').isBuiltin(specifier);
  if (elsewhere || isLibrary(specifier)) return;
  // JavaScript that finds a package by this name is not built with an alias for it.
  const plain = !isTypeScript(from) && packageFor(files, from, splitSpecifier(specifier)[0]);
  const config = plain ? undefined : configFor(files, from);
  for (const alias of config ? aliasesOf(config, specifier) : []) yield* filesAt(alias, request);
  yield* (specifier.startsWith('#') ? privateImport : packaged)(specifier, request);
}
