import { stringOf } from '../function/syntax.js';
import type { Files } from './files.js';
import type { Module } from './module.js';
import { candidatesFor } from './specifiers.js';
import type { Request } from './specifiers.js';

export { isLibrary, isRelative } from './specifiers.js';

/** The modules of a program, as they are on disk or as a source map recorded them. */
export class Modules {
  private readonly known = new Map<string, Module | undefined>();
  private readonly found = new Map<string, string | undefined>();

  constructor(
    private readonly files: Files,
    private readonly textOf = (path: string): string | undefined => files.text(path),
  ) {}

  private find(specifier: string, request: Request): string | undefined {
    const key = JSON.stringify([specifier, request.from, request.types, request.packages]);
    if (this.found.has(key)) return this.found.get(key);
    this.found.set(key, undefined);
    for (const path of candidatesFor(specifier, request)) {
      if (this.textOf(path) === undefined) continue;
      this.found.set(key, path);
      return path;
    }
    return undefined;
  }

  at(path: string): Module | undefined {
    if (this.known.has(path)) return this.known.get(path);
    const { files } = this;
    const text = this.textOf(path);
    const syntax = text === undefined ? undefined : files.parse(path, text);
    const hasImports = syntax?.root.body.some(({ type }) => /^(?:Im|Ex)port/.test(type));
    const style = hasImports && !path.endsWith('.cts') ? 'import' : 'require';
    const request: Request = { files, from: path, style };
    const open = (found?: string): Module | undefined => (found ? this.at(found) : undefined);
    const module: Module | undefined = syntax && {
      ...syntax,
      path,
      files,
      open,
      imported: (specifier, packages) => open(this.find(specifier, { ...request, packages })),
      typesFile: (specifier) => this.find(specifier, { ...request, types: true }),
    };
    this.known.set(path, module);
    return module;
  }

  /** The given files, then all but installed packages that they import. Each is read when reached. */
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
