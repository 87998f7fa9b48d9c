import { createRequire } from 'node:module';
import { expect } from 'chai';
import { fncliIn } from '../support/bin.js';
import { folderWith, node, project } from '../support/project.js';

const { findPairs } = createRequire(import.meta.url)('../../dist/ship.cjs');
const PROGRAM = `import fncli from 'fncli/typed'; void fncli((n: number) => console.log(String(n + n)));`;
const json = JSON.stringify;

const layout = (bin, compilerOptions, files, more = {}) => ({
  'package.json': json({ name: 'tool', type: 'module', bin }),
  'tsconfig.json': json({ compilerOptions, ...more }),
  ...files,
});

function pairsIn(files) {
  const before = process.cwd();
  process.chdir(folderWith(files));
  try {
    return findPairs().map((pair) => pair.join(' ').replaceAll('\\', '/'));
  } finally {
    process.chdir(before);
  }
}

describe('fncli embed with no arguments', () => {
  it('embeds into the bin of package.json', () => {
    const files = { 'src/cli.ts': PROGRAM, 'dist/cli.js': PROGRAM.replace(': number', '') };
    const cwd = project(layout('dist/cli.js', { outDir: 'dist', rootDir: 'src' }, files));
    expect(fncliIn(cwd, 'embed')).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    expect(node(['dist/cli.js', '21'], { cwd }).stdout).to.equal('42\n');
    expect(fncliIn(cwd, 'embed', 'src/cli.ts').status).to.equal(2);
  });

  const out = { outDir: 'dist' };
  for (const [name, files, pairs] of [
    [
      'a root that only include implies',
      layout(
        './dist/a.mjs',
        out,
        { 'code/a.mts': PROGRAM, 'dist/a.mjs': '' },
        { include: ['code/**/*'] },
      ),
      ['code/a.mts dist/a.mjs'],
    ],
    [
      "the project's own folder as the root",
      layout('dist/src/a.js', out, { 'src/a.ts': PROGRAM, 'dist/src/a.js': '' }),
      ['src/a.ts dist/src/a.js'],
    ],
    ['no outDir', layout('a.js', {}, { 'a.ts': PROGRAM, 'a.js': '' }), ['a.ts a.js']],
    [
      'a tsconfig for the build, which extends another',
      layout(
        'out/a.js',
        { rootDir: 'src' },
        {
          'tsconfig.build.json': json({
            extends: './tsconfig.json',
            compilerOptions: { outDir: 'out' },
          }),
          'src/a.ts': PROGRAM,
          'out/a.js': '',
        },
      ),
      ['src/a.ts out/a.js'],
    ],
    [
      'a shim, a second name for one file, and a bin that does not use fncli',
      layout({ a: 'bin/a.js', again: 'dist/a.js', b: 'dist/b.js' }, out, {
        'bin/a.js': "import '../dist/a.js';",
        'src/a.ts': PROGRAM,
        'src/b.ts': '',
        'dist/a.js': '',
        'dist/b.js': '',
      }),
      ['src/a.ts dist/a.js'],
    ],
  ]) {
    it(`finds its pairs with ${name}`, () => expect(pairsIn(files)).to.deep.equal(pairs));
  }

  for (const [why, files] of [
    ['no package.json with a bin', layout(undefined, out, {})],
    ['Build it first', layout('dist/a.js', out, { 'src/a.ts': PROGRAM })],
    ['no tsconfig maps', layout('dist/a.js', out, { 'dist/a.js': '' })],
    [
      'may have been built from',
      layout('dist/a.js', out, { 'a.ts': PROGRAM, 'src/a.ts': PROGRAM, 'dist/a.js': '' }),
    ],
  ]) {
    it(`refuses: ${why}`, () => expect(() => pairsIn(files)).to.throw(why));
  }
});
