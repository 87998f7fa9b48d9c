import { builtin } from '../../system/builtin.js';
import { stringOf } from '../function/syntax.js';
import type { Files } from './files.js';
import { isTypeScript } from './module.js';
import type { Module } from './module.js';

const TYPED = ['.ts', '.tsx', '.mts', '.cts'];
const PLAIN = ['.js', '.jsx', '.mjs', '.cjs'];

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

export const isLibrary = (specifier: string): boolean =>
  /^(?:npm:|https:.*\/)?fncli(?:@[^/]*)?(?:\/typed|\/testing)?$/.test(specifier);

/** The files that a relative specifier may mean, in the order that the tools try them. */
function candidates(from: string, specifier: string): string[] {
  const path = builtin('node:path');
  const base = path.resolve(path.dirname(from), specifier.replace(/[?#].*/, ''));
  const script = /\.([cm]?)jsx?$/.exec(base);
  if (isTypeScript(base)) return [base];
  if (script) {
    const stem = base.slice(0, script.index);
    const typed = [`${stem}.${script[1]}ts`, `${stem}.tsx`];
    const declared = `${stem}.d.${script[1]}ts`;
    return isTypeScript(from) ? [...typed, base, declared] : [base, ...typed];
  }
  if (base.endsWith('.json')) return [];
  const extensions = isTypeScript(from) ? [...TYPED, ...PLAIN, '.d.ts'] : [...PLAIN, ...TYPED];
  return [base, path.join(base, 'index')].flatMap((stem) => extensions.map((each) => stem + each));
}

function resolvePackage(from: string, specifier: string): string[] {
  try {
    const resolved = builtin('node:module').createRequire(from).resolve(specifier);
    return /\.[cm]?[jt]sx?$/.test(resolved) ? [resolved] : [];
  } catch {
    return [];
  }
}

/** The modules of a program, as they are on disk or as a source map recorded them. */
export class Modules {
  private readonly known = new Map<string, Module | undefined>();

  constructor(
    private readonly files: Files,
    private readonly textOf = (path: string): string | undefined => files.text(path),
  ) {}

  at(path: string): Module | undefined {
    if (this.known.has(path)) return this.known.get(path);
    const text = this.textOf(path);
    const syntax = text === undefined ? undefined : this.files.parse(path, text);
    const imported = (specifier: string, packages = false): Module | undefined => {
      const bare = packages && !isLibrary(specifier) ? resolvePackage : () => [];
      const paths = (isRelative(specifier) ? candidates : bare)(path, specifier);
      const found = paths.find((each) => this.textOf(each) !== undefined);
      return found === undefined ? undefined : this.at(found);
    };
    this.known.set(path, syntax && { ...syntax, path, imported });
    return this.known.get(path);
  }

  /** The given files, and then all that they import by relative paths. Each is read when reached. */
  *reachable(paths: string[]): Generator<Module> {
    const seen = new Set<Module>();
    const pending = paths.map((path) => () => this.at(path));
    for (const next of pending) {
      const module = next();
      if (!module || seen.has(module)) continue;
      seen.add(module);
      yield module;
      for (const specifier of module.imports) {
        const text = stringOf(specifier);
        if (text !== undefined) pending.push(() => module.imported(text));
      }
    }
  }
}
