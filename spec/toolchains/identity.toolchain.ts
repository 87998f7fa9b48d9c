// A command gets its own function's interface, or is refused, with every runtime and bundler.
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { ADVICE, assemblies, EDITIONS } from '../support/assemblies.js';
import { compile } from '../support/builders.js';
import { BUNDLER_NAMES, bundlerProject, bundleWith } from '../support/bundlers.js';
import { expectRefusal, installed, remove, run, succeed } from '../support/portable.js';
import { writeFiles } from '../support/project.js';
import { holds } from '../support/properties.js';
import { tool } from '../support/runtimes.js';

const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-all'] };
const HEAD = "import fncli from 'fncli/typed';\n";
const scaleWith = (type) => `export function scale(n: ${type}) { console.log(String(n + n)); }`;

for (const [name, flags] of Object.entries(RUNTIMES)) {
  describe(`assembled commands on ${name}`, () => {
    const start = (cwd, words, env) => run(tool(name), [...flags, ...words], cwd, env);

    it('have their own interfaces, or are refused with advice that works', () =>
      holds(
        fc.asyncProperty(assemblies('js', 'ts'), async ({ entry, files, expected, advised }) => {
          const cwd = installed(files);
          for (const edition of [0, 1]) {
            const { status, stdout, stderr } = await start(cwd, [entry], EDITIONS[edition]);
            if (status === 0 || name === 'node') expect(stdout, stderr).to.equal(expected[edition]);
            else expect(stderr).to.match(ADVICE);
          }
          writeFiles(cwd, advised);
          expect((await start(cwd, [entry])).stdout).to.equal(expected[1]);
        }),
        8,
      ));

    it('are read when they are imported by a computed name', async () => {
      const cwd = installed({
        'cli.ts': `${HEAD}const file = 'scale.ts'.trim(); await fncli(await import(\`./commands/\${file}\`));`,
        'commands/scale.ts': scaleWith('number'),
      });
      expect((await start(cwd, ['cli.ts', 'scale', '21'])).stdout).to.equal('42\n');
    });
  });
}

describe('an import with conditions', () => {
  const FILES = {
    'package.json': JSON.stringify({
      type: 'module',
      imports: { '#scale': { pro: './src/pro.js', default: './src/free.js' } },
    }),
    'src/cli.js': `import fncli from 'fncli'; import { scale } from '#scale'; import * as tools from 'tools';
      fncli({ scale, tools });`,
    'src/free.js': 'export function scale(n) { console.log(String(n + n)); }',
    'src/pro.js': 'export function scale(n /* @type number */) { console.log(String(n + n)); }',
    'node_modules/tools/package.json': '{ "name": "tools", "type": "module", "exports": "./a.js" }',
    'node_modules/tools/a.js': 'export function say({ a = false }) { console.log("old"); }',
  };

  for (const name of BUNDLER_NAMES) {
    it(`is resolved as ${name} does, which also says what is external`, async () => {
      const cwd = bundlerProject(FILES);
      const settings = { conditions: ['pro'], external: true };
      const { status, stderr } = await bundleWith(name, cwd, ['src/cli.js'], settings);
      expect(status, stderr).to.equal(0);
      const start = (line) => run(process.execPath, ['dist/cli.js', ...line.split(' ')], cwd);
      expect((await start('scale 21')).stdout).to.equal('42\n');
      const old = await start('tools say');
      writeFiles(cwd, {
        'node_modules/tools/a.js': 'export function say({ b = false }) { console.log("new"); }',
      });
      const isBundled = (await start('tools say')).stdout === old.stdout;
      expect((await start(`tools say ${isBundled ? '-a' : '-b'}`)).status).to.equal(0);
    });
  }
});

describe('a build without the plugin', () => {
  it('keeps the types under ncc with a map and a minifier, or is refused', async () => {
    const cwd = bundlerProject({
      'src/cli.ts': `${HEAD}${scaleWith('number')}\nvoid fncli({ scale });`,
      'tsconfig.json':
        '{ "compilerOptions": { "module": "nodenext", "noCheck": true, "types": [] } }',
    });
    await succeed(tool('ncc'), 'build src/cli.ts -m -s'.split(' '), cwd);
    const start = () => run(process.execPath, ['dist/index.js', 'scale', '21'], cwd);
    expect((await start()).stdout).to.equal('42\n');
    remove({ cwd }, 'src');
    expectRefusal(await start());
  });

  it('is not told to use a source map when it is an executable', async () => {
    const cwd = installed({
      'cli.js': "import fncli from 'fncli';\nfncli((n /* @type number */) => n);",
    });
    await compile({ cwd }, 'cli.js');
    const { stderr } = await run(join(cwd, 'program'), ['1'], cwd);
    expect(stderr).to.include('before you compile it').and.not.include('source map');
  });
});
