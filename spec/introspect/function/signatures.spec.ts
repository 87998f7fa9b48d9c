import { expect } from 'chai';
import { itCalls, itRefuses, rejection, wordsOf, written } from '../../support/written.js';

describe('a signature', () => {
  describe('with arguments', () => {
    itCalls([
      ['()', '', []],
      ['name', 'x', ['x']],
      ["(name = 'x')", '', []],
      ["(name = 'x')", 'y', ['y']],
      ["(a = 'x', b)", '1', [undefined, '1']],
      ["(a = 'x', b)", '1 2', ['1', '2']],
      ["(a, b = 'x', c = 'y')", '1 2', ['1', '2']],
      ['(...names)', '', []],
      ['(a, ...names)', '1 2 3', ['1', '2', '3']],
      ['(n = 1, ...names)', '2 3', [2, '3']],
      ['(files = [])', '', []],
      ['(files = [])', 'a b', [['a', 'b']]],
      ['(sources = [], target)', 'a b c', [['a', 'b'], 'c']],
      ['(sources = [], target)', 'c', [undefined, 'c']],
      ['(sizes = [1])', '2 3.5', [[2, 3.5]]],
      ['(n = 1)', '-2.5', [-2.5]],
      ['(on = false)', 'yes', [true]],
      ['(größe = 1, \u{1d465}\u{1d7cf} = 1, e\u0301\u200c = 1)', '2 3 4', [2, 3, 4]],
    ]);
    itRefuses([
      ['(source, target)', 'a', 'missing-argument', 'missing argument target'],
      ["(a = 'x', b)", '', 'missing-argument', 'missing argument b'],
      ['()', 'a', 'extra-argument', 'unexpected argument "a"'],
      ["(a, b = 'x')", '1 2 3 4', 'extra-argument', 'unexpected argument "3"'],
      ['(n = 1)', 'two', 'invalid-value', 'invalid value "two" for n: must be a number'],
    ]);
  });

  describe('with options', () => {
    itCalls([
      ['({ out })', '', [{}]],
      ['({ out })', '--out=a', [{ out: 'a' }]],
      ["({ out = 'x' })", '--out 7', [{ out: '7' }]],
      ['({ shout = false })', '--shout', [{ shout: true }]],
      ['({ color = true })', '--no-color', [{ color: false }]],
      ['({ port = 8080 })', '--port 0.5', [{ port: 0.5 }]],
      ['({ id = 0n })', '--id 9007199254740993', [{ id: 9007199254740993n }]],
      ['({ tag = [] })', '--tag a --tag b', [{ tag: ['a', 'b'] }]],
      ['({ port = [80] })', '--port 1 --port 2', [{ port: [1, 2] }]],
      ['({ define = {} })', '--define a=1 --define b=c=d', [{ define: { a: '1', b: 'c=d' } }]],
      ['({ v = false })', '-v', [{ v: true }]],
      ['({ v = false })', '--v', [{ v: true }]],
      ['({ s: shout = false })', '-s', [{ s: true }]],
      ['({ s: shout = false })', '--shout', [{ s: true }]],
      ['({ shout: s = false })', '-s', [{ shout: true }]],
      ['({ shout: s = false })', '--shout', [{ shout: true }]],
      ['({ dryRun })', '--dry-run a', [{ dryRun: 'a' }]],
      ['({ dryRun })', '--dryRun a', [{ dryRun: 'a' }]],
      ["({ 'dry-run': dryRun })", '--dry-run a', [{ 'dry-run': 'a' }]],
      ["({ 'dry-run': dryRun })", '--dryRun a', [{ 'dry-run': 'a' }]],
      ['({ baseURL })', '--base-url a', [{ baseURL: 'a' }]],
      ['({ default: fallback })', '--default a', [{ default: 'a' }]],
      ['({ v = false, V = false })', '-V', [{ V: true }]],
      ['({ out }, a)', '1 --out 2', [{ out: '2' }, '1']],
      ['(a, { out } = {}, b)', '1 2', ['1', {}, '2']],
      ["(a = 'x', { out }, ...more)", '', [undefined, {}]],
    ]);
    itRefuses([
      ['({ id = 0n })', '--id 1.5', 'invalid-value', 'must be an integer'],
      ['({ port = [80] })', '--port 1 --port x', 'invalid-value', '"x" for --port'],
      ['({ define = {} })', '--define a', 'invalid-value', 'key=value'],
      ['({ v: verbose = false })', '--v', 'unknown-option', 'did you mean -v?'],
    ]);

    for (const name of ['valueOf', 'toString', 'constructor', 'hasOwnProperty']) {
      it(`leaves the default of an option named ${name} to JavaScript`, async () => {
        const program = written(`({ ${name} = 'default' }) => ${name}`);
        expect(await program.run([])).to.equal('default');
        expect(await program.run([`--${name}=given`])).to.equal('given');
      });
    }
  });

  describe('that collects undeclared options', () => {
    itCalls([
      ['({ ...extra })', '--k=v --on --no-off', [{ k: 'v', on: true, off: false }]],
      ['({ ...extra })', '--dry-run --n=007', [{ dryRun: true, n: '007' }]],
      ['({ ...extra })', '-ab -c=1', [{ a: true, b: true, c: '1' }]],
      ['({ n = 1, ...extra })', '-n 2 --m=2', [{ n: 2, m: '2' }]],
      ['(file, options = {})', '--k a', ['a', { k: true }]],
      ['(file, options = {})', 'a', ['a', {}]],
      ['({ ...extra })', '--a.b=1', [{ 'a.b': '1' }]],
    ]);
    itRefuses([
      ['({ ...extra })', '--__proto__=x', 'unknown-option', '--__proto__'],
      ['({ ...extra })', '--=x', 'unknown-option', 'unknown option'],
      ['({ ...extra })', '---x', 'unknown-option', '---x'],
      ['({ port = 80, ...extra })', '--no-port', 'unknown-option', '--no-port'],
      ['({ n = 1, ...extra })', '--n=x', 'invalid-value', 'must be a number'],
    ]);
  });

  describe('with coerce: false', () => {
    const config = { coerce: false };
    itCalls([
      ['(n = 1, { port = 80 })', '02 --port 8x', ['02', { port: '8x' }], config],
      ['({ a = false, b = true })', '-a -b no', [{ a: true, b: 'no' }], config],
    ]);
  });

  describe('in each form of function', () => {
    const list = '(a, { n = 1 })';
    const forms = [
      `${list} => {}`,
      `async ${list} => a`,
      `function ${list} {}`,
      `async function named${list} {}`,
      `function* ${list} {}`,
      `async function* /* ( */ named ${list} {}`,
      `function ${list} { with (a) return 010; }`,
      `({ m${list} { return super.m; } }).m`,
      `({ async *m${list} {} }).m`,
      `({ 'a (b)'${list} {} })['a (b)']`,
      `({ 1${list} {} })[1]`,
      `({ [String('(x)')]${list} {} })['(x)']`,
      `({ [Symbol.iterator]${list} {} })[Symbol.iterator]`,
      `({ function${list} {} }).function`,
      `({ async${list} {} }).async`,
      `({ get${list} {} }).get`,
      `({ class${list} {} }).class`,
      `({ constructor${list} {} }).constructor`,
      `(class { static m${list} {} }).m`,
      `(class { #p; m${list} { return this.#p + (#p in this); } }).prototype.m`,
      `(class { static #m${list} {} static m = this.#m; }).m`,
      `(function () { return ${list} => new.target; })()`,
      `new (class extends Object { constructor() { const f = ${list} => super(); return f; } })()`,
      `new Function('a', '{ n = 1 }', '')`,
      `Object.assign(${list} => {}, { toString: () => '(wrong) => {}' })`,
    ];
    for (const form of forms) {
      it(`is read from ${form}`, async () => {
        const { args } = await written(form).parse(wordsOf('x -n 2'));
        expect(args).to.deep.equal(['x', { n: 2 }]);
      });
    }

    const bodies = [
      'function (a) { const count = arguments.length; return count; }',
      'function (a) { const [first] = arguments; return first; }',
      'function (a) { return console.log.apply(console, arguments); }',
      'async a => a',
    ];
    for (const form of bodies) {
      it(`is read from ${form}`, async () => {
        expect((await written(form).parse(['x'])).args).to.deep.equal(['x']);
      });
    }
  });

  describe('that cannot be served', () => {
    const rows = [
      ['(function greet(name) {}).bind(null)', 'greet', 'signature'],
      ['Math.max', 'max', 'native'],
      ['class Tool {}', 'Tool', 'instance'],
      ['function pair([a, b]) {}', 'pair', '[a, b]', '...rest'],
      ['function pair(...[a, b]) {}', 'pair', '[a, b]', 'Name each argument'],
      ['function deep({ list: [a] = [] }) {}', 'deep', 'list: [a]', 'array pattern'],
      ["function keyed({ ['a' + 1]: b }) {}", 'keyed', "['a' + 1]", 'Write the name out'],
      ['function twice({ a }, { b }) {}', 'twice', '{ b }', 'Merge'],
      ['function twice({ a }, more = {}) {}', 'twice', 'more', 'Merge'],
      ["function same({ dryRun, 'dry-run': other }) {}", 'same', '--dry-run', 'Rename'],
      ['function same({ v: verbose, version: v }) {}', 'same', '-v', 'Rename'],
      ['function lists(a = [], ...b) {}', 'lists', 'a and b', 'Make one of them an option'],
      ['function whole({ a } = { a: 1 }) {}', 'whole', '{ a }', 'Give each option its own'],
      ['command(function f({ port }) {}, { params: { prot: {} } })', 'f', 'prot', 'port?'],
      ['function f(_x, _x2) { return inner.apply(this, arguments); }', 'f', 'signature'],
      ['function f(_ref) { var port = _ref.port; }', 'f', 'signature'],
      ['function f() { var n = arguments.length > 0 ? arguments[0] : 1; }', 'f', 'signature'],
      ['function f(n) { if (n === void 0) { n = 1; } }', 'f', 'signature'],
      ['function f() { for (var _len = arguments.length, a = []; ; ); }', 'f', 'signature'],
      ['function f() { var a = []; for (var _i = 0; _i < arguments.length; _i++); }', 'signature'],
    ];
    for (const [source, ...parts] of rows) {
      it(`is a DefinitionError that says why for ${source}`, async () => {
        const error = await rejection(written(source).parse([]));
        expect(error.name).to.equal('DefinitionError');
        for (const part of parts) expect(error.message).to.include(part);
      });
    }
  });
});
