// Builds dist/. docs/architecture.md says why an entry point has three forms.
import { chmodSync, rmSync } from 'node:fs';
import { bundle, write, writeNotices } from './bundle.mjs';
import { writeDeclarations } from './declarations.mjs';
import { entries, parts } from './entries.mjs';
import { buildExtra } from './extras.mjs';
import { buildPart, lateModule } from './parts.mjs';

/** The plugins and the fncli program share one file, which no program that uses fncli loads. */
async function buildShip() {
  const options = {
    format: 'cjs',
    banner: { js: "'use strict';" },
    plugins: [lateModule('require')],
  };
  write('dist/ship.cjs', await bundle({ entryPoints: ['lib/ship/index.ts'], ...options }));
  write('dist/webpack-loader.cjs', "module.exports = require('./ship.cjs').webpackLoader;\n");
}

function writePlugin(name) {
  write(`dist/${name}.js`, `export { ${name} as default } from './ship.cjs';\n`);
  const main = `const { ${name} } = require('./ship.cjs');`;
  write(`dist/${name}.cjs`, `${main}\nmodule.exports = ${name}.default = ${name};\n`);
}

async function buildEntry(name, { source, required, usesParts, isPlugin, isExtra }) {
  if (isExtra) return buildExtra(name, source);
  if (isPlugin) return writePlugin(name);
  // Short names are quicker to read, where start-up counts most.
  const minifyIdentifiers = name === 'index' || name === 'typed';
  const esm = { minifyIdentifiers, entryPoints: [source], format: 'esm' };
  write(`dist/${name}.js`, await bundle({ ...esm, plugins: [lateModule('import')] }));

  const linked = { ...esm, define: { FNCLI_STATIC: 'true' }, plugins: [lateModule('static')] };
  if (usesParts) write(`dist/static/${name}.js`, await bundle(linked));

  const contents = `import { ${required} as main } from './${source}'; FNCLI_EXPORTS = main;`;
  const commonjs = await bundle({
    ...(required ? { stdin: { contents, resolveDir: '.' } } : { entryPoints: [source] }),
    minifyIdentifiers,
    define: { FNCLI_EXPORTS: 'module.exports' },
    format: 'cjs',
    banner: { js: "'use strict';" },
    plugins: [lateModule('require')],
  });
  write(`dist/${name}.cjs`, commonjs);
}

/** The `fncli` program is a typed bundle like any other, so it needs its interface embedded. */
async function buildProgram(source, built) {
  // It neither imports nor exports, so publint would take it for CommonJS.
  const options = { format: 'esm', footer: { js: 'export {};' }, plugins: [lateModule('import')] };
  write(built, await bundle({ entryPoints: [source], ...options }));
  chmodSync(built, 0o755);
  (await import('../dist/ship.cjs')).embedInto(source, built);
}

rmSync('dist', { recursive: true, force: true });
// The parts come first, since they decide what an entry point must share.
await Promise.all(Object.keys(parts).map(buildPart));
await Promise.all(Object.entries(entries).map(([name, entry]) => buildEntry(name, entry)));
await buildShip();
await buildProgram('lib/bin/main.ts', 'dist/bin.js');
writeDeclarations();
// Last, because setup.mjs takes this file as the sign of a finished build.
writeNotices();
