import { expect } from 'chai';
import fc from 'fast-check';
import { fapp } from 'fncli/fapp';
import minimist from 'fncli/minimist';
import rminimist from 'fncli/rminimist';
import { expectSame, forAll, oneOf, optionsOf, tableOf } from './differential.js';

const part = oneOf(
  ...'__proto__ constructor prototype toString valueOf length push _ a'.split(' '),
);
const names = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('.'));
const word = fc.tuple(oneOf('--', '--no-', ''), names, oneOf('', '=x'));
const lines = fc.array(
  word.map((parts) => parts.join('')),
  { maxLength: 5 },
);
const someNames = fc.array(names, { maxLength: 2 });
const options = optionsOf({
  string: someNames,
  boolean: someNames,
  number: someNames,
  array: someNames,
  alias: tableOf(names, names),
  default: tableOf(names, oneOf<unknown>(1, null, Object, Object.prototype, Array.prototype)),
  strict: fc.boolean(),
});

const builtIns = [Object, Array, Function, String].flatMap((type) => [type, type.prototype]);
const watched = [...builtIns, {}.toString, {}.valueOf, [].push];
const snapshot = () => watched.map((each) => Reflect.ownKeys(each).length);

describe('names that objects inherit', () => {
  it('neither crash nor pollute, in words, aliases, types and defaults', () => {
    const before = snapshot();
    forAll(fc.tuple(lines, options), ([words, settings]) => {
      for (const parse of [minimist, rminimist, () => fapp(words)[0]]) {
        try {
          const result = parse(words, settings);
          expect(Object.getPrototypeOf(result)).to.equal(Object.prototype);
          expect(Object.hasOwn(result, '__proto__')).to.equal(false);
        } catch (error: any) {
          if (error.name !== 'UsageError') throw error;
        }
      }
      expect(Array.prototype.length).to.equal(0);
    });
    expectSame(snapshot(), before);
  });

  it('are ordinary names of options', () => {
    const words = ['--toString', '--constructor=x', '--valueOf', 'y'];
    const flags = { toString: true, constructor: 'x', valueOf: 'y' };
    expectSame(minimist(words), { _: [], ...flags });
    expectSame(rminimist(words), { _: [], ...flags });
    expectSame(fapp(words), [flags]);
  });

  it('take aliases and defaults', () => {
    const settings = { alias: { t: 'toString' }, default: { valueOf: 1 } };
    expectSame(minimist(['-t'], settings), { _: [], t: true, toString: true, valueOf: 1 });
    expectSame(rminimist(['-t'], settings), { _: [], valueOf: 1, toString: true });
  });

  it('replace no value where they are dropped', () => {
    for (const name of ['x.__proto__.z', 'x.y.constructor', '_.0.constructor.z']) {
      expectSame(minimist(['a', '--x', '5', `--${name}`, '1']), { _: ['a'], x: 5 });
    }
  });

  it('are dropped where they would lead to a prototype', () => {
    const words = ['--__proto__=x', '--__proto__.a=1', '--constructor.prototype.a=1'];
    expectSame(minimist(words), { _: [] });
    expectSame(minimist(['--toString.a=1']), { _: [], toString: { a: 1 } });
  });
});
