import { builtin } from '../system/builtin.js';
import { Build, SCRIPT } from './build.js';
import { describe } from './findings.js';

/** What this plugin uses of Rollup's interface, which Rolldown and Vite share. */
interface Context {
  resolve(id: string, importer: undefined, options: object): Promise<{ id: string } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(message: string): never;
}

/** The plugin for Rollup, Rolldown and tsdown. It embeds the interface of each program. */
export default function fncli(): { name: string } {
  let build = new Build();

  async function buildStart(this: Context, { input }: { input: object }): Promise<void> {
    const resolve = async (id: string): Promise<string> =>
      (await this.resolve(id, undefined, { isEntry: true }))?.id ?? id;
    build = new Build(await Promise.all(Object.values(input).map(resolve)));
  }

  function transform(this: Context, code: string, id: string): object | undefined {
    const { isAbsolute, resolve } = builtin('node:path');
    const change = isAbsolute(id) && SCRIPT.test(id) && build.change(resolve(id), code);
    if (!change) return undefined;
    for (const path of change.read) this.addWatchFile(path);
    for (const warning of change.warnings) this.warn(describe(warning));
    if (change.errors.length > 0) this.error(change.errors.map(describe).join('\n'));
    if (change.code === undefined) return { meta: { fncli: true } };
    const map = change.map ? JSON.parse(change.map) : { mappings: '' };
    return { code: change.code, map, meta: { fncli: true } };
  }

  const hooks = {
    buildStart,
    transform: { order: 'pre', filter: { id: SCRIPT }, handler: transform },
    // Outside watch mode, Rollup's cache looks only at the file's own text.
    shouldTransformCachedModule: ({ meta }: { meta: { fncli?: true } }) => meta.fncli ?? null,
  };
  return { name: 'fncli', ...hooks };
}
