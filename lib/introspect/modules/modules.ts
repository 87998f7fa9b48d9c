import { stringOf } from '../function/syntax.js';
import type { Files } from './files.js';
import type { Module } from './module.js';
import { candidatesFor, isRelative, type ImportRequest } from './specifiers.js';

/** The modules of a program, as they are on disk or as a source map recorded them. */
export class Modules {
  private readonly byPath = new Map<string, Module | undefined>();
  private readonly resolved = new Map<string, string | undefined>();

  constructor(
    private readonly files: Files,
    private readonly textOf = (path: string): string | undefined => files.text(path),
  ) {}

  private resolve(specifier: string, request: ImportRequest): string | undefined {
    const key = JSON.stringify([specifier, request.from, request.types, request.packages]);
    if (this.resolved.has(key)) return this.resolved.get(key);
    this.resolved.set(key, undefined);
    for (const path of candidatesFor(specifier, request)) {
      if (this.textOf(path) === undefined) continue;
      this.resolved.set(key, path);
      return path;
    }
    return undefined;
  }

  at(path: string): Module | undefined {
    if (this.byPath.has(path)) return this.byPath.get(path);
    const { files } = this;
    const text = this.textOf(path);
    const syntax = text === undefined ? undefined : files.parse(path, text);
    const hasImports = syntax?.root.body.some(({ type }) => /^(?:Im|Ex)port/.test(type));
    const style = hasImports && !path.endsWith('.cts') ? 'import' : 'require';
    const request: ImportRequest = { files, from: path, style };
    // Only TypeScript follows `import type … with { 'resolution-mode': 'require' }`.
    const overridesMode = /['"]resolution-mode['"]\s*:/.test(text ?? '');
    const open = (found?: string): Module | undefined => (found ? this.at(found) : undefined);
    const module: Module | undefined = syntax && {
      ...syntax,
      path,
      files,
      open,
      imported: (specifier, packages) => open(this.resolve(specifier, { ...request, packages })),
      typesFile: (specifier) =>
        overridesMode && !isRelative(specifier)
          ? undefined
          : this.resolve(specifier, { ...request, types: true }),
    };
    this.byPath.set(path, module);
    return module;
  }

  /** Lazily yields these files and everything that they import, except installed packages. */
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
