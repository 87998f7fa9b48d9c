import { expect } from 'chai';
import { fncliIn } from '../../support/bin.js';
import { checkReport, programOf } from '../../support/program.js';
import { projectWith } from '../../support/readers.js';
import { paramsOf } from '../../support/sources.js';
import { rejection } from '../../support/written.js';

const files = {
  'types.js': `/**
    * @typedef {object} Net
    * @property {number} [port] - Where to listen
    */
    /** @typedef {'low' | 'high'} Level */
    export {};`,
  'declared.d.ts': `export interface Disk { size?: bigint }
    export function grow(disk?: Disk): void;
    export type Grow = (size: bigint) => void;`,
};
const doc = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\n`;
const TYPEDEF = doc(
  '@typedef {Object} O',
  '@property {Number} count - How many',
  '@prop {Array.<number>=} ids',
  '@property {object} [db]',
  '@property {boolean} db.verify',
);
const programIn = (source) => programOf(source, { file: 'cli.js', files });

describe('a JSDoc type', () => {
  for (const [what, comment, parameters, line, args] of [
    [
      'lists the members of a plain parameter',
      doc('@param {Object} o', '@param {number} o.count', '@param {number} [o.db.port]'),
      'o',
      '--count 80 --db.port 1',
      [{ count: 80, db: { port: 1 } }],
    ],
    ['may follow @argument', doc('@argument {number} n'), 'n', '80', [80]],
    [
      'may name a declared function',
      doc("@type {typeof import('./declared.js').grow}"),
      'o',
      '--size 1',
      [{ size: 1n }],
    ],
    [
      'may name an imported function type',
      doc("@type {import('./declared.js').Grow}"),
      'n',
      '1',
      [1n],
    ],
    [
      'may contain an arrow type',
      doc('@param {{ done?: () => void, n?: number }} o'),
      'o',
      '-n 1',
      [{ n: 1 }],
    ],
    [
      'may be on the whole function',
      doc('@type {(count: number, ids?: bigint[]) => void}'),
      'count, ids',
      '80 1 2',
      [80, [1n, 2n]],
    ],
    [
      'may name a @callback on the whole function',
      doc('@callback Run', '@param {number} n', '@param {object} o', '@param {Date} [o.since]') +
        doc('@type {Run}'),
      'n, { since }',
      '80 --since 2026-01-31',
      [80, { since: new Date('2026-01-31') }],
    ],
    [
      'lists members with no line for their object',
      doc('@param {number} o.count'),
      'file, o',
      'a --count 80',
      ['a', { count: 80 }],
    ],
    [
      'adds to an open object',
      doc('@param {number} o.count', '@param o.fast'),
      'o = {}',
      '--count 80 --fast',
      [{ count: 80, fast: true }],
    ],
    [
      'adds to the rest of a pattern',
      doc('@param {number} o.count'),
      '{ a, ...rest }',
      '--count 80',
      [{ count: 80 }],
    ],
    [
      'is a @typedef',
      TYPEDEF + doc('@param {O} o'),
      'o',
      '--count 80 --ids 1 --db.verify',
      [{ count: 80, ids: [1], db: { verify: true } }],
    ],
    [
      'is a @typedef of a pattern',
      TYPEDEF + doc('@param {Partial<O>} o'),
      '{ count }',
      '--count 80',
      [{ count: 80 }],
    ],
    [
      "is a @typedef in the function's own comment",
      doc('@typedef {number} Port', '@param {?Port} port'),
      'port',
      '80',
      [80],
    ],
    [
      'is imported from JavaScript',
      doc("@param {import('./types.js').Net} o"),
      'o',
      '--port 80',
      [{ port: 80 }],
    ],
    [
      'is imported by @import and by @typedef',
      doc("@import { Net } from './types.js'") +
        doc("@typedef {import('./declared.js').Disk} Disk") +
        doc('@param {Net & Disk} o'),
      'o',
      '--port 80 --size 1',
      [{ port: 80, size: 1n }],
    ],
    [
      'is an object with no members',
      doc('@param {string[]} words', '@param {object} [options]'),
      'words, options',
      'a b --x=1',
      [['a', 'b'], { x: '1' }],
    ],
    ['belongs to a name in backticks', doc('@param {number} `n` Count'), 'n', '80', [80]],
    ['is a string or an object', doc('@param {string|object} [a]'), 'a', 'x', ['x']],
    ['cannot be read', doc("@param {import('gone').T} a"), 'a', '80', ['80']],
  ]) {
    it(`${what}`, async () => {
      const { call } = await programIn(`${comment} function go(${parameters}) {}`);
      expect(await call(line)).to.deep.equal(args);
    });
  }

  it('gives help and choices', async () => {
    const { describe } = await programIn(`const SIZES = { s: 1, m: 2 };
      ${doc(
        "@param {import('./types.js').Level} level",
        '@param {keyof typeof SIZES} size',
        "@param {import('./types.js').Net} o",
      )} function go(level, size, { port }) {}`);
    const [level, size, port] = paramsOf(describe());
    expect([level.choices, size.choices]).to.deep.equal([
      ['low', 'high'],
      ['s', 'm'],
    ]);
    expect(port.description).to.equal('Where to listen');
  });

  it('is named by `fncli check` with the cause, if it cannot be read', () => {
    const comment = doc("@param {import('gone').T} a", '@param {Nowhere} o.b');
    expect(checkReport(`${comment} function go(a, { b }) {}`, { file: 'cli.js' }))
      .to.match(/parameter a: its JSDoc type could not be read.*comes from gone/)
      .and.match(/parameter b: its JSDoc type could not be read.*Nowhere/);
  });
});

describe('an installed package under `fncli run`', () => {
  const packageOf = (version, others) =>
    projectWith(version, {
      'node_modules/pkg/package.json': '{ "name": "pkg", "type": "module", "main": "index.js" }',
      ...Object.fromEntries(
        Object.entries(others).map(([name, text]) => [`node_modules/pkg/${name}`, text]),
      ),
    });
  const CODE = 'export const next = (n) => n + 1; export const other = () => {};';

  it('is not given a string where its JSDoc asks for a function', () => {
    const cwd = packageOf(undefined, {
      'index.js': `${doc('@param {Function} each')} export default function (each) {}`,
    });
    expect(fncliIn(cwd, 'run', 'pkg', 'x').stderr).to.include('the type Function cannot be read');
  });

  it('has the types of declarations that re-export a .ts file', () => {
    const cwd = packageOf(undefined, {
      'index.js': CODE,
      'index.d.ts': "export * from './next.ts';",
      'next.d.ts': 'export function next(n: number): number;',
    });
    expect(fncliIn(cwd, 'run', 'pkg', 'next', '80').stdout).to.equal('81\n');
  });

  it('has the types of a `declare module` block', () => {
    const declared = "declare module 'pkg' { export function next(n: number): number }";
    const cwd = packageOf(undefined, { 'index.js': CODE, 'index.d.ts': declared });
    expect(fncliIn(cwd, 'run', 'pkg', 'next', '80').stdout).to.equal('81\n');
  });

  it('has the types of an index signature', () => {
    const cwd = packageOf(7, {
      'index.js': `${CODE} export const all = { next };`,
      'index.d.ts': 'export const all: { [name: string]: (n: number) => number };',
    });
    expect(fncliIn(cwd, 'run', 'pkg', 'all', 'next', '80').stdout).to.equal('81\n');
  });

  it("is refused where one parameter's type depends on another", () => {
    const declared = 'export function next<T, K extends keyof T>(object: T, key: K): void;';
    const cwd = packageOf(undefined, { 'index.js': CODE, 'index.d.ts': declared });
    expect(fncliIn(cwd, 'run', 'pkg', 'next', 'a', 'b').stderr).to.include('depends on another');
  });

  for (const declaration of [
    'type F<T> = (n: T) => T; export const next: F<number>;',
    "declare const all: Record<'a', (n: number) => number>; export const next: (typeof all)['a'];",
  ]) {
    it(`asks TypeScript about ${declaration}, and is otherwise refused`, () => {
      const run = (version) =>
        fncliIn(
          packageOf(version, { 'index.js': CODE, 'index.d.ts': declaration }),
          ...'run pkg next 80'.split(' '),
        );
      expect(run(7).stdout).to.equal('81\n');
      expect(run(undefined).stderr).to.include('Install typescript');
    });
  }
});

describe('a JSDoc type that cannot be entered', () => {
  const source = `${doc('@param {RegExp} pattern', '@param {{ n?: number, rows?: { a: 1 }[], done?: Function }} o')}function go(pattern, o) {}`;

  it('leaves a member out, and is ignored on a parameter', async () => {
    const { call } = await programIn(source);
    expect(await call('a+ -n 1')).to.deep.equal(['a+', { n: 1 }]);
    for (const line of ['a --rows x', 'a --done x'])
      expect(await rejection(call(line))).to.include({ code: 'unknown-option' });
  });

  it('is reported by `fncli check`', () => {
    const cwd = projectWith(undefined, {
      'cli.js': `import fncli from 'fncli';\n${source}\nfncli(go);`,
    });
    expect(fncliIn(cwd, 'check', 'cli.js').stderr)
      .to.include('parameter pattern: its JSDoc type is ignored, because the type RegExp')
      .and.include('parameter rows: left out')
      .and.include('parameter done: left out');
  });
});
