// Real builds with no plugin and no embedding: each keeps the interface, is refused, or is doubted.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { expectRefusal, installed, remove, run, succeed } from '../support/portable.js';
import { fixture } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const load = createRequire(fixture('toolchains/package.json'));
const BODY = '{\n  console.log(JSON.stringify({ replicas, tier, force }));\n}\n';
const SCALE = `/** Change the size */
function scale(
  replicas, // @type integer
  {
    tier, // What it costs @choices free paid
    force = false,
  },
) ${BODY}`;
const FILES = {
  'cli.js': `import fncli from 'fncli';\n\n${SCALE}\nfncli({ scale });\n`,
  'cli.cjs': `const fncli = require('fncli');\n\n${SCALE}\nfncli({ scale });\n`,
  'src/cli.js': `import fncli from 'fncli';\n\n${SCALE}\nfncli({ scale });\n`,
  'src/lazy.js': `import fncli, { lazy } from 'fncli';\n\nfncli({ scale: lazy(() => import('./scale.js')) });\n`,
  'src/scale.js': `${SCALE}\nexport default scale;\n`,
  'src/plain.js': `import fncli from 'fncli';\n\nconst twice = (n = 60 * 2, { loud = false }) => console.log(String(n + n));\n\nfncli(twice);\n`,
  'src/add.js': `import fncli from 'fncli';\n\n/**\n * @param {number} a\n * @param {number} b\n */\nfunction add(a, b) {\n  console.log(String(a + b));\n}\n\nfncli(add);\n`,
  'src/typed.ts': `import fncli from 'fncli/typed';
import type { Options } from './options.js';

/** Change the size */
function scale(replicas: number, { tier, force = false }: Options) ${BODY}
void fncli({ scale, other: (replicas: string) => console.log(replicas) });\n`,
  'src/options.ts': `export interface Options { tier?: 'free' | 'paid'; force?: boolean }\n`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'nodenext', target: 'es2022', skipLibCheck: true, types: [] },
    files: ['src/typed.ts'],
  }),
};

const start = (cwd, line) => run(process.execPath, line.split(' '), cwd);
const check = (cwd, built) => start(cwd, `node_modules/fncli/dist/bin.js check ${built}`);

async function builtBy(line) {
  const [name, ...args] = line.split(' ');
  const cwd = installed(FILES);
  await succeed(tool(name), args, cwd);
  return cwd;
}

async function byWebpack(entry, options, external) {
  const cwd = installed(FILES);
  const stats = await promisify(load('webpack'))({
    context: cwd,
    entry,
    target: 'node',
    output: { path: join(cwd, 'dist'), filename: 'cli.cjs' },
    module: { rules: [{ test: /\.ts$/, loader: load.resolve('esbuild-loader') }] },
    externals: external ? [/^fncli/] : [],
    externalsType: 'commonjs',
    ...options,
  });
  expect(stats.hasErrors(), stats.toString()).to.equal(false);
  return cwd;
}

async function expectKept(cwd, built) {
  const right = await start(cwd, `${built} scale 3 --tier paid`);
  expect(right.stdout, right.stderr).to.equal('{"replicas":3,"tier":"paid","force":false}\n');
  expect((await start(cwd, `${built} scale 3 --tier gold`)).status).to.equal(2);
  expect((await start(cwd, `${built} scale -h`)).stdout).to.include('Change the size');
}

async function expectRefused(cwd, built) {
  const outcome = await start(cwd, `${built} scale 3`);
  expectRefusal(outcome);
  expect(outcome.stderr).to.match(/plugin .*`fncli embed SOURCE BUILT`/);
}

async function expectDoubted(cwd, built, what) {
  expect((await check(cwd, built)).stderr)
    .to.include('warning: ')
    .and.include(what);
}

