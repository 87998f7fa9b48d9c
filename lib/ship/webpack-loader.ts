import { dirname } from 'node:path';
import type { AskBundler } from '../introspect/modules/bundler-imports.js';
import { PluginBuild, type TransformResult } from './build.js';
import { formatDiagnostics } from './diagnostics.js';
import type { Diagnostic } from './validate.js';

/** The members of webpack's loader context that are used here. Rspack has them too. */
interface Context {
  resourcePath: string;
  _compilation?: { options: { externals?: unknown } };
  getResolve(options: object): (directory: string, request: string) => Promise<string>;
  getOptions(): { entries?: string[] };
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  async(): (error: Error | null, code?: string, map?: unknown) => void;
}

const builds = new WeakMap<object, PluginBuild>();

/** webpack prints an error's stack, which would show fncli's code and not the author's mistake. */
const toError = (...diagnostics: Diagnostic[]): Error =>
  Object.assign(new Error(formatDiagnostics(...diagnostics)), { stack: '', hideStack: true });

/** webpack's resolver ignores the `externals` setting, which is one rule or a list of them. */
async function matchesExternal(rule: unknown, context: string, request: string): Promise<boolean> {
  if (rule instanceof RegExp) return rule.test(request);
  if (typeof rule !== 'function') return rule === request || !!Object(rule)[request];
  const result = new Promise((resolve, reject) => {
    const callback = (error: unknown, value: unknown): void => resolve(!error && value);
    const args = rule.length === 3 ? [context, request] : [{ context, request, contextInfo: {} }];
    rule(...args, callback)?.then?.(resolve, reject);
  });
  return !!(await result.catch(() => false));
}

const resolverOf =
  (context: Context): AskBundler =>
  async (specifier, importer, style) => {
    const directory = dirname(importer);
    for (const rule of [context._compilation?.options.externals ?? []].flat())
      if (await matchesExternal(rule, directory, specifier)) return { isExternal: true };
    const resolve = context.getResolve({
      dependencyType: style === 'require' ? 'commonjs' : 'esm',
    });
    return { path: await resolve(directory, specifier).catch(() => undefined) };
  };

function loader(this: Context, code: string, map?: unknown): void {
  const compilation = this._compilation ?? this;
  if (!builds.has(compilation)) builds.set(compilation, new PluginBuild(this.getOptions().entries));
  const callback = this.async();
  const report = (result: TransformResult | undefined): void => {
    if (!result) return callback(null, code, map);
    for (const path of result.filesRead) this.addDependency(path);
    for (const path of result.filesMissing) this.addMissingDependency(path);
    for (const warning of result.warnings) this.emitWarning(toError(warning));
    if (result.errors.length > 0) return callback(toError(...result.errors));
    if (result.code === undefined) return callback(null, code, map);
    // Our edits move no lines, so an earlier loader's map is still right.
    callback(null, result.code, result.map && (map ?? JSON.parse(result.map)));
  };
  builds
    .get(compilation)!
    .transform(this.resourcePath, code, resolverOf(this))
    .then(report, callback);
}

export default loader;
