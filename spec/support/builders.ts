// The build tools, each as a function from a portable program to the file that it makes.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { succeed } from './portable.js';
import { fixture, root } from './project.js';
import { tool } from './runtimes.js';

const load = createRequire(fixture('toolchains/package.json'));
const bundleName = (format) => (format === 'cjs' ? 'out/cli.cjs' : 'out/cli.mjs');

export async function tsc({ cwd, entry }, ...flags) {
  const always = '--outDir out --allowJs --noCheck --module nodenext --target es2022';
  const args = [entry, ...always.split(' '), '--rewriteRelativeImportExtensions', ...flags];
  await succeed(join(root, 'node_modules/.bin/tsc'), args, cwd);
  return 'out/cli.js';
}

export async function withEsbuild({ cwd, entry }, options) {
  const outfile = bundleName(options.format);
  const where = { absWorkingDir: cwd, entryPoints: [entry], outfile };
  await esbuild.build({ ...where, bundle: true, platform: 'node', ...options });
  return outfile;
}

const stripTypes = {
  name: 'strip-types',
  transform: (code, sourcefile) =>
    sourcefile.endsWith('.ts')
      ? esbuild.transform(code, { loader: 'ts', sourcefile, sourcemap: true })
      : null,
};

export async function withRollup({ cwd, entry }, { format, minify = false, sourcemap = false }) {
  const { nodeResolve } = load('@rollup/plugin-node-resolve');
  const plugins = [nodeResolve(), stripTypes, minify && load('@rollup/plugin-terser')()];
  const bundle = await load('rollup').rollup({ input: join(cwd, entry), plugins });
  const file = join(cwd, bundleName(format));
  await bundle.write({ file, format, sourcemap, inlineDynamicImports: true });
  await bundle.close();
  return bundleName(format);
}

export async function withBun({ cwd, entry }, ...flags) {
  await succeed(tool('bun'), ['build', entry, '--target=bun', '--outdir=out', ...flags], cwd);
  return 'out/cli.js';
}

export async function compile({ cwd }, entry, ...flags) {
  await succeed(tool('bun'), ['build', '--compile', entry, '--outfile=program', ...flags], cwd);
  return join(cwd, 'program');
}

export const prettier = ({ cwd }, ...flags) =>
  succeed(join(root, 'node_modules/.bin/prettier'), ['--write', 'src', ...flags], cwd);

/** Instruments each file in a folder, as `nyc instrument` does, and passes it to `keep`. */
export function instrument({ cwd }, folder, keep = writeFileSync) {
  const options = { esModules: true, compact: true, preserveComments: true };
  const instrumenter = load('istanbul-lib-instrument').createInstrumenter(options);
  for (const name of readdirSync(join(cwd, folder), { recursive: true })) {
    const path = join(cwd, folder, name);
    if (name.endsWith('.js'))
      keep(path, instrumenter.instrumentSync(readFileSync(path, 'utf8'), path));
  }
}
