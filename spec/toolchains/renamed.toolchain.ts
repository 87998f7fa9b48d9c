// The packed package with only its name changed. Nothing here imports it by the local name `fncli`.
import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { bundlerProject } from '../support/bundlers.js';
import { run, succeed } from '../support/portable.js';
import { writeFiles } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const NAME = '@acme/cli-kit';
const HOME = `node_modules/${NAME}`;
const program = (entry) => `import start from '${entry}';
start({
  /** Add replicas */
  scale: (replicas: number, { tier }: { tier?: 'free' | 'paid' }) => console.log(replicas + 1, tier),
});`;

describe('the package under another name', () => {
  let cwd;
  const node = (...args) => run(tool('node'), args, cwd);
  const bundle = (outfile) =>
    succeed(
      tool('esbuild'),
      ['cli.ts', '--bundle', '--minify', '--platform=node', '--format=esm', `--outfile=${outfile}`],
      cwd,
    );

  async function expectTyped(command, file) {
    const { stdout, stderr } = await run(command, [file, 'scale', '2', '--tier', 'paid'], cwd);
    expect({ stdout, stderr }).to.eql({ stdout: '3 paid\n', stderr: '' });
  }

  before(() => {
    cwd = bundlerProject({
      'package.json': JSON.stringify({ type: 'module', dependencies: { [NAME]: '*' } }),
      'cli.ts': program(`${NAME}/typed`),
      'untyped.ts': program(NAME),
      'build.js': `import { build } from 'esbuild';
        import plugin from '${NAME}/esbuild';
        await build({
          entryPoints: ['cli.ts'], outfile: 'out/plugin.js', plugins: [plugin()],
          bundle: true, minify: true, platform: 'node', format: 'esm',
        });`,
    });
    mkdirSync(join(cwd, 'node_modules/@acme'));
    renameSync(join(cwd, 'node_modules/fncli'), join(cwd, HOME));
    const manifest = JSON.parse(readFileSync(join(cwd, HOME, 'package.json'), 'utf8'));
    writeFiles(cwd, { [`${HOME}/package.json`]: JSON.stringify({ ...manifest, name: NAME }) });
  });

  for (const runtime of ['node', 'bun']) {
    it(`runs a typed program under ${runtime}`, () => expectTyped(tool(runtime), 'cli.ts'));

    it(`names its own typed entry point in an error under ${runtime}`, async () => {
      const { stderr } = await run(tool(runtime), ['untyped.ts', 'scale', '2'], cwd);
      expect(stderr).to.include(`Import from '${NAME}/typed'`);
    });
  }

  it('embeds the interface with a plugin', async () => {
    await succeed(tool('node'), ['build.js'], cwd);
    await expectTyped(tool('node'), 'out/plugin.js');
  });

  it('names its own plugins in a bundle that needs one, which `fncli embed` then repairs', async () => {
    await bundle('out/bare.js');
    const { stderr } = await node('out/bare.js', 'scale', '2');
    expect(stderr).to.include(`${NAME}/esbuild`).and.not.include('fncli/esbuild');
    await succeed(tool('node'), [`${HOME}/dist/bin.js`, 'embed', 'cli.ts', 'out/bare.js'], cwd);
    await expectTyped(tool('node'), 'out/bare.js');
  });

  it('is recognised in a program that `fncli docs` and `fncli check` read', async () => {
    const docs = await node(`${HOME}/dist/bin.js`, 'docs', 'cli.ts');
    expect(docs.stdout, docs.stderr).to.include('Add replicas').and.include('paid');
    await succeed(tool('node'), [`${HOME}/dist/bin.js`, 'check', 'cli.ts'], cwd);
  });
});