describe('a build that names its source and loses comments', () => {
  for (const [line, built, source] of [
    ['tsup cli.js --format esm', 'dist/cli.js', 'cli.js'],
    ['tsdown src/cli.js', 'dist/cli.mjs', 'src'],
    ['tsdown src/lazy.js', 'dist/lazy.mjs', 'src'],
    ['vite build --ssr cli.js', 'dist/cli.js', 'cli.js'],
  ]) {
    it(`is refused beside the source, and doubted without it: ${line}`, async () => {
      const cwd = await builtBy(line);
      await expectRefused(cwd, built);
      remove({ cwd }, source);
      const { stderr } = await check(cwd, built);
      expect(stderr).to.match(/^(?:warning: .*(?:built from|moved it)|error: .*force)/m);
    });
  }

  for (const [line, built] of [
    ['tsdown src/plain.js', 'dist/plain.mjs'],
    ['vite build --ssr src/plain.js', 'dist/plain.js'],
  ]) {
    it(`runs when there were none to lose: ${line}`, async () => {
      expect((await start(await builtBy(line), `${built} 21`)).stdout).to.equal('42\n');
    });
  }
});

describe('a minified build', () => {
  for (const [line, built] of [
    ['tsup src/lazy.js --format esm --minify', 'dist/lazy.js'],
    ['tsdown src/lazy.js --minify', 'dist/lazy.mjs'],
    ['esbuild cli.cjs --minify --outfile=dist/cli.cjs', 'dist/cli.cjs'],
  ]) {
    it(`is refused, and fails fncli check, with no source near: ${line}`, async () => {
      const cwd = await builtBy(line);
      remove({ cwd }, 'src', 'cli.cjs');
      await expectRefused(cwd, built);
      expect((await check(cwd, built)).status).to.equal(1);
    });
  }
});

describe('a compiler that moves comments and names no source', () => {
  it('is doubted: Babel', async () => {
    const cwd = installed();
    writeFileSync(join(cwd, 'out.js'), load('@babel/core').transformSync(FILES['cli.js']).code);
    await expectDoubted(cwd, 'out.js', 'may have moved');
  });

  it('is doubted: esbuild without --bundle', async () => {
    const source = `import fncli from 'fncli';\nfncli(({\n  a, // @env A\n  b, // @env B\n}) => {});`;
    const cwd = installed({ 'cli.js': source });
    await succeed(tool('esbuild'), ['cli.js', '--outfile=out.js'], cwd);
    await expectDoubted(cwd, 'out.js', 'may have moved');
  });
});

for (const external of [false, true]) {
  describe(`webpack with fncli ${external ? 'external' : 'bundled'}`, () => {
    it('keeps a doc comment in development mode', async () => {
      const cwd = await byWebpack('./src/add.js', { mode: 'development' }, external);
      remove({ cwd }, 'src');
      expect((await start(cwd, 'dist/cli.cjs 1 2')).stdout).to.equal('3\n');
    });

    for (const entry of ['./src/cli.js', './src/typed.ts']) {
      it(`is read through its map in production mode: ${entry}`, async () => {
        const options = { mode: 'production', devtool: 'source-map' };
        await expectKept(await byWebpack(entry, options, external), 'dist/cli.cjs');
      });
    }

    it('is refused in production mode with no map', async () => {
      const cwd = await byWebpack('./src/cli.js', { mode: 'production' }, external);
      await expectRefused(cwd, 'dist/cli.cjs');
    });
  });
}

describe('ncc with a map', () => {
  it('keeps the interface of JavaScript', async () => {
    await expectKept(await builtBy('ncc build src/cli.js -s -m'), 'dist/index.js');
  });

  for (const flags of ['-s', '-s -m']) {
    it(`reads TypeScript from disk, as the map has it without types: ${flags}`, async () => {
      const cwd = await builtBy(`ncc build src/typed.ts -t ${flags}`);
      await expectKept(cwd, 'dist/index.js');
      remove({ cwd }, 'src');
      expectRefusal(await start(cwd, 'dist/index.js scale 3'));
    });
  }
});
