// The packed package as a server of tools: with each client, runtime and bundler, and under load.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { compile, withEsbuild } from '../support/builders.js';
import { BUNDLER_NAMES, bundlerProject, bundleWith } from '../support/bundlers.js';
import { expectMediaServed } from '../support/mcp-content.js';
import { CLIENTS, connect, until } from '../support/mcp.js';
import { installed, remove, run } from '../support/portable.js';
import { fixture, folderWith, root } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const PEER = '@modelcontextprotocol/server';
const BIN = 'node_modules/fncli/dist/bin.js';

const FILES = {
  'tasks.ts': `import { readFileSync } from 'node:fs';
    console.log('loading');
    /** Add numbers */
    export function add(first: number, { more = [] }: { more?: number[] }) {
      process.stdout.write('stdin: ' + readFileSync(0).length);
      return more.reduce((sum, each) => sum + each, first);
    }`,
  'cli.ts': `import fncli from 'fncli/typed';
    import { mcp } from 'fncli/mcp';
    import { add } from './tasks.ts';
    fncli({ add }, { mcp });`,
  'plain.js': `import fncli from 'fncli'; fncli((word) => word, { print: true });`,
  'cli.cjs': `const fncli = require('fncli');
    const { mcp } = require('fncli/mcp');
    const add = (first = 0, { more = [0] }) => 'stdin: 0\\n' + more.reduce((a, b) => a + b, first);
    fncli({ add }, { mcp });`,
};

function link(cwd, name) {
  mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
  symlinkSync(join(root, 'node_modules', name), join(cwd, 'node_modules', name));
}

function projectWith(...packages) {
  const cwd = installed(FILES);
  for (const name of packages) link(cwd, name);
  return cwd;
}

const pluginOf = (cwd, name) => createRequire(join(cwd, 'package.json'))(`fncli/${name}`)();
const bundle = (cwd, entry, format = 'esm') =>
  withEsbuild({ cwd, entry }, { format, minify: true, plugins: [pluginOf(cwd, 'esbuild')] });

async function using(args, options, work) {
  const server = await connect(args, options);
  try {
    await work(server);
    expect(server.faults).to.deep.equal([]);
  } finally {
    await server.close();
  }
}

const expectServed = (args, options) =>
  using(args, options, async (server) => {
    expect(await server.names()).to.deep.equal(['add']);
    expect(await server.call('add', { first: 1, more: [2, 3] })).to.equal('stdin: 0\n6');
  });

