import fc from 'fast-check';
import rminimist from 'fncli/rminimist';
import original from 'rminimist';
import { expectSame, forAll, linesOf, oneOf, optionsOf, tableOf } from './differential.js';

const names = oneOf('a', 'b', 'c', 'a', 'b', 'all', 'no', 'Z9', '5', 'a.b', 'a_b');

// The words that rminimist leaves as positionals and the stand-in reads as options.
const NEWLY_READ =
  /^-[a-z\d]*é[a-z\dé]*$|^--(?!no-[a-z\d]+$)(?=[^=]*[-é])[a-z\dé][a-z\dé-]*(?<!-)(=.*)?$/i;

const lines = linesOf(names, 'abc5', 'abe15-=._?\n').map((words) =>
  words.filter((word) => !NEWLY_READ.test(word)),
);
const someNames = fc.array(names, { maxLength: 3 });
const options = optionsOf({
  string: someNames,
  boolean: someNames,
  number: someNames,
  array: someNames,
  alias: tableOf(names, fc.oneof(names, names, someNames)),
  default: tableOf(names, oneOf<unknown>(true, false, 0, 1, '', 'x', null, undefined, [1], {})),
  stopEarly: fc.boolean(),
  '--': fc.boolean(),
});

function outcome(parse: Function, words: readonly string[], settings: object) {
  try {
    return { result: parse(words, settings) };
  } catch (error: any) {
    return error instanceof TypeError ? { crash: true } : { refusal: error.message };
  }
}

describe('fncli/rminimist beside rminimist', () => {
  it('gives the same result or the same message, for any words and options', () => {
    forAll(fc.tuple(lines, options), ([words, settings]) => {
      const actual = outcome(rminimist, Object.freeze([...words]), structuredClone(settings));
      // Copied by key, or rminimist would add to an array that two defaults share.
      const defaults = Object.entries(settings.default ?? {}).map((pair) => structuredClone(pair));
      const copy = { ...settings, default: Object.fromEntries(defaults) };
      const expected = outcome(original, [...words], copy);
      fc.pre(!expected.crash || Boolean(actual.crash));
      expectSame(actual, expected.crash ? 'no crash' : expected);
    });
  });
});
