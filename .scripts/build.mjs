// Builds dist/. docs/architecture.md explains its layout.
import { chmodSync, rmSync } from 'node:fs';
import { bundle, bundleFiles, redirect, write, writeNotices } from './bundle.mjs';
import { buildCore, buildReader, withoutReader } from './core.mjs';
import { writeDeclarations } from './declarations.mjs';
import { entriesOfKind } from './entries.mjs';
import { buildExtra } from './extras.mjs';

const PROGRAM = 'lib/bin/main.ts';
const inject = ['lib/loader/tools.ts'];

/** The replacements for minimist and other parsers do not use the core. */
async function buildStandalone({ name, source, required }) {
  const options = { minify: false, minifyWhitespace: true, minifySyntax: true };
  write(`dist/${name}.js`, await bundle(source, { ...options, format: 'esm' }));
  const contents = `import { ${required} as main } from './${source}'; EXPORTS = main;`;
  const [{ code }] = await bundleFiles({
    ...options,
    stdin: { contents, resolveDir: '.' },
    define: { EXPORTS: 'module.exports' },
    format: 'cjs',
  });
  write(`dist/${name}.cjs`, code);
}

/** The plugins and `fncli embed` share dist/ship.cjs. */
async function buildPlugins() {
  const options = { format: 'cjs', inject, plugins: [redirect(withoutReader)] };
  write('dist/ship.cjs', await bundle('lib/ship/index.ts', options));
  write('dist/webpack-loader.cjs', "module.exports = require('./ship.cjs').webpackLoader;\n");
  for (const { name } of entriesOfKind('plugin')) {
    write(`dist/${name}.js`, `export { ${name} as default } from './ship.cjs';\n`);
    const main = `const { ${name} } = require('./ship.cjs');`;
    write(`dist/${name}.cjs`, `${main}\nmodule.exports = ${name}.default = ${name};\n`);
  }
}

/** The `fncli` program imports the user's modules, which only a real module can do. */
async function buildProgram() {
  const separateFiles = {
    'lib/ship/index.ts': './ship.cjs',
    'lib/mcp/serve.ts': './extras/mcp.js',
  };
  const code = await bundle(PROGRAM, {
    format: 'esm',
    inject,
    define: { __dirname: 'import.meta.dirname' },
    // It neither imports nor exports, so publint would take it for CommonJS.
    footer: { js: 'export {};' },
    plugins: [redirect({ ...withoutReader, ...separateFiles })],
  });
  write('dist/bin.js', code);
  chmodSync('dist/bin.js', 0o755);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  writeDeclarations(),
  buildCore(),
  buildReader(),
  buildPlugins(),
  buildProgram(),
  ...entriesOfKind('extra').map(buildExtra),
  ...entriesOfKind('standalone').map(buildStandalone),
]);
// The program is a bundle like any other, so it needs its interface embedded.
(await import('../dist/ship.cjs')).embedInto(PROGRAM, 'dist/bin.js');
// This comes last, because setup.mjs takes the file as the sign of a finished build.
writeNotices();
