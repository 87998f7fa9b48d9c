import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Files } from '../../../lib/introspect/modules/files.js';
import { Modules } from '../../../lib/introspect/modules/modules.js';
import { folderWith } from '../../support/project.js';

const json = JSON.stringify;
const FILES = {
  'base.json': `{ // with a comment\n "compilerOptions": { "paths": {
    "@/*": ["./gone/*", "./app/src/*"], "@/deep/*": ["./app/src/other/*"], "one": ["./app/src/a.ts"],
  } } }`,
  'app/tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
  'app/tsconfig.app.json': json({
    extends: '../base',
    include: ['src/**/*'],
    compilerOptions: { outDir: 'dist', rootDir: 'src' },
  }),
  'app/package.json': json({
    name: 'app',
    exports: { './self': './src/a.ts' },
    imports: { '#a': './src/a.ts', '#built/*': './dist/*.js', '#core': '@my/core' },
  }),
  'app/src/cli.ts': 'export {};',
  'app/src/a.ts': '',
  'app/src/other/b.ts': '',
  'app/src/plain.js': '',
  'app/src/plain.d.ts': '',
  'core/package.json': json({ exports: { types: './out/i.d.ts', import: './out/i.js' } }),
  'core/out/i.js': '',
  'core/out/i.d.ts': '',
  'node_modules/installed/package.json': json({ exports: { import: './i.js' } }),
  'node_modules/installed/i.js': '',
};

describe('a specifier', () => {
  let folder;
  let cli;
  const short = (path) => path?.slice(folder.length + 1).replaceAll('\\', '/');

  before(() => {
    folder = folderWith(FILES);
    mkdirSync(join(folder, 'node_modules/@my'));
    symlinkSync(join(folder, 'core'), join(folder, 'node_modules/@my/core'), 'junction');
    cli = new Modules(new Files()).at(join(folder, 'app/src/cli.ts'));
  });

  // The specifier, the file that runs, and the file that has its types.
  for (const [specifier, runs, types = runs] of [
    ['@/a', 'app/src/a.ts'],
    ['@/a.js', 'app/src/a.ts'],
    ['@/deep/b', 'app/src/other/b.ts'],
    ['one', 'app/src/a.ts'],
    ['#a', 'app/src/a.ts'],
    ['#built/other/b', 'app/src/other/b.ts'],
    ['app/self', 'app/src/a.ts'],
    ['./plain.js', 'app/src/plain.js', 'app/src/plain.d.ts'],
    ['@my/core', 'core/out/i.js', 'core/out/i.d.ts'],
    ['#core', 'core/out/i.js', 'core/out/i.d.ts'],
    ['@my/core/private', undefined],
    ['#none', undefined],
    ['installed', undefined],
    ['node:fs', undefined],
  ]) {
    it(`${specifier} leads to ${runs ?? 'no file of the program'}`, () => {
      const found = [cli.imported(specifier)?.path, cli.typesFile(specifier)];
      expect(found.map(short)).to.deep.equal([runs, types]);
    });
  }

  it('leads into an installed package when that is asked for', () => {
    expect(short(cli.imported('installed', true).path)).to.equal('node_modules/installed/i.js');
  });
});
