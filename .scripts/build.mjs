// Builds dist/. docs/architecture.md says why there are three forms of an entry point.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle, replacing, write, writeNotices } from './bundle.mjs';
import { writeDeclarations } from './declarations.mjs';
import { entries, parts } from './entries.mjs';
import { leanAcorn } from './lean-acorn.mjs';

/** Names this exact build, so that a cache written by any other is not trusted. */
function buildId() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const file of readdirSync('lib', { recursive: true }).toSorted()) {
    if (file.endsWith('.ts')) hash.update(readFileSync(join('lib', file)));
  }
  if (existsSync('package-lock.json')) hash.update(readFileSync('package-lock.json'));
  return hash.digest('hex').slice(0, 12);
}

const define = { FNCLI_BUILD: JSON.stringify(buildId()), FNCLI_STATIC: 'false' };

/** Too large to leave as code in a bundle, where the runtime would skim them at every start. */
const PARSERS = ['reader', 'search', 'typescript'];

/** A part is one function, which is called by the runs that need it. */
async function writePart(name, code) {
  // lib/introspect/source/probe.ts needs these two to be code that a bundler can see.
  const probes =
    name === 'reader' ? { FNCLI_PROBE: await probeText(), FNCLI_CALL: '(fn) => [fn()]' } : {};
  const names = Object.keys(probes);
  const head = names.map((each) => `const ${each} = ${probes[each]};\n`).join('');
  const body = `var fncliPart;\n${code}return fncliPart;`;
  // The parentheses make V8 compile the function at once, not scan it twice.
  const required = `'use strict';\nmodule.exports = (function (FNCLI_SHARED) {\n${head}${body}\n});\n`;
  write(`dist/parts/${name}.cjs`, required);
  const given = ['FNCLI_SHARED', ...names];
  const texts = [...given, `'use strict';${body}`].map((text) => JSON.stringify(text));
  const imported = PARSERS.includes(name) ? `return Function(${texts})(${given});` : body;
  write(
    `dist/parts/${name}.js`,
    `export default function (FNCLI_SHARED) {\n${head}${imported}\n}\n`,
  );
}

/** Only the reader carries acorn, and the parts that come after it use that copy. */
async function acornFor(name) {
  if (name === 'typescript') return replacing(['acorn'], 'export const tokTypes = {}');
  if (name !== 'search') return leanAcorn;
  const reader = 'lib/parts/reader.ts';
  const shared = readFileSync(reader, 'utf8').matchAll(/^export \* from '(.*)';$/gm);
  return replacing(
    Array.from(shared, ([, path]) => join('lib/parts', path)),
    `export const { ${Object.keys(await load(reader))} } = FNCLI_SHARED.part('reader');`,
  );
}

async function buildPart(name) {
  const contents = `import * as all from './lib/parts/${name}.ts'; fncliPart = all;`;
  const code = await bundle({
    stdin: { contents, resolveDir: '.' },
    format: 'esm',
    minifyIdentifiers: true,
    define,
    plugins: [
      replacing(
        ['lib/parts/load.js', 'lib/errors.js'],
        'export const { part, DefinitionError, UsageError, messageOf } = FNCLI_SHARED',
      ),
      await acornFor(name),
    ],
  });
  await writePart(name, code);
}

/** Loads a file of the library's source into this process. */
async function load(source) {
  const code = await bundle({ entryPoints: [source], format: 'esm', define });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const probeText = async () => (await load('lib/introspect/probe-text.ts')).PROBE_TEXT;

/** Stands in for lib/parts/require.ts with references that a bundler can follow. */
function visibleParts(head, reference) {
  const table = parts.map((name) => `${name}: () => ${reference(name)}`).join(',');
  const contents = `${head}\nconst parts = {${table}};
    export const requirePart = (name) => parts[name]();`;
  return replacing(['lib/parts/require.js'], contents);
}

async function buildEntry(name, { source, required, usesParts }) {
  // Short names are quicker to read, where start-up counts most.
  const options = { define, minifyIdentifiers: name === 'index' || name === 'typed' };
  const esm = { ...options, entryPoints: [source], format: 'esm' };
  write(`dist/${name}.js`, await bundle(esm));

  const imports = parts.map((part) => `import ${part} from '../parts/${part}.js';`).join('');
  const imported = visibleParts(imports, (part) => part);
  const linked = { ...esm, define: { ...define, FNCLI_STATIC: 'true' }, plugins: [imported] };
  if (usesParts) write(`dist/static/${name}.js`, await bundle(linked));

  const contents = `import { ${required} as main } from './${source}'; FNCLI_EXPORTS = main;`;
  const commonjs = await bundle({
    ...options,
    define: { ...define, FNCLI_EXPORTS: 'module.exports' },
    stdin: required ? { contents, resolveDir: '.' } : undefined,
    entryPoints: required ? undefined : [source],
    format: 'cjs',
    banner: { js: "'use strict';" },
    plugins: [visibleParts('', (part) => `require('./parts/${part}.cjs')`)],
  });
  write(`dist/${name}.cjs`, commonjs);
}

/** The `fncli` program is a typed bundle like any other, so it needs its interface embedded. */
async function buildProgram() {
  const [source, built] = ['lib/bin/main.ts', 'dist/bin.js'];
  // It neither imports nor exports, so publint would take it for CommonJS.
  const footer = { js: 'export {};' };
  write(built, await bundle({ entryPoints: [source], format: 'esm', define, footer }));
  chmodSync(built, 0o755);
  const [require, loaded] = [createRequire(import.meta.url), {}];
  const part = (name) => (loaded[name] ??= require(`../dist/parts/${name}.cjs`)(shared));
  const shared = { ...(await load('lib/errors.ts')), part };
  (await load('lib/embed/write.ts')).embedInto(source, built, part('search').readProgram);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  ...parts.map(buildPart),
  ...Object.entries(entries).map(([name, entry]) => buildEntry(name, entry)),
]);
await buildProgram();
writeDeclarations();
// Last, because setup.mjs takes this file as the sign of a finished build.
writeNotices();
