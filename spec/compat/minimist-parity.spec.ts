import fc from 'fast-check';
import { fapp } from 'fncli/fapp';
import minimist from 'fncli/minimist';
import original from 'minimist';
import { expectSame, forAll, linesOf, oneOf, optionsOf, tableOf } from './differential.js';

const names = oneOf(
  ...['a', 'b', 'c', 'a', 'b', 'c', 'all', 'dry-run', 'no-a', '5', '_', 'é', ''],
  ...['a.b', 'd.a', 'd.e', 'd.e.f', 'd.0', 'd.__proto__.x', 'd.constructor.prototype'],
);
// minimist takes an inherited name for one that was given, and skips its default.
const ownNames = names.filter((name) => !name.includes('constructor'));
const lines = linesOf(names, 'abc5_', 'abe15-=._@é\n\u2028');
const someNames = fc.oneof(names, fc.array(names, { maxLength: 3 }));
const options = optionsOf({
  string: someNames,
  boolean: fc.oneof(someNames, someNames, fc.boolean()),
  alias: tableOf(names, someNames),
  default: tableOf(
    ownNames,
    oneOf<unknown>(true, false, 0, 1, '', '7', 'x', null, undefined, [1], {}),
  ),
  stopEarly: fc.boolean(),
  '--': fc.boolean(),
  unknown: oneOf('keep', 'drop', 'drop options'),
});

function run(parse: Function, words: unknown[], { unknown, ...rest }: any) {
  const asked: string[] = [];
  // Both parsers may add to a default that is an array or an object.
  const settings = structuredClone(rest);
  if (unknown) {
    settings.unknown = (word: string) => {
      asked.push(word);
      return unknown === 'keep' || (unknown === 'drop options' && !String(word).startsWith('-'));
    };
  }
  return { result: parse(Object.freeze([...words]), settings), asked };
}

function compare(words: unknown[], settings: object) {
  const actual = run(minimist, words, settings);
  let expected;
  try {
    expected = run(original, words, settings);
  } catch {
    // Where minimist crashes, it is enough that the stand-in did not.
    fc.pre(false);
  }
  expectSame(actual, expected);
}

describe('fncli/minimist beside minimist', () => {
  it('gives the same result and the same calls of unknown, for any words and options', () => {
    forAll(fc.tuple(lines, options), ([words, settings]) => compare(words, settings));
  });

  it('gives the same result for words of any characters', () => {
    const word = fc.tuple(oneOf('', '-', '--'), fc.string({ unit: 'binary-ascii', maxLength: 5 }));
    const words = fc.array(
      word.map((parts) => parts.join('')),
      { maxLength: 4 },
    );
    forAll(words, (words) => compare(words, {}));
  });
});

describe('fncli/fapp beside minimist', () => {
  it('gives the same flags, then the positionals as text', () => {
    const withoutUnderscore = lines.filter((words) => !words.some((word) => word.includes('_')));
    forAll(withoutUnderscore, (words) => {
      const actual = fapp(words);
      let parsed;
      try {
        parsed = original(words, { string: '_' });
      } catch {
        fc.pre(false);
      }
      const { _, ...flags } = parsed;
      expectSame(actual, [flags, ..._]);
    });
  });
});
