import { expect } from 'chai';
import rminimist from 'fncli/rminimist';
import { UsageError } from '../../lib/errors.js';

describe('fncli/rminimist', () => {
  const table: [string, object][] = [
    ['-@', { '@': true }],
    ['-é@ x', { é: 'x', '@': true }],
    ['-e\u0301𐐀', { 'e\u0301': true, 𐐀: true }],
    ['--passé', { passé: true }],
    ['--a-longer-flag', { 'a-longer-flag': true }],
    ['--a-longer-flag=5', { 'a-longer-flag': '5' }],
    ['--no-dry-run', { 'dry-run': false }],
    ['-n4', { n: true, 4: true }],
    ['--a- --a.b', { _: ['--a-', '--a.b'] }],
  ];
  for (const [line, result] of table) {
    it(`reads "${line}"`, () => {
      expect(rminimist(line.split(' '))).to.deep.equal({ _: [], ...result });
    });
  }

  it('changes neither the words nor the defaults', () => {
    const words = ['--tag', 'b', 'y'];
    const defaults = { tag: ['a'], _: ['x'] };
    const result = rminimist(words, { array: ['tag'], default: defaults });
    expect(result).to.deep.equal({ _: ['x', 'y'], tag: ['a', 'b'] });
    expect(words).to.have.length(3);
    expect(defaults).to.deep.equal({ tag: ['a'], _: ['x'] });
  });

  it('reads a string in place of a list as one name', () => {
    expect(rminimist(['-a', '--ab=1'], { number: 'ab' })).to.deep.equal({ _: [], a: true, ab: 1 });
  });

  it("refuses a bad value with a UsageError in rminimist's words", () => {
    const options = { string: ['name'], number: ['n'] };
    expect(() => rminimist(['--name'], options))
      .to.throw(UsageError, '--name requires a string')
      .that.includes({ code: 'missing-value' });
    expect(() => rminimist(['-n', 'x'], options))
      .to.throw(UsageError, '-n requires a number')
      .that.includes({ code: 'invalid-value', word: 'x' });
  });
});
