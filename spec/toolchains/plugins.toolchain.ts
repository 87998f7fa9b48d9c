// With the plugin, every bundler gives a program the interface of its source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { BUNDLER_NAMES, bundlerProject, bundleWith, watchWith } from '../support/bundlers.js';
import { installed, remove, run, succeed } from '../support/portable.js';
import { root, writeFiles } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', paths: { '@/*': ['./src/*'] }, types: [] },
  }),
  'node_modules/sizes/package.json': '{ "name": "sizes", "types": "index.d.ts" }',
  'node_modules/sizes/index.d.ts': `export interface Limits {
    /** The most to remove */
    most?: number;
  }`,
  'src/types.ts': "export type Tier = 'free' | 'paid';",
  'src/typed.ts': `#!/usr/bin/env node
    import fncli, { lazy } from 'fncli/typed';
    import { scale } from '@/scale.js';
    void fncli({ scale, prune: lazy(() => import('@/prune.js')), fail() {
      throw new Error('on line 5');
    } }, { name: 'typed' });`,
  'src/scale.ts': `import type { Tier } from './types.js';
    /** Change the size, even in Zürich */
    export function scale(replicas: number, { tier, force = false }: { tier: Tier; force?: boolean }) {
      console.log(JSON.stringify([replicas, tier, force]));
    }`,
  'src/prune.ts': `import type { Limits } from 'sizes';
    export default (days: number, { most }: Limits) => console.log(JSON.stringify([days, most]));`,
  'src/plain.js': `import fncli from 'fncli';
    fncli(function scale(
      replicas, // @type integer
      {
        tier, // What it costs @choices free paid
        force = false,
      },
    ) {
      console.log(JSON.stringify([replicas, tier, force]));
    }, { name: 'plain' });`,
};
const ENTRIES = ['src/typed.ts', 'src/plain.js'];
const LINES = {
  typed: ['scale 3 --tier paid', 'scale 3 --tier gold', 'prune 7 --most 2', 'prune --help'],
  plain: ['3 --tier paid', '3.5 --tier gold'],
};

const outcomes = (cwd, commandFor) =>
  Promise.all(
    Object.entries(LINES).flatMap(([name, lines]) => {
      const [command, ...words] = commandFor(name);
      return lines.map((line) => run(command, [...words, ...line.split(' ')], cwd));
    }),
  );

async function built(name, files, entries, settings = {}) {
  const cwd = bundlerProject(files);
  const { status, stdout, stderr } = await bundleWith(name, cwd, entries, settings);
  expect(status, stdout + stderr).to.equal(0);
  remove({ cwd }, 'src', settings.external ? 'node_modules/typescript' : 'node_modules');
  return cwd;
}

const codeIn = (cwd) =>
  readdirSync(join(cwd, 'dist'), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(cwd, 'dist', name), 'utf8'))
    .join('\n');

const node = (cwd, line) => run(process.execPath, line.split(' '), cwd);

let expected;

before(async () => {
  const source = (name) => [
    join(root, 'node_modules/.bin/tsx'),
    ENTRIES.find((each) => each.includes(name)),
  ];
  expected = await outcomes(bundlerProject(FILES), source);
  expect(expected.map(({ status }) => status)).to.deep.equal([0, 2, 0, 0, 0, 2]);
  expect(expected[2].stdout).to.equal('[7,2]\n');
  expect(expected[3].stdout).to.include('The most to remove');
});

for (const name of BUNDLER_NAMES) {
  describe(`the plugin in ${name}`, () => {
    for (const external of [false, true]) {
      for (const minify of [false, true]) {
        const title = `${minify ? 'minified' : 'not minified'}, fncli ${external ? 'external' : 'bundled'}`;
        it(`gives two entries the interfaces of their sources: ${title}`, async () => {
          const cwd = await built(name, FILES, ENTRIES, { minify, external });
          const inDist = (...command) => outcomes(cwd, (entry) => [...command, `dist/${entry}.js`]);
          expect(await inDist(process.execPath)).to.deep.equal(expected);
          expect(codeIn(cwd).includes('fncli.command'), 'holds fncli').to.equal(!external);
          if (!minify || external) return;
          expect(codeIn(cwd)).not.to.match(/\bFunction\(|\beval\(|ecmaVersion/);
          expect(await inDist(tool('deno'), 'run')).to.deep.equal(expected);
        });
      }
    }

    it('tells apart two entries that give their commands to one helper', async () => {
      const entry = (type) => `import { start } from './start.js';
        start((n: ${type}) => console.log(String(n + n)));`;
      const files = {
        'src/start.ts': `import fncli from 'fncli/typed';
          export const start = (target: any) => void fncli(target);`,
        'src/sum.ts': entry('number'),
        'src/join.ts': entry('string'),
      };
      const cwd = await built(name, files, ['src/sum.ts', 'src/join.ts'], { minify: true });
      expect((await node(cwd, 'dist/sum.js 21')).stdout).to.equal('42\n');
      expect((await node(cwd, 'dist/join.js 21')).stdout).to.equal('2121\n');
    });

    it('keeps the source map right', async () => {
      // Minified, webpack's map puts this line one too early with no plugin at all.
      const minify = name !== 'webpack';
      const cwd = await built(name, FILES, ['src/typed.ts'], { minify, sourcemap: true });
      const { stderr } = await node(cwd, '--enable-source-maps dist/typed.js fail');
      expect(stderr).to.match(/at .*typed\.ts:5:\d/);
    });

    it('fails the build for a definition error, and names the file and line', async () => {
      const cwd = bundlerProject({
        ...FILES,
        'src/scale.ts': '\n\nexport function scale(done: () => void) {}',
      });
      const { status, stdout, stderr } = await bundleWith(name, cwd, ENTRIES);
      expect(status).to.equal(1);
      expect(stdout + stderr).to.match(/src\/scale\.ts:3\b[^]*\bdone\b/);
    });

    if (!['esbuild', 'tsdown', 'Vite', 'webpack', 'Rspack'].includes(name)) return;

    it('sees an edit to a file of only types in watch mode', async () => {
      const cwd = bundlerProject(FILES);
      const watcher = watchWith(name, cwd, ['src/typed.ts']);
      async function accepts(tier) {
        for (let tries = 0; tries < 100; tries++, await setTimeout(300)) {
          if ((await node(cwd, `dist/typed.js scale 1 --tier ${tier}`)).status === 0) return true;
        }
        return false;
      }
      try {
        expect(await accepts('paid')).to.equal(true);
        // A watcher may start only after its first build has been written.
        await setTimeout(1000);
        writeFiles(cwd, { 'src/types.ts': "export type Tier = 'free' | 'gold';" });
        expect(await accepts('gold')).to.equal(true);
      } finally {
        watcher.kill();
      }
    });
  });
}

describe('the plugins', () => {
  it("have declarations that each bundler's own types accept, by import and by require", async () => {
    const source = `import esbuild from 'fncli/esbuild';
      import rollup from 'fncli/rollup';
      import vite from 'fncli/vite';
      import webpack from 'fncli/webpack';
      export const all: [
        import('esbuild').Plugin,
        import('rollup').Plugin,
        import('tsdown', { with: { 'resolution-mode': 'import' } }).UserConfig['plugins'],
        import('vite', { with: { 'resolution-mode': 'import' } }).Plugin,
        import('webpack').WebpackPluginInstance,
        import('@rspack/core', { with: { 'resolution-mode': 'import' } }).RspackPluginInstance,
      ] = [esbuild(), rollup(), [rollup()], vite(), webpack(), webpack()];`;
    const cwd = bundlerProject({ 'a.mts': source, 'b.cts': source });
    const flags = '--noEmit --strict --skipLibCheck --module nodenext a.mts b.cts'.split(' ');
    await succeed(tool('tsc'), flags, cwd);
  });

  it("leave Vite's dev server to run the source", async () => {
    const serve = `import { createServer } from 'vite';
      import fncli from 'fncli/vite';
      const server = await createServer({ plugins: [fncli()], server: { middlewareMode: true, ws: false } });
      console.log((await server.environments.ssr.transformRequest('/src/plain.js')).code);
      await server.close();`;
    const cwd = bundlerProject({ ...FILES, 'serve.js': serve });
    const { stdout } = await run(tool('node'), ['serve.js'], cwd);
    expect(stdout).to.include('@choices').and.not.include('fncli.handed');
  });
});

describe('tsc && fncli embed', () => {
  it('gives a package that runs once installed elsewhere, with no source and no TypeScript', async () => {
    const manifest = {
      name: 'tool',
      version: '2.0.0',
      type: 'module',
      bin: 'dist/typed.js',
      files: ['dist'],
    };
    const options = {
      module: 'nodenext',
      outDir: 'dist',
      sourceMap: true,
      skipLibCheck: true,
      types: [],
    };
    const cwd = bundlerProject({
      ...FILES,
      'package.json': JSON.stringify(manifest),
      'tsconfig.json': JSON.stringify({ compilerOptions: options, include: ['src'] }),
      'src/typed.ts': FILES['src/typed.ts'].replaceAll('@/', './'),
    });
    await succeed(tool('tsc'), [], cwd);
    await succeed(process.execPath, ['node_modules/fncli/dist/bin.js', 'embed'], cwd);
    const elsewhere = installed();
    await succeed('npm', ['pack', '--pack-destination', elsewhere], cwd);
    await succeed('tar', ['-xzf', 'tool-2.0.0.tgz', '-C', 'node_modules'], elsewhere);
    remove({ cwd }, 'src');
    for (const [index, line] of LINES.typed.entries()) {
      const outcome = await node(elsewhere, `node_modules/package/dist/typed.js ${line}`);
      expect(outcome).to.deep.equal(expected[index]);
    }
  });
});