describe('the packed package, as a server of tools', () => {
  let cwd;
  before(() => (cwd = projectWith(PEER, 'tsx')));

  for (const kind of Object.keys(CLIENTS)) {
    it(`serves a module, a program and a minified bundle to ${kind}`, async () => {
      await expectServed([BIN, 'mcp', 'tasks.ts'], { cwd, kind });
      await expectServed(['--import', 'tsx', 'cli.ts', '--mcp'], { cwd, kind });
      const built = await bundle(cwd, 'cli.ts');
      await expectServed([built, '--mcp'], { cwd, kind });
      await expectServed([BIN, 'mcp', built], { cwd, kind });
    });
  }

  for (const [name, command, ...args] of [
    ['tsx', join(root, 'node_modules/.bin/tsx'), 'cli.ts', '--mcp'],
    ['CommonJS', process.execPath, 'cli.cjs', '--mcp'],
    ['--eval', process.execPath, '--eval', FILES['cli.cjs'], '--', '--mcp'],
    ['Node.js 24', tool('node'), 'cli.ts', '--mcp'],
    ['Bun', tool('bun'), 'cli.ts', '--mcp'],
    ['Bun, by fncli mcp', tool('bun'), BIN, 'mcp', 'tasks.ts'],
    ['Deno', tool('deno'), 'run', '-A', 'cli.ts', '--mcp'],
    ['Deno, with some permissions', tool('deno'), 'run', '-RWES', '--allow-run', 'cli.ts', '--mcp'],
  ]) {
    it(`starts its calls under ${name}`, () => expectServed(args, { cwd, command }));
  }

  describe('for a module with open handles', () => {
    const media = [BIN, 'mcp', 'media.js'];
    before(() => cpSync(fixture('mcp/media.js'), join(cwd, 'media.js')));

    for (const kind of Object.keys(CLIENTS))
      it(`sends an image and progress to ${kind}`, () => expectMediaServed(media, { cwd, kind }));

    for (const [name, ...flags] of [['bun'], ['deno', 'run', '-A']]) {
      it(`sends an image and progress under ${name}`, () =>
        expectMediaServed([...flags, ...media], { cwd, command: tool(name) }));
    }
  });

  it('serves from a CommonJS bundle', async () => {
    await expectServed([await bundle(cwd, 'cli.ts', 'cjs'), '--mcp'], { cwd });
  });

  for (const name of BUNDLER_NAMES) {
    it(`is built by ${name} without the peer, and serves once that is installed`, async () => {
      const folder = bundlerProject({
        'src/cli.ts': FILES['cli.ts'],
        'src/tasks.ts': FILES['tasks.ts'],
      });
      const { status, stdout, stderr } = await bundleWith(name, folder, ['src/cli.ts'], {});
      expect(status, stdout + stderr).to.equal(0);
      remove({ cwd: folder }, 'src', 'node_modules');
      link(folder, PEER);
      await expectServed(['dist/cli.js', '--mcp'], { cwd: folder });
    });
  }

  it('serves from a compiled executable', async () => {
    const command = await compile(
      { cwd },
      await bundle(cwd, 'cli.ts'),
      '--compile-autoload-package-json',
    );
    await expectServed(['--mcp'], { cwd, command });
  });

  it('is bundled without the peer, and then says what to install', async () => {
    const bare = projectWith();
    const built = await bundle(bare, 'cli.ts');
    const { status, stderr } = await run(process.execPath, [built, '--mcp'], bare);
    expect([status, stderr]).to.deep.equal([
      1,
      `loading\nerror: serving MCP tools needs one more package: npm install ${PEER}\n`,
    ]);
  });

  it('puts none of this into a program that does not import it', async () => {
    const text = readFileSync(join(cwd, await bundle(cwd, 'plain.js')), 'utf8');
    expect(text).to.not.match(/modelcontextprotocol|FNCLI_MCP|inputSchema/);
  });

  describe('under load', () => {
    const rough = [BIN, 'mcp', 'rough.js'];
    before(() => cpSync(fixture('mcp/rough.js'), join(cwd, 'rough.js')));

    for (const kind of Object.keys(CLIENTS)) {
      it(`outlasts rough commands, and a cancelled one, for ${kind}`, () =>
        using(rough, { cwd, kind }, async ({ call }) => {
          expect(await call('partial')).to.equal('no newline\nreturned');
          expect(await call('child')).to.equal('from a child');
          expect(await call('read')).to.equal('read 0 bytes');
          expect((await call('quit')).error).to.match(/giving up\n\[exit code 3]$/);
          expect((await call('fail')).error).to.include('it broke');
          expect((await call('echo', { txet: 'a' })).error).to.include('did you mean text?');
          expect((await call('echo', { text: 1 })).error).to.include('must be a string');
          const [log, cancel] = [join(folderWith({ log: '' }), 'log'), new AbortController()];
          call('wait', { log }, { signal: cancel.signal }).catch(() => {});
          await until(() => readFileSync(log, 'utf8'));
          cancel.abort();
          await until(() => readFileSync(log, 'utf8').includes('aborted'));
          for (const text of ['--help', 'a\0b', 'y'.repeat(1024 * 1024)])
            expect((await call('echo', { text })) === text).to.equal(true);
        }));
    }

    it('cuts 50 MB, and goes on', () =>
      using(rough, { cwd }, async (server) => {
        const text = await server.call('flood', { megabytes: 50 });
        expect(text.slice(512 * 1024)).to.equal(
          '\n[output cut at 1 MB: there were 52428800 bytes]',
        );
        expect(await server.call('echo', { text: 'still here' })).to.equal('still here');
      }));

    it('answers 200 calls sent at once, with no more than 8 running', () =>
      using(rough, { cwd }, async (server) => {
        const log = join(cwd, 'overlap.log');
        const ids = Array.from({ length: 200 }, (_, id) => String(id));
        // The first calls are long, so that all which may run at once do.
        const call = (id) =>
          server.call('overlap', { log, id, ms: id < 12 ? 4000 : 10 }, { timeout: 170_000 });
        expect(await Promise.all(ids.map(call))).to.deep.equal(ids);
        let running = 0;
        const counts = [...readFileSync(log, 'utf8')].map(
          (sign) => (running += Number(`${sign}1`)),
        );
        expect(Math.max(...counts)).to.equal(8);
      }));
  });
});
