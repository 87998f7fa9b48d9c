// Builds the core, the reader, and the entry points that load them.
import { readFileSync } from 'node:fs';
import { bundle, bundleFiles, redirect, write } from './bundle.mjs';
import { entriesOfKind } from './entries.mjs';

const TYPESCRIPT_PLUGIN = '@sveltejs/acorn-typescript';

/** Keeps the reader out of a bundle. The loader compiles it when it is first needed. */
export const withoutReader = { 'lib/introspect/load.ts': 'lib/loader/reader.ts' };

/** The modules that a bundler plugin can leave out. lib/ship/parts.ts decides when it does. */
const OPTIONAL_PARTS = {
  reader: 'lib/loader/bundled.ts',
  cache: 'lib/store/cache.ts',
  config: 'lib/config/index.ts',
};

/** The reader is a module that exports its code as a string, which both loaders can use. */
async function buildScript(name, source, options) {
  const code = await bundle(source, { format: 'cjs', ...options });
  write(`dist/${name}.js`, `export default ${JSON.stringify(code)}\n`);
}

export const buildReader = () =>
  Promise.all([
    buildScript('reader', 'lib/introspect/index.ts', {
      plugins: [redirect({ [TYPESCRIPT_PLUGIN]: 'lib/loader/typescript-plugin.ts' })],
    }),
    buildScript('typescript-parser', TYPESCRIPT_PLUGIN, { external: ['acorn'] }),
  ]);

/** Builds the core as ES modules, for bundlers, Bun and Deno. Returns each module's exports. */
async function buildStaticCore() {
  const entryPoints = { ...OPTIONAL_PARTS, omitted: 'lib/loader/omitted.ts' };
  for (const { name, source } of entriesOfKind('core')) entryPoints[name] = source;
  const separateFiles = {
    'lib/introspect/load.ts': './reader.js',
    'lib/loader/verbatim.js': './verbatim.js',
  };
  for (const [name, source] of Object.entries(OPTIONAL_PARTS))
    separateFiles[source] = `./${name}.js`;

  const files = await bundleFiles({
    entryPoints,
    outdir: 'dist/static',
    format: 'esm',
    splitting: true,
    define: { FNCLI_STATIC: 'true', FNCLI_LOADER: 'undefined' },
    plugins: [redirect(separateFiles)],
  });
  for (const { path, code } of files) write(path, code);
  write('dist/static/verbatim.js', readFileSync('lib/loader/verbatim.js'));
  return (name) => files.find(({ path }) => path === `dist/static/${name}.js`).exports;
}

/** A plugin bundles this file in place of a part that the program does not use. */
function writeStub(part, exports) {
  const aliases = exports.map((name) => `${part}Stub as ${name}`);
  write(`dist/static/${part}.omitted.js`, `export { ${aliases} } from './omitted.js';\n`);
}

/** Node.js never reaches the `require` in these files. It is for bundlers that choose them anyway. */
function writeEntryPoint({ name, required }, exports, loader) {
  const load = (args) => `loader.loadCore(${args})?.${name} ?? require('./static/${name}.js')`;
  const named = exports.filter((each) => each !== 'default');
  write(
    `dist/${name}.js`,
    `${loader}const entry = ${load('import.meta.dirname')};
export const { ${named.join(', ')} } = entry;
${required ? 'export default entry.default;\n' : ''}`,
  );
  // Listing the names lets an ES module import them from this file.
  const exported = required ? `entry.${required}` : `{ ${named} }`;
  write(
    `dist/${name}.cjs`,
    `'use strict';
${loader}// Bundlers fake parts of \`module\`, but none provides both of these.
const directory = module.paths && module.filename && module.path;
const entry = ${load('directory, process.getBuiltinModule ?? module.constructor.createRequire?.(module.filename)')};
${required ? '' : `const { ${named} } = entry;\n`}module.exports = ${exported};
`,
  );
}

export async function buildCore() {
  const [core, loader, exportsOf] = await Promise.all([
    bundle('lib/loader/core.ts', { format: 'cjs', plugins: [redirect(withoutReader)] }),
    bundle('lib/loader/entry.ts', { format: 'iife', globalName: 'loader' }),
    buildStaticCore(),
  ]);
  write('dist/fncli-core.cjs', core);
  for (const part of Object.keys(OPTIONAL_PARTS)) writeStub(part, exportsOf(part));
  for (const entry of entriesOfKind('core')) writeEntryPoint(entry, exportsOf(entry.name), loader);
}
