import { isAbsolute, resolve } from 'node:path';
import type { AskBundler } from '../introspect/modules/bundler-imports.js';
import { PluginBuild, SCRIPT_PATH } from './build.js';
import { formatDiagnostics } from './diagnostics.js';

/** The members of Rollup's plugin context that are used here. Rolldown and Vite have them too. */
interface Context {
  resolve(
    id: string,
    importer: string | undefined,
    options: object,
  ): Promise<{ id: string; external: unknown } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(message: string): never;
}

/** The plugin for Rollup, Rolldown and tsdown. It embeds the interface of each program. */
export default function fncli(): { name: string } {
  let build = new PluginBuild();
  let hasCommonJsPlugin = false;

  async function buildStart(
    this: Context,
    { input, plugins }: { input: object; plugins?: { name: string }[] },
  ): Promise<void> {
    hasCommonJsPlugin = !!plugins?.some(({ name }) => name === 'commonjs');
    const resolve = async (id: string): Promise<string> =>
      (await this.resolve(id, undefined, { isEntry: true }))?.id ?? id;
    build = new PluginBuild(await Promise.all(Object.values(input).map(resolve)));
  }

  async function transform(this: Context, code: string, id: string): Promise<object | undefined> {
    const ask: AskBundler = async (specifier, importer, style) => {
      // To resolve an `import`, the CommonJS plugin loads the file, which may be waiting for this one.
      const isRequire = style === 'require' || hasCommonJsPlugin;
      const options = {
        custom: { 'node-resolve': { isRequire } },
        kind: style === 'require' ? 'require-call' : 'import-statement',
      };
      const found = await this.resolve(specifier, importer, options).catch(() => null);
      // Rollup treats a package that no plugin resolves as external.
      const path = found && (isAbsolute(found.id) ? resolve(found.id) : found.id);
      return {
        path: path ?? undefined,
        isExternal: !found || !!found.external,
        asRequire: isRequire,
      };
    };
    const result =
      isAbsolute(id) && SCRIPT_PATH.test(id) && (await build.transform(resolve(id), code, ask));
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
