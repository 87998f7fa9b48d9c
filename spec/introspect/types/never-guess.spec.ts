// A type that was declared, or that can be inferred, is used. Otherwise the program is refused.
import { expect } from 'chai';
import { checkReport, programOf } from '../../support/program.js';
import { node, writeFiles } from '../../support/project.js';
import {
  itReadsOrRefusesWithoutTypeScript,
  itResolvesAsTypeScriptDoes,
} from '../../support/project-cases.js';
import { projectWith, TYPESCRIPTS } from '../../support/readers.js';
import { refusalOf } from '../../support/sources.js';
import { rejection } from '../../support/written.js';

const TSCONFIG = { 'tsconfig.json': '{ "compilerOptions": { "lib": ["es2020"], "types": [] } }' };

describe('an imported type, without TypeScript', itReadsOrRefusesWithoutTypeScript);
describe('an imported type, with TypeScript 7', () => itResolvesAsTypeScriptDoes(7));

describe('the type of a default under fncli/typed', () => {
  for (const [source, line, args] of [
    ['function go(argv = process.argv.slice(2)) {}', 'a', [['a']]],
    ['const port = (): number => 1; function go({ n = port() }) {}', '--n 80', [{ n: 80 }]],
    ['function go(from: number, to = from) {}', '1 2', [1, 2]],
    ["import { join } from 'node:path'; function go(out = join('a', 'b')) {}", '1', ['1']],
    [
      "function go({ db = { host: 'l', verify: true } }) {}",
      '--db.host h',
      [{ db: { host: 'h', verify: true } }],
    ],
    ['const f = () => 1; function go({ n = f() }: { n?: number }) {}', '--n 2', [{ n: 2 }]],
  ]) {
    it(`is read from syntax in ${source}`, async () => {
      expect(await (await programOf(source)).call(line)).to.deep.equal(args);
    });
  }

  const INFERRED = 'const port = () => 1; function go(n = port(), { ids = [1].map(port) }) {}';

  it('is otherwise asked of TypeScript', async () => {
    const { call } = await programOf(INFERRED, { typescript: 7, files: TSCONFIG });
    expect(await call('80 --ids 3')).to.deep.equal([80, { ids: [3] }]);
  });

  for (const [source, line, args] of [
    ['const join = (a: number) => a; function go(n = join(1)) {}', '80', [80]],
    ['const rules = { test: () => 5 }; function go(n = rules.test()) {}', '80', [80]],
    ['const f = () => 1; function go({ max = { a: f() } }) {}', '--max.a 2', [{ max: { a: 2 } }]],
    [
      "const f = () => ''; function go({ env = { a: f() } }) {}",
      '--env b=2',
      [{ env: { b: '2' } }],
    ],
  ]) {
    it(`is asked of TypeScript where the syntax would mislead, as in ${source}`, async () => {
      const { call } = await programOf(source, { typescript: 7, files: TSCONFIG });
      expect(await call(line)).to.deep.equal(args);
    });
  }

  for (const rows of ['[[1]]', '[{ a: 1 }]']) {
    it(`is not a list of numbers for ${rows}`, async () => {
      const { call } = await programOf(`function go({ rows = ${rows} }) {}`);
      expect(await rejection(call('--rows 1'))).to.include({ code: 'unknown-option' });
    });
  }

  it('is refused if TypeScript is not installed', async () => {
    const message = await refusalOf((await programOf(INFERRED)).call('80'));
    expect(message).to.match(/parameter n: its type is that of port\(\)\. Install typescript/);
  });
});

