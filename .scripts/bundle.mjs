// The esbuild settings that every file of the build shares.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** Identifies this exact build, so that a cache written by any other is not trusted. */
function buildId() {
  const sources = readdirSync('lib', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const files = ['package.json', 'package-lock.json', ...sources.map((name) => join('lib', name))];
  const hash = createHash('sha256');
  for (const file of files.filter(existsSync).toSorted()) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 12);
}

const constants = { FNCLI_BUILD: JSON.stringify(buildId()), FNCLI_STATIC: 'undefined' };
const bundledPackages = new Set();

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * An esbuild plugin that redirects imports. A key is a package or a source file. A value is another
 * source file, or a built file such as `./ship.cjs`, which is then imported at run time.
 */
export const redirect = (targets) => ({
  name: 'redirect',
  setup({ onResolve }) {
    const names = Object.keys(targets).map((key) => /([\w-]+)(?:\.\w+)?$/.exec(key)[1]);
    const filter = new RegExp(`(?:^|/)(?:${names.join('|')})(?:\\.js)?$`);
    onResolve({ filter }, ({ path, resolveDir, kind }) => {
      const file = relative('.', join(resolveDir, path)).replaceAll('\\', '/');
      const target = targets[path] ?? targets[file] ?? targets[file.replace(/js$/, 'ts')];
      if (!target || kind === 'entry-point') return undefined;
      return target.startsWith('.') ? { path: target, external: true } : { path: resolve(target) };
    });
  },
});

/** This package fills large tables as it loads, for a formatter that fncli never calls. */
const jsoncWithoutSideEffects = {
  name: 'jsonc-parser',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/string-intern(?:\.js)?$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, 'string-intern.js'),
      sideEffects: false,
    }));
  },
};

function tidy(code) {
  // esbuild breaks lines inside strings too, and a bundler that indents the code then changes them.
  const withWholeStrings = code.replaceAll(/\\[^]/g, (pair) => (pair === '\\\n' ? '' : pair));
  // publint misses an `export` that follows a brace, and then takes the file for CommonJS.
  return withWholeStrings.replace(/\}(?=export\s*\{[^{}]*\};\s*$)/, '}\n');
}

/** Runs esbuild, and returns the path, the code and the exported names of each output file. */
export async function bundleFiles({ define, plugins = [], ...options }) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    write: false,
    metafile: true,
    outdir: 'dist',
    platform: 'node',
    target: 'node20.19',
    mainFields: ['module', 'main'],
    minify: true,
    legalComments: 'none',
    // Node.js prints the line that threw, so lines must be short.
    lineLimit: 100,
    banner: { js: options.format === 'cjs' ? "'use strict';" : '' },
    define: { ...constants, ...define },
    plugins: [...plugins, jsoncWithoutSideEffects],
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const directory = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (directory) bundledPackages.add(directory);
  }
  return outputFiles.map((file) => {
    const path = relative('.', file.path).replaceAll('\\', '/');
    return { path, code: tidy(file.text), exports: metafile.outputs[path].exports };
  });
}

/** Bundles one source file, and returns the code. */
export const bundle = async (source, options) =>
  (await bundleFiles({ entryPoints: [source], ...options }))[0].code;

/** The licences of the bundled packages must be distributed with their code. */
export function writeNotices() {
  const notices = [...bundledPackages].toSorted().map((directory) => {
    const { name, version } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
    const licence = readdirSync(directory).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(directory, licence), 'utf8').trim()}\n`;
  });
  write('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n----\n\n'));
}
