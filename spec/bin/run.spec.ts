import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fncliIn } from '../support/bin.js';
import { folderWith, node, project, root } from '../support/project.js';

const TYPED = `
enum Tier { free, paid }
/** Change the size */
export function scale(replicas: number, { tier }: { tier: Tier }) { return [replicas, tier]; }
`;

const FILES = {
  'tasks.js': `
    export const synopsis = 'Chores';
    export const limit = 3;
    /** Add two numbers */
    export const add = (a = 0, b = 0) => a + b;
    export async function later(name) { await new Promise((r) => setTimeout(r, 1)); return { name }; }
    export function* count(to = 0) { for (let i = 1; i <= to; i++) yield i; }
    export async function* stream() { yield 'a'; yield 'b'; }
    export const echo = (...words) => words;
    export function fail() { throw new Error('disk full'); }
    export function _secret() {}
    if (process.argv[1].endsWith('tasks.js')) console.log('started as the main module');`,
  'lone.js': 'export default (name, { version }) => `${name} ${version}`;',
  'named.cjs': '/** Say it twice */\nexports.twice = (text) => text + text;',
  'lone.cjs': '/** Double it */\nmodule.exports = function (n = 1) { return n * 2; };',
  'typed.ts': TYPED,
  'typed.cts': TYPED,
  'lone.cts': 'export default (n: number) => n + 1;',
  'a #b%.js': 'export default () => "found";',
  'shebang.js': '#!/usr/bin/env -S fncli run\nexport function build() {}',
  'syntax.js': 'export function a() {}\nexport const = 1;',
  'syntax.cjs': 'exports.a = (;',
  'syntax.ts': 'export const a = (n: ) => 1;',
  'imports.js': "export * from './syntax.js';",
  'needs.cjs': "require('./gone');",
  'throws.js': "throw new TypeError('first\\nsecond');",
  'empty.js': 'export const limit = 3; export class Thing {}',
  'unserved.js': 'export default ([a]) => a;',
  'program.js': "import fncli from 'fncli'; await fncli(() => console.log('ran'));",
  'late.js': "import fncli from 'fncli'; setTimeout(() => fncli((a, b) => console.log('ran')), 5);",
  'nested.js': `import fncli from 'fncli';
    export default () => fncli((word) => word, { argv: ['', '', 'inner'] });`,
  'hangs.js': 'export default () => new Promise(() => {});',
  'folder/x': '',
  'indexed/index.js': 'export default () => "index";',
  'built/package.json': '{ "type": "module", "exports": "./out/main.js" }',
  'built/out/main.js': 'export function add(a, b = 2) { return a + b; }',
  'built/out/main.d.ts':
    '/** Add up */\nexport declare function add(a: number, b?: number): number;',
  'node_modules/sample/package.json': '{ "name": "sample", "main": "lib.js" }',
  'node_modules/sample/lib.js': `exports.size = function () { return [].slice.call(arguments); };
    exports.each = function (f) {};
    exports.bare = function (a, b) { return b; };`,
  'node_modules/@types/sample/package.json': '{ "types": "index.d.ts" }',
  'node_modules/@types/sample/index.d.ts': `export = sample;
    declare const sample: Sample;
    interface Sample {
      /** Measure it\n * @example size(/x/) */
      size(of: RegExp): unknown;
      size(of: number, options?: { /** How @min 5 */ unit?: 'px' | 'em' }): unknown;
      each(visit: () => void): void;
    }`,
};

