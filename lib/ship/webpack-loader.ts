import { Build } from './build.js';
import { describe } from './findings.js';

/** What this loader uses of webpack's interface, which Rspack shares. */
interface Context {
  resourcePath: string;
  _compilation?: object;
  getOptions(): { entries?: string[] };
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

const builds = new WeakMap<object, Build>();

/** webpack prints an error's stack, whose frames say nothing of the author's mistake. */
const bare = (message: string): Error =>
  Object.assign(new Error(message), { stack: '', hideStack: true });

function loader(this: Context, code: string, map?: unknown): void {
  const compilation = this._compilation ?? this;
  if (!builds.has(compilation)) builds.set(compilation, new Build(this.getOptions().entries));
  const change = builds.get(compilation)!.change(this.resourcePath, code);
  if (!change) return this.callback(null, code, map);
  for (const path of change.read) this.addDependency(path);
  for (const path of change.missing) this.addMissingDependency(path);
  for (const warning of change.warnings) this.emitWarning(bare(describe(warning)));
  if (change.errors.length > 0) return this.callback(bare(change.errors.map(describe).join('\n')));
  // An earlier loader's map still has the right lines.
  const made = change.code === undefined ? map : change.map && (map ?? JSON.parse(change.map));
  this.callback(null, change.code ?? code, made);
}

export default loader;
