// Projects in which a type is not where a plain reading of the import would look for it.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { projectWith, readFunctions, show } from './readers.js';

const json = JSON.stringify;
const RIGHT = 'export interface O { port: number }';
const WRONG = 'export interface O { port: string }';
const BASE = { lib: ['es5'], module: 'preserve', moduleResolution: 'bundler', types: [] };
const tsconfig = (options = {}, others = {}) =>
  json({ compilerOptions: { ...BASE, ...options }, ...others });
const aliased = (name, others) => tsconfig({ paths: { lib: [`./${name}.ts`] } }, others);
const workspace = (manifest, options = {}) => ({
  'tsconfig.json': tsconfig(options),
  'lib/package.json': json({ name: 'lib', ...manifest }),
  'lib/right.d.ts': RIGHT,
  'lib/wrong.d.ts': WRONG,
});
const AUGMENTATION = "declare module './o.js' { interface O { port: number } }";
const OPEN = { 'src/o.ts': 'export interface O {}' };

/** What the project uses, its files, how `O` is imported, and whether syntax alone can read it. */
const PROJECTS: [string, object, string?, boolean?][] = [
  ['an augmentation in the same file', OPEN, `'./o.js'; ${AUGMENTATION}`, true],
  [
    'an augmentation in an imported file',
    { ...OPEN, 'src/more.ts': `export {};\n${AUGMENTATION}` },
    "'./o.js'; import './more.js'",
    true,
  ],
  [
    'an augmentation that only tsconfig.json includes',
    { ...OPEN, 'tsconfig.json': tsconfig(), 'src/more.d.ts': `export {};\n${AUGMENTATION}` },
    "'./o.js'",
    true,
  ],
  [
    'declarations that re-export a .ts file',
    { 'src/index.d.ts': "export * from './shift.ts';", 'src/shift.d.ts': RIGHT },
    "'./index.js'",
    true,
  ],
  [
    'nested references, of which the first project has only the specs',
    {
      'tsconfig.json': json({ files: [], references: [{ path: 'a.json' }, { path: 'b.json' }] }),
      'a.json': aliased('wrong', { include: ['src/**/*.spec.ts'] }),
      'b.json': json({ files: [], references: [{ path: 'c.json' }, { path: 'd.json' }] }),
      'c.json': aliased('wrong', { include: ['src'], exclude: ['src/c*.ts'] }),
      'd.json': aliased('right', { include: ['src'] }),
      'right.ts': RIGHT,
      'wrong.ts': WRONG,
    },
    "'lib'",
    true,
  ],
  [
    'customConditions',
    workspace(
      { exports: { source: './right.d.ts', default: './wrong.d.ts' } },
      { customConditions: ['source'] },
    ),
    "'lib'",
    true,
  ],
  [
    'typesVersions',
    workspace({ types: 'wrong.d.ts', typesVersions: { '*': { 'wrong.d.ts': ['right.d.ts'] } } }),
  ],
  ['types@>=5', workspace({ exports: { 'types@>=5': './right.d.ts', types: './wrong.d.ts' } })],
  [
    'resolution-mode',
    workspace({ exports: { import: './wrong.d.ts', require: './right.d.ts' } }),
    "'lib' with { 'resolution-mode': 'require' }",
  ],
  [
    'moduleSuffixes',
    {
      'tsconfig.json': tsconfig({ moduleSuffixes: ['.node', ''] }),
      'src/o.node.ts': RIGHT,
      'src/o.ts': WRONG,
    },
    "'./o'",
  ],
  [
    'rootDirs',
    { 'tsconfig.json': tsconfig({ rootDirs: ['src', 'made'] }), 'made/o.ts': RIGHT },
    "'./o.js'",
  ],
];

function typeIn(version, files, from = "'lib'") {
  const source = `import type { O } from ${from};\nfunction go(o: O) {}`;
  const folder = projectWith(version, { ...files, 'src/cli.ts': source });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  if (files['lib/package.json'])
    symlinkSync(join(folder, 'lib'), join(folder, 'node_modules/lib'), 'junction');
  return show(readFunctions(join(folder, 'src/cli.ts')).signatures.go.parameters[0].type);
}

export function itResolvesAsTypeScriptDoes(version) {
  for (const [what, files, from] of PROJECTS) {
    it(`finds the type in a project with ${what}`, () => {
      expect(typeIn(version, files, from)).to.equal('{port: number}');
    });
  }

  it("does not use a package's `node` condition where TypeScript would not", () => {
    const files = workspace({ exports: { node: './wrong.d.ts', default: './right.d.ts' } });
    expect(typeIn(version, files)).to.equal('{port: number}');
  });
}

export function itReadsOrRefusesWithoutTypeScript() {
  for (const [what, files, from, isReadable] of PROJECTS) {
    it(`${isReadable ? 'finds' : 'refuses'} the type in a project with ${what}`, () => {
      const expected = isReadable ? /^\{port: number\}$/ : /^unread.*Install typescript/;
      expect(typeIn(undefined, files, from)).to.match(expected);
    });
  }
}
