import { builtin } from '../system/builtin.js';
import { PluginBuild, SCRIPT_PATH } from './build.js';
import { formatDiagnostics } from './diagnostics.js';

/** The members of Rollup's plugin context that are used here. Rolldown and Vite have them too. */
interface Context {
  resolve(id: string, importer: undefined, options: object): Promise<{ id: string } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(message: string): never;
}

/** The plugin for Rollup, Rolldown and tsdown. It embeds the interface of each program. */
export default function fncli(): { name: string } {
  let build = new PluginBuild();

  async function buildStart(this: Context, { input }: { input: object }): Promise<void> {
    const resolve = async (id: string): Promise<string> =>
      (await this.resolve(id, undefined, { isEntry: true }))?.id ?? id;
    build = new PluginBuild(await Promise.all(Object.values(input).map(resolve)));
  }

  function transform(this: Context, code: string, id: string): object | undefined {
    const { isAbsolute, resolve } = builtin('node:path');
    const result = isAbsolute(id) && SCRIPT_PATH.test(id) && build.transform(resolve(id), code);
    if (!result) return undefined;
    for (const path of result.filesRead) this.addWatchFile(path);
    for (const warning of result.warnings) this.warn(formatDiagnostics(warning));
    if (result.errors.length > 0) this.error(formatDiagnostics(...result.errors));
    if (result.code === undefined) return { meta: { fncli: true } };
    const map = result.map ? JSON.parse(result.map) : { mappings: '' };
    return { code: result.code, map, meta: { fncli: true } };
  }

  const hooks = {
    buildStart,
    transform: { order: 'pre', filter: { id: SCRIPT_PATH }, handler: transform },
    // Outside watch mode, Rollup's cache ignores changes to the other files that we read.
    shouldTransformCachedModule: ({ meta }: { meta: { fncli?: true } }) => meta.fncli ?? null,
  };
  return { name: 'fncli', ...hooks };
}
