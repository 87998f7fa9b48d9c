import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { AskBundler } from '../introspect/modules/bundler-imports.js';
import { displayPath, isInNodeModules } from '../system/paths.js';
import { PluginBuild, SCRIPT_PATH, type TransformResult } from './build.js';
import { type Diagnostics, formatDiagnostics } from './diagnostics.js';
import type { Diagnostic } from './validate.js';

type Entries = (string | { in: string })[] | Record<string, string>;

/** The members of esbuild's plugin API that are used here. Bun's API has `config` instead. */
interface PluginApi {
  initialOptions?: {
    entryPoints?: Entries;
    absWorkingDir?: string;
    stdin?: object;
    bundle?: boolean;
  };
  config?: {
    entrypoints?: string[];
    target?: string;
    conditions?: string[] | string;
    external?: string[];
    packages?: string;
  };
  resolve(specifier: string, options: object): Promise<{ path: string; external: boolean }>;
  onStart(callback: () => void): void;
  onEnd(callback: (result: { errors: unknown[] }) => object | undefined): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (file: { path: string; loader?: string }) => Promise<object | undefined>,
  ): void;
}

function entryPaths({ initialOptions = {}, config }: PluginApi): string[] | undefined {
  const entries = config?.entrypoints ?? initialOptions.entryPoints;
  if (!entries || initialOptions.stdin) return undefined;
  const paths = Object.values(entries).map((each) => (typeof each === 'string' ? each : each.in));
  return paths.map((path) => resolve(initialOptions.absWorkingDir ?? '', path));
}

/** esbuild uses a file's last map. If the file has its own, keep it: our edits move no lines. */
function codeWithInlineMap({ code, map }: TransformResult): string | undefined {
  if (!map || code!.includes('//# sourceMappingURL=')) return code;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

const toMessage = (diagnostic: Diagnostic): object => ({
  text: diagnostic.message,
  location: { file: displayPath(diagnostic.location.path), line: diagnostic.location.line },
});

const toMessages = ({ errors, warnings }: Diagnostics): object => ({
  errors: errors.map(toMessage),
  warnings: warnings.map(toMessage),
});

const esbuildResult = (result: TransformResult): object => ({
  ...toMessages(result),
  contents: codeWithInlineMap(result),
  loader: 'default',
  watchFiles: [...result.filesRead, ...result.filesMissing],
});

function bunResult(
  { code, errors, warnings }: TransformResult,
  loader?: string,
): object | undefined {
  if (errors.length > 0) throw new Error(formatDiagnostics(...errors));
  for (const warning of warnings) console.error(`warning: ${formatDiagnostics(warning)}`);
  return code === undefined ? undefined : { contents: code, loader };
}

function resolverOf({ config, initialOptions, resolve }: PluginApi): AskBundler {
  return async (specifier, importer, style) => {
    if (config) {
      // Bun's plugins have no way to ask, so fncli resolves with the build's settings.
      const { target = 'browser', conditions = [], external = [], packages } = config;
      const matches = (pattern: string): boolean =>
        `${specifier}/`.startsWith(pattern.replace(/\*.*|$/, (star) => (star ? '' : '/')));
      const isExternal =
        (packages === 'external' && specifier[0] !== '#') || external.some(matches);
      return {
        isExternal,
        conditions: [conditions, target, target === 'bun' ? 'node' : []].flat(),
      };
    }
    const kind = style === 'require' ? 'require-call' : 'import-statement';
    const resolveDir = dirname(importer);
    const { path, external } = await resolve(specifier, {
      importer,
      resolveDir,
      kind,
      namespace: 'file',
    });
    return { path, isExternal: external || (!initialOptions?.bundle && isInNodeModules(path)) };
  };
}

function setup(api: PluginApi): void {
  let build = new PluginBuild(entryPaths(api));
  api.onStart(() => void (build = new PluginBuild(entryPaths(api))));
  api.onLoad({ filter: SCRIPT_PATH, namespace: 'file' }, async ({ path, loader }) => {
    if (build.canSkip(path)) return undefined;
    const result = await build.transform(path, readFileSync(path, 'utf8'), resolverOf(api));
    return result && (api.config ? bunResult(result, loader) : esbuildResult(result));
  });
  if (!api.initialOptions?.bundle || api.config) return;
  // esbuild lets only one plugin load a file, so an earlier plugin may have hidden one from us.
  api.onEnd(({ errors }) => (errors.length > 0 ? undefined : toMessages(build.skippedCalls())));
}

/** The plugin for esbuild, tsup and `Bun.build`. It embeds the interface of each program. */
export default function fncli(): { name: string; setup(build: unknown): void } {
  return { name: 'fncli', setup };
}