describe("a member of another package's type that cannot be read", () => {
  const files = {
    ...TSCONFIG,
    'node_modules/pkg/package.json': '{ "name": "pkg", "types": "index.d.ts" }',
    'node_modules/pkg/index.d.ts': `import type { Gone } from 'gone';
      export interface Options { n?: number; deep?: { map?: Gone; on?: boolean }; all?: { a: Gone } }
      export interface Needs { a: Gone }`,
  };
  const source = (type) =>
    `import type { Options, Needs } from 'pkg'; function go(options: ${type}) {}`;

  it('is left out if it is optional, and `fncli check` lists it', async () => {
    const { call } = await programOf(source('Options'), { typescript: 7, files });
    expect(await call('--n 1 --deep.on')).to.deep.equal([{ n: 1, deep: { on: true } }]);
    expect(checkReport(source('Options'), { typescript: 7, files }))
      .to.match(/parameter deep\.map: left out: the type Gone .* comes from gone/)
      .and.include('parameter all: left out');
  });

  for (const type of ['Needs', '{ own?: Nowhere }']) {
    it(`is refused in ${type}`, async () => {
      const { call } = await programOf(source(type), { typescript: 7, files });
      expect(await refusalOf(call(''))).to.match(/Gone|Nowhere/);
    });
  }
});

describe('a record whose keys are not just any string', () => {
  for (const [type, good, value] of [
    ['{ [key: number]: string }', '1=a', { 1: 'a' }],
    ['Record<`x-${string}`, string>', 'x-y=a', { 'x-y': 'a' }],
  ]) {
    it(`checks the keys of ${type}`, async () => {
      const { call } = await programOf(`function go(options: { map: ${type} }) {}`);
      expect(await call(`--map ${good}`)).to.deep.equal([{ map: value }]);
      expect((await rejection(call('--map key=a'))).message).to.include('its key must be');
    });
  }
});

describe("a project that uses Yarn's Plug'n'Play", () => {
  it('has its workspaces and its TypeScript found through that API', () => {
    const cwd = projectWith(
      undefined,
      {
        ...TSCONFIG,
        'lib/package.json': '{ "name": "lib", "exports": "./o.ts" }',
        'lib/o.ts': 'export interface O { port: number }',
        'pnp.cjs': `const found = { lib: __dirname + '/lib/', typescript: ${JSON.stringify(TYPESCRIPTS[7])} };
        process.versions.pnp = '3';
        require('module').findPnpApi = () => ({ resolveToUnqualified: (name) => found[name] });`,
        'cli.ts': `import fncli from 'fncli/typed'; import type { O } from 'lib';
        fncli((n: Awaited<number>, options: O) => console.log(n + options.port));`,
      },
      ['tsx'],
    );
    const words = '-r ./pnp.cjs --import tsx cli.ts 1 --port 80'.split(' ');
    expect(node(words, { cwd })).to.include({ stdout: '81\n', stderr: '' });
  });
});

describe('an intersection of 14 unions of two', () => {
  it('is refused', async () => {
    const unions = Array.from({ length: 14 }, (_, n) => `({ a${n}: 1 } | { b${n}: 1 })`);
    const source = `function go(options: ${unions.join(' & ')}) {}`;
    const { call } = await programOf(source, { typescript: 7, files: TSCONFIG });
    expect(await refusalOf(call(''))).to.include('a union of 16384 objects');
  });
});

describe('a cached type', () => {
  for (const [version, head, added] of [
    [7, 'declare global { interface O { a?: 1 } }', 'declare global'],
    [undefined, "import type { O } from './o.js';", "declare module './o.js'"],
  ]) {
    it(`is read again when \`${added}\` is added to a file that it does not import`, () => {
      const cwd = projectWith(
        version,
        {
          ...TSCONFIG,
          'cli.ts': `import fncli from 'fncli/typed'; ${head}
          fncli((options: O) => console.log(JSON.stringify(options)));`,
          'o.ts': 'export interface O { a?: 1 }',
          'other.ts': 'export {};',
        },
        ['tsx'],
      );
      const run = () => node(['--import', 'tsx', 'cli.ts', '--port', '80'], { cwd });
      expect(run().stderr).to.include('unknown option --port');
      writeFiles(cwd, { 'other.ts': `export {};\n${added} { interface O { port?: number } }` });
      expect(run().stdout).to.equal('{"port":80}\n');
    });
  }
});
