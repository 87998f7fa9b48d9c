import { expect } from 'chai';
import minimist, { type Opts } from 'fncli/minimist';

function gives(table: [line: string, options: Opts, result: object][]) {
  for (const [line, options, result] of table) {
    it(`reads "${line}" with ${JSON.stringify(options)}`, () => {
      expect(minimist(line ? line.split(' ') : [], options)).to.deep.equal({ _: [], ...result });
    });
  }
}

describe('fncli/minimist', () => {
  describe('number', () => {
    gives([
      ['--n -5', { number: ['n'] }, { n: -5 }],
      ['-n -.5', { number: 'n' }, { n: -0.5 }],
      ['--n=1E3', { number: 'n' }, { n: 1000 }],
      ['-p -1', { number: 'port', alias: { p: 'port' } }, { p: -1, port: -1 }],
      ['--n 4x', { number: 'n' }, { n: NaN }],
      ['--n=', { number: 'n' }, { n: NaN }],
      ['--n -v', { number: 'n' }, { n: NaN, v: true }],
      ['--n 1 --v x', { number: 'n', boolean: true }, { _: ['x'], n: 1, v: true }],
      ['', { number: 'n' }, {}],
    ]);
  });

  describe('array', () => {
    gives([
      ['--t a b', { array: ['t'] }, { _: ['b'], t: ['a'] }],
      ['-t 1 --tag b', { array: 'tag', alias: { t: 'tag' } }, { t: [1, 'b'], tag: [1, 'b'] }],
      ['--t 1', { array: 't', string: 't' }, { t: ['1'] }],
      ['--t -1 --t 2', { array: 't', number: 't' }, { t: [-1, 2] }],
      ['-vv x', { array: 'v', boolean: 'v' }, { _: ['x'], v: [true, true] }],
      ['--a.t x', { array: 'a.t' }, { a: { t: ['x'] } }],
      ['--t b', { array: 't', default: { t: ['a'] } }, { t: ['b'] }],
      ['', { array: 't', default: { t: 'a' } }, { t: ['a'] }],
      ['', { array: 't' }, {}],
    ]);
  });

  describe('where minimist throws a TypeError', () => {
    gives([
      ['--=x=y', {}, { '=x': 'y' }],
      ['--a=1 --a.b=2', {}, { a: { b: 2 } }],
      ['--a=1', { default: { 'a.b': 2 } }, { a: 1 }],
      ['--a=1', { default: { c: 2 }, alias: { c: 'a.b' } }, { a: 1, c: 2 }],
      ['--_.length=0 --_.push=1 --_.4294967294=1 x', {}, { _: ['x'] }],
    ]);

    it('reads no words as an empty line', () => {
      expect(minimist()).to.deep.equal({ _: [] });
    });
  });

  it("hands unknown an option's name, and none for a positional", () => {
    const calls: unknown[] = [];
    minimist(['--a=1', '--no-b', '-cd', '--known', 'x', 'y'], {
      string: 'known',
      unknown: (...args) => calls.push(args) > 0,
    });
    expect(calls).to.deep.equal([
      ['--a=1', 'a'],
      ['--no-b', 'b'],
      ['-cd', 'c'],
      ['-cd', 'd'],
      ['y'],
    ]);
  });

  it('takes numbers among the words, as minimist does', () => {
    expect(minimist(['-x', 1234, 789] as any)).to.deep.equal({ _: [789], x: 1234 });
  });

  it('finds each option among many', () => {
    const string = Array.from({ length: 100 }, (_, at) => `s${at}`);
    const result = minimist(['--s0=1', '--s24=1', '--s99=1', '--s100=1'], { string });
    expect(result).to.deep.equal({ _: [], s0: '1', s24: '1', s99: '1', s100: 1 });
  });
});
