// Each bundler with fncli's plugin, set up as its user would: a config file, and its own command.
import { spawn } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installed, run } from './portable.js';
import { fixture, root, writeFiles } from './project.js';
import { tool } from './runtimes.js';

const TOOLS = `tsup tsdown vite rollup @rollup/plugin-node-resolve @rollup/plugin-terser webpack
  esbuild-loader @rspack/core esbuild typescript`.split(/\s+/);

/** A project with the packed package, the bundlers, and any `packages` of this checkout. */
export function bundlerProject(files, packages = []) {
  const cwd = installed(files);
  for (const name of [...TOOLS, ...packages]) {
    const link = join(cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(
      join(TOOLS.includes(name) ? fixture('toolchains') : root, 'node_modules', name),
      link,
    );
  }
  return cwd;
}

const webpackLike = (load, rule) => `
  import bundler from '${load}';
  import fncli from 'fncli/webpack';
  const report = (error, stats) => {
    if (error || stats.hasErrors()) process.exitCode = 1;
    console.error(error ?? stats.toString('errors-warnings'));
  };
  bundler({
    plugins: [fncli()],
    mode: minify ? 'production' : 'development',
    target: 'node20',
    watch,
    entry: Object.fromEntries(entries.map((path) => [/\\w+(?=\\.\\w+$)/.exec(path)[0], './' + path])),
    experiments: { outputModule: true },
    output: { module: true, filename: '[name].js', chunkFilename: '[id].js' },
    externals: external ? [/^fncli/, ({ request }, done) => done(null, request === 'tools' ? request : undefined)] : [],
    externalsType: 'module',
    ...(sourcemap && { devtool: 'source-map' }),
    resolve: { conditionNames: [...(conditions ?? []), '...'], extensionAlias: { '.js': ['.ts', '.js'] }, alias: { '@': process.cwd() + '/src' } },
    module: { rules: [{ test: /\\.ts$/, ${rule} }] },
  }, report);`;

/** By bundler: its config file, that file's text, and its command. All write ES modules to dist/. */
const BUNDLERS = {
  esbuild: [
    'build.js',
    `import { context } from 'esbuild';
    import fncli from 'fncli/esbuild';
    const builder = await context({
      plugins: [fncli()],
      entryPoints: entries, outdir: 'dist', bundle: true, splitting: true, platform: 'node', format: 'esm',
      minify, sourcemap, conditions, packages: external ? 'external' : 'bundle',
    });
    await (watch ? builder.watch() : builder.rebuild().finally(builder.dispose));`,
  ],
  tsup: [
    'tsup.config.js',
    `import fncli from 'fncli/esbuild';
    export default {
      esbuildPlugins: [fncli()],
      entry: entries, format: 'esm', minify, sourcemap, noExternal: external ? [] : [/^fncli/],
      esbuildOptions: (options) => void (options.conditions = conditions),
    };`,
    [tool('tsup')],
  ],
  'Bun.build': [
    'build.js',
    `import fncli from 'fncli/esbuild';
    await Bun.build({
      plugins: [fncli()],
      entrypoints: entries, outdir: 'dist', target: 'node', splitting: true, minify, conditions,
      sourcemap: sourcemap ? 'linked' : 'none', packages: external ? 'external' : 'bundle',
    });`,
  ],
  Rollup: [
    'rollup.config.js',
    `import { join } from 'node:path';
    import { nodeResolve } from '@rollup/plugin-node-resolve';
    import terser from '@rollup/plugin-terser';
    import { transform } from 'esbuild';
    import fncli from 'fncli/rollup';
    const typescript = {
      name: 'typescript',
      resolveId(id, importer) {
        const source = id.replace('@/', './').replace(/js$/, 'ts');
        return importer?.endsWith('.ts') && source.startsWith('./') ? join(importer, '..', source) : null;
      },
      transform: (code, id) => (id.endsWith('.ts') ? transform(code, { loader: 'ts', sourcemap: true }) : null),
    };
    export default {
      plugins: [typescript, nodeResolve({ exportConditions: conditions }), minify && terser(), fncli()],
      input: entries, output: { dir: 'dist', sourcemap }, external: external ? [/^fncli/] : [],
    };`,
    [tool('rollup'), '--config'],
  ],
  tsdown: [
    'tsdown.config.js',
    `import fncli from 'fncli/rollup';
    export default {
      plugins: [fncli()],
      entry: entries, fixedExtension: false, minify, sourcemap, watch,
      inputOptions: conditions && { resolve: { conditionNames: [...conditions, 'import', 'default'] } },
      deps: { alwaysBundle: external ? [] : [/^fncli/] },
    };`,
    [tool('tsdown')],
  ],
  Vite: [
    'vite.config.js',
    `import fncli from 'fncli/vite';
    export default {
      plugins: [fncli()],
      resolve: { tsconfigPaths: true },
      ssr: { noExternal: external ? [] : true, resolve: { conditions } },
      build: { ssr: true, rolldownOptions: { input: entries }, minify, sourcemap, watch: watch ? {} : null },
    };`,
    [tool('vite'), 'build'],
  ],
  webpack: [
    'build.js',
    webpackLike('webpack', "loader: 'esbuild-loader', options: { target: 'es2022' }"),
  ],
  Rspack: [
    'build.js',
    webpackLike(
      '@rspack/core',
      "loader: 'builtin:swc-loader', options: { jsc: { parser: { syntax: 'typescript' } } }",
    ),
  ],
};

export const BUNDLER_NAMES = Object.keys(BUNDLERS);

function commandFor(name, cwd, entries, settings) {
  const [file, text, words = [file]] = BUNDLERS[name];
  const all = {
    entries,
    minify: false,
    external: false,
    sourcemap: false,
    watch: false,
    conditions: undefined,
    ...settings,
  };
  writeFiles(cwd, { [file]: `const { ${Object.keys(all)} } = ${JSON.stringify(all)};\n${text}` });
  return [tool(name === 'Bun.build' ? 'bun' : 'node'), words];
}

/** `settings` may turn on `minify`, `external` and `sourcemap`, and list more `conditions`. */
export const bundleWith = (name, cwd, entries, settings = {}) =>
  run(...commandFor(name, cwd, entries, settings), cwd);

/** The process of a bundler in watch mode, which the caller must end. */
export const watchWith = (name, cwd, entries) =>
  spawn(...commandFor(name, cwd, entries, { watch: true }), {
    cwd,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
