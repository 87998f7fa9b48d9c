import { PluginBuild } from './build.js';
import { formatDiagnostics } from './diagnostics.js';
import type { Diagnostic } from './validate.js';

/** The members of webpack's loader context that are used here. Rspack has them too. */
interface Context {
  resourcePath: string;
  _compilation?: object;
  getOptions(): { entries?: string[] };
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

const builds = new WeakMap<object, PluginBuild>();

/** webpack prints an error's stack, which would show fncli's code and not the author's mistake. */
const toError = (...diagnostics: Diagnostic[]): Error =>
  Object.assign(new Error(formatDiagnostics(...diagnostics)), { stack: '', hideStack: true });

function loader(this: Context, code: string, map?: unknown): void {
  const compilation = this._compilation ?? this;
  if (!builds.has(compilation)) builds.set(compilation, new PluginBuild(this.getOptions().entries));
  const result = builds.get(compilation)!.transform(this.resourcePath, code);
  if (!result) return this.callback(null, code, map);
  for (const path of result.filesRead) this.addDependency(path);
  for (const path of result.filesMissing) this.addMissingDependency(path);
  for (const warning of result.warnings) this.emitWarning(toError(warning));
  if (result.errors.length > 0) return this.callback(toError(...result.errors));
  if (result.code === undefined) return this.callback(null, code, map);
  // Our edits move no lines, so an earlier loader's map is still right.
  this.callback(null, result.code, result.map && (map ?? JSON.parse(result.map)));
}

export default loader;