describe('fncli run', () => {
  let folder;
  before(() => {
    folder = project(FILES, ['tsx']);
    // Copies, because the checkout has TypeScript beside them.
    for (const name of ['pretty-bytes', 'semver', '@types/semver'])
      cpSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), {
        recursive: true,
      });
  });
  const run = (...words) => fncliIn(folder, 'run', ...words);

  const PRINTS = [
    [['tasks.js', 'add', '2', '-3'], '-1'],
    [['tasks.js', 'later', 'x'], '{\n  "name": "x"\n}'],
    [['tasks.js', 'count', '2'], '1\n2'],
    [['tasks.js', 'stream'], 'a\nb'],
    [['tasks.js', 'echo', '--', '--help', '--'], '--help\n--'],
    [['lone.js', 'a', '--version', '2'], 'a 2'],
    [['named.cjs', 'twice', 'ab'], 'abab'],
    [['lone.cjs', '4'], '8'],
    [['typed.ts', 'scale', '3', '--tier', 'paid'], '[\n  3,\n  1\n]'],
    [['typed.cts', 'scale', '3', '--tier', 'free'], '[\n  3,\n  0\n]'],
    [['lone.cts', '1'], '2'],
    [['nested.js'], 'inner'],
    [['indexed'], 'index'],
    [['built', 'add', '1'], '3'],
    [['pretty-bytes', '1337'], '1.34 kB'],
    [['semver', 'satisfies', '1.2.3', '^1'], 'true'],
    [['sample', 'size', '4', '--unit', 'em'], '[\n  4,\n  {\n    "unit": "em"\n  }\n]'],
    [['sample', 'bare', 'a', 'b'], 'b'],
    [['a #b%.js'], 'found'],
    [['shebang.js', '--completion=query', 'b'], 'fncli:word\tbuild'],
  ];
  for (const [words, text] of PRINTS) {
    it(`prints the result of ${words.join(' ')}`, () => {
      expect(run(...words)).to.deep.equal({ status: 0, stdout: `${text}\n`, stderr: '' });
    });
  }

  it("gives the module's help for --help after the file", () => {
    const { stdout } = run('tasks.js', '--help');
    expect(stdout).to.match(/^usage: fncli run tasks.js \[options\] command\n\nChores\n/);
    expect(stdout)
      .to.match(/add .* +Add two numbers/)
      .and.not.match(/limit|secret/);
  });

  it('reads the comments of CommonJS', () => {
    expect(run('named.cjs', '-h').stdout).to.include('Say it twice');
    expect(run('lone.cjs', '-h').stdout).to.include('Double it');
  });

  it('takes help from declarations, and defaults from the code beside them', () => {
    expect(run('built', 'add', '-h').stdout)
      .to.include('Add up')
      .and.include('default: 2)');
    const { stdout } = run('sample', 'size', '-h');
    expect(stdout)
      .to.include('Measure it')
      .and.match(/--unit=<\w+\|\w+> +How/)
      .and.not.include('/x/');
  });

  it('refuses only the export that cannot be served', () => {
    expect(run('sample', '-h').stdout).to.match(/size .* +Measure it\n +each\n/);
    expect(run('sample', 'each').stderr).to.match(/^error: .*visit: a function cannot/);
  });

  it('names a file with a shebang as the command that it is', () => {
    expect(run('./shebang.js', '--completion', 'bash').stdout).to.include("-- 'shebang.js'");
  });

  it('exits 2 when an annotation refuses a word', () => {
    const { status, stderr } = run('typed.ts', 'scale', 'many', '--tier', 'free');
    expect(status).to.equal(2);
    expect(stderr).to.match(/^error: .*"many".*replicas/);
  });

  it('exits 1 with the stack when a command throws', () => {
    const { status, stderr } = run('tasks.js', 'fail');
    expect(status).to.equal(1);
    expect(stderr)
      .to.match(/Error: disk full\n +at .*tasks\.js/)
      .and.not.include('usage:');
  });

  const FAULTS = [
    ['gone.js', /there is no file gone\.js, and no package/],
    ['folder', /folder is a directory with no index file/],
    ['syntax.js', /cannot load syntax\.js: .*Unexpected token \(2:13\)$/],
    ['syntax.cjs', /cannot load syntax\.cjs: .*Unexpected token \(1:13\)$/],
    ['syntax.ts', /cannot load syntax\.ts: .*\(1:21\)$/],
    ['imports.js', /cannot load imports\.js: syntax\.js: .*\(2:13\)$/],
    ['needs.cjs', /cannot load needs\.cjs: Cannot find module '\.\/gone'$/],
    ['throws.js', /cannot load throws\.js: TypeError: first second$/],
    ['empty.js', /empty\.js exports no functions$/],
    ['late.js', /late\.js exports no functions$/],
    ['hangs.js', /never finished/],
    ['unserved.js', /array pattern/],
    ['program.js', /program\.js calls fncli itself\. Run it directly$/],
  ];
  for (const [file, message] of FAULTS) {
    it(`says in one line what is wrong with ${file}`, () => {
      const { status, stdout, stderr } = run(file);
      expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
      expect(stderr).to.match(/^error: .*\n$/);
      expect(stderr.trim()).to.match(message);
    });
  }

  it('runs TypeScript without tsx, or says what to install', () => {
    const bare = folderWith({ 'package.json': '{"type":"module"}', 'a.ts': FILES['lone.cts'] });
    // A copy, because the checkout has tsx beside it.
    cpSync(join(root, 'dist'), join(bare, 'dist'), { recursive: true });
    const { stdout, stderr } = node(['dist/bin.js', 'run', 'a.ts', '1'], { cwd: bare });
    if (process.features.typescript) expect(stdout).to.equal('2\n');
    else expect(stderr).to.match(/^error: cannot load a\.ts: .*Install tsx.*\n$/);
  });
});

describe('fncli run, from another folder', () => {
  it("follows the aliases of the file's own tsconfig", () => {
    const files = {
      'tsconfig.json': '{}',
      'app/tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
      'app/src/add.ts': 'export const add = (n: number) => n + 1;',
      'app/src/tools.ts': "export { add } from '@/add';",
    };
    const outcome = fncliIn(project(files, ['tsx']), 'run', 'app/src/tools.ts', 'add', '3');
    expect(outcome).to.deep.equal({ status: 0, stdout: '4\n', stderr: '' });
  });
});
