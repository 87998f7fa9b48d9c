// Declarations that version 1.0 accepted, and that version 1.1 read differently or refused.
import { expect } from 'chai';
import { helpOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { itCalls, itRefuses, wordsOf, written } from '../support/written.js';

describe('a program that was written for version 1.0', () => {
  const SEE = '(\n/**\n * @see the manual\n * more @type number\n */\nn)';
  const oneOrMany = (name) => `${name} /** @type {string|string[]} */`;
  itCalls([
    ['(tag /* @choices latest @beta @next */)', '@beta', ['@beta']],
    ['(tag /* @choices latest @beta */)', '@beta', ['@beta']],
    ['(n /* @type number @choices 1 2 @beta */)', '2', [2]],
    [`(${oneOrMany('from')}, ${oneOrMany('to')})`, 'a b', ['a', 'b']],
    [`(${oneOrMany('from')}, ...rest)`, 'a b c', ['a', 'b', 'c']],
    [`(${oneOrMany('from')}, to)`, 'a b c', [['a', 'b'], 'c']],
    ['(when /** @type {Date|number} */)', '2020-01-01', ['2020-01-01']],
    ['(when /** @type {Date|number} */)', '2020-01-01T10:00Z', ['2020-01-01T10:00Z']],
    ['(when /** @type {Date|number} */)', '5', [5]],
    ['(where /** @type {URL|number} */)', 'http://h/', ['http://h/']],
    // Version 1.0 gave numbers and refused `a`, which 1.1 accepts, so the later reading stays.
    ['({ n = [1] /** @type {Array<number|string>} */ })', '-n 2 -n a', [{ n: ['2', 'a'] }]],
    [SEE, '2', [2]],
    ['(a /** @type {Array} */, b /** @type {Array} */)', '1 2', ['1', '2']],
    ['(a /** @type {object} */, { quiet = false })', '1 --quiet', ['1', { quiet: true }]],
  ]);
  itRefuses([['(when /** @type {Date|number} */)', 'soon', 'invalid-value', 'a number']]);

  it('still has a standard tag after its choices, if that cannot be a choice', async () => {
    const tool = taking('{ a /* @choices x y @internal */, b /* @choices x y @default y */ }');
    expect(await helpOf(tool))
      .to.include('default: y')
      .and.not.include('-a');
    expect((await refusalOf(tool, '-b @default')).code).to.equal('invalid-value');
    expect(await resultOf(tool, '-a y')).to.eql([{ a: 'y' }]);
  });

  it("keeps the default of a completer's second parameter, unless that is an object", async () => {
    for (const [complete, candidate] of [
      [(prefix, limit = 20) => [`${prefix}${limit}`], 'a20'],
      [(prefix, values = {}) => [`${prefix}${values.first}`], 'ax'],
      [(...args) => [`${args[0]}${args[1].first}`], 'ax'],
    ]) {
      const params = { second: { complete } };
      const { stdout } = await run(taking('first, second'), '--completion=query x a', { params });
      expect(stdout).to.include(candidate);
    }
  });

  describe('and has a wrapper', () => {
    const HELPERS = `const logged = (fn) => (...args) => fn(...args);
      const numbers = (fn) => {
        /** @param {...number} args */
        const wrapper = (...args) => fn(...args);
        return wrapper;
      };
      const anything = (fn) => {
        /** @param {...any} args */
        const wrapper = (...args) => fn(...args);
        return wrapper;
      };`;
    const params = "{ params: { args: { type: 'number' } } }";
    for (const [target, line, args] of [
      [`command(logged((a, b) => {}), ${params})`, '1 2', [1, 2]],
      [`command(logged((args, b) => {}), ${params})`, '1 2', [1, '2']],
      [`command(logged((a, { args }) => {}), ${params})`, '1 --args 2', ['1', { args: 2 }]],
      ['numbers((a, b) => {})', '1 2', [1, 2]],
      ['numbers((a, { b = 1 }) => {})', '1 -b 2', ['1', { b: 2 }]],
      ['anything((a, b = 1) => {})', '1 2', ['1', 2]],
    ]) {
      it(`calls ${target} with the right values`, async () => {
        expect((await written(target, HELPERS).parse(wordsOf(line))).args).to.eql(args);
      });
    }
  });
});
