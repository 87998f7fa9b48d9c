import { expect } from 'chai';
import { load, paramsOf, summary } from '../../support/sources.js';

/** The interface of `go`, which the code declares. */
async function read(code, others = {}, name = 'cli.js') {
  const text = `import { command, introspect } from 'fncli';\n${code}\nexport default introspect(go);`;
  return (await load({ [name]: text, ...others })).default;
}

describe('a doc comment above a function', () => {
  const DESCRIBED = {
    'a declaration': '/** Go on */\nfunction go() {}',
    'an export': '/** Go on */\nexport async function go() {}',
    'a const': '/** Go on */\nexport const go = () => {};',
    'the second of two consts': '/** No */\nconst a = 1,\n/** Go on */\ngo = () => {};',
    'a call of command()': '/** Go on */\nconst go = command(() => {}, {});',
    'a property': 'const { go } = {\n/** Go on */\ngo: function () {} };',
    'a method': 'const { go } = new (class {\n/** Go on */\nasync *go() {} })();',
    'a directive': '/** Go on */\n// eslint-disable-next-line\nfunction go() {}',
    'a function, below another comment': '/** No */\n/** Go on */\nfunction go() {}',
  };
  for (const [title, code] of Object.entries(DESCRIBED)) {
    it(`describes the command, above ${title}`, async () => {
      expect((await read(code)).description).to.equal('Go on');
    });
  }

  it('describes the command, above its overloads', async () => {
    const code =
      '/** Go on */\nexport function go(a: string): void;\nexport function go(a: string) {}';
    expect((await read(code, {}, 'cli.ts')).description).to.equal('Go on');
  });

  const UNDESCRIBED = {
    'a line comment': '// No\nfunction go() {}',
    'a plain block comment': '/* No */\nfunction go() {}',
    'a licence': '/** No @license MIT */\nfunction go() {}',
    "the previous statement's": '/** No */\nconst a = 1;\nfunction go() {}',
    "the previous const's": '/** No */\nconst a = 1, go = () => {};',
    "its factory's": '/** No */\nconst make = () => () => {};\nconst go = make();',
    "its object's": '/** No */\nconst all = { go() {} };\nconst { go } = all;',
    'one in the body': 'function go() {\n/** No */\n}',
  };
  for (const [title, code] of Object.entries(UNDESCRIBED)) {
    it(`is not ${title}`, async () => {
      expect((await read(code)).description).to.equal(undefined);
    });
  }

  it('gives the command its examples, aliases and marks', async () => {
    const info = await read(`/**
      * Go on
      *
      * A second paragraph.
      * @example go far
      * @example go near
      * @alias g move
      * @deprecated Use run
      * @hidden
      * @returns {void} Nothing
      */ function go() {}`);
    expect(info).to.deep.include({
      description: 'Go on\n\nA second paragraph.',
      examples: ['go far', 'go near'],
      aliases: ['g', 'move'],
      deprecated: 'Use run',
      hidden: true,
    });
  });

  it('describes and types parameters with @param', async () => {
    const info = await read(`/**
      * @param {number} n - How many
      * @param {string} [to] Where
      * @param {object} opts
      * @param {number} [opts.port=80] - Which port @max 99
      * @param {'a' | 'b'} opts.mode
      * @param {boolean} [opts.force]
      * @param {Array<number>} [opts.id]
      */ function go(n, to, { port, mode, force, id }) {}`);
    expect(paramsOf(info).map(summary)).to.deep.equal([
      'n number required',
      'to string',
      '--port number',
      '--mode string a|b',
      '--force boolean',
      '--id number list',
    ]);
    expect(info.arguments.map((each) => each.description)).to.deep.equal(['How many', 'Where']);
    expect(info.options[0]).to.include({ description: 'Which port', max: '99' });
  });

  it("gives way to a parameter's own comment", async () => {
    const info = await read('/** @param a Above */ function go(a /* Beside */) {}');
    expect(info.arguments[0].description).to.equal('Beside');
  });
});

describe('a default that names a constant', () => {
  const CASES = [
    ['const X = 80;', 'number', '80'],
    ['export const X = false;', 'boolean', 'false'],
    ['const A = 60, X = A * 1000;', 'number', undefined],
    ["const A = 'a', X = A;", 'string', 'a'],
    ['const A = Object.freeze({ low: { n: 1 } }), X = A.low.n;', 'number', '1'],
    ['const { X } = { X: 2n };', 'bigint', '2'],
    ['const X = Number(process.env.X ?? 1);', 'number', undefined],
    ['let X = 80;', 'string', undefined],
    ['var X = 80; X = "a";', 'string', undefined],
    ['const X = Math.random() > 2 ? 1 : "a";', 'string', undefined],
    ['const X = ((a) => a)(1);', 'string', undefined],
    ['{ const X = 80; }', 'string', undefined],
    ['const A = { n: 1 }; A.n = "a"; const X = A.n;', 'string', undefined],
  ];
  for (const [code, type, shown] of CASES) {
    it(`is a ${type} after ${code}`, async () => {
      const [option] = (await read(`${code}\nfunction go({ x = X }) {}`)).options;
      expect([option.type, option.default]).to.deep.equal([type, shown]);
    });
  }

  it('is not the constant when a parameter has that name', async () => {
    const info = await read('const n = 1;\nfunction go(n, { x = n }) {}');
    expect(info.options[0]).to.include({ type: 'string' }).and.not.have.property('default');
  });

  // A bundler would put them in one file, and the interface must not change with that.
  it('is followed through relative imports', async () => {
    const info = await read(
      `import { X } from './a.js'; import * as b from './b.js';
       const BASE = 'not this one';
       function go({ x = X, y = b.BASE, z = b.ALL.z }) {}`,
      {
        'a.js': `import { BASE } from './b.js'; export const X = BASE;`,
        'b.js': 'export const BASE = 80, ALL = { z: true };',
      },
    );
    expect(paramsOf(info).map((each) => each.default)).to.deep.equal(['80', '80', 'true']);
  });
});
