import { expect } from 'chai';
import fc from 'fast-check';
import { apart, holds } from '../support/properties.js';
import { written } from '../support/written.js';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'-=-ans.5 —"\n'), maxLength: 6 }),
  fc.constantFrom('--', '-', '--help', '-h', '--name', 'true', '007', '__proto__', 'help'),
);

describe('any list of words', () => {
  const sources = [
    '(a, n = 1, { s: size = 0, tag = [], define = {}, id = 0n, v = false, color = true }) => 1',
    '(files = [], last, { 5: five = false, valueOf, h, ...extra }) => 1',
    '{ a(...rest) { return 1; }, n: { s: (options = {}) => 1, default: ({ v = false }) => 1 } }',
    '{ default: (a = 1) => 1, n: { a: ({ help, version }) => 1 } }',
  ];
  const name = fc.constantFrom(
    ...'a n s v h 5 size tag define id color no-color no-v five extra version'.split(' '),
    ...'__proto__ constructor valueOf toString no- __proto__.x'.split(' '),
  );
  const word = fc.oneof(
    text,
    name,
    fc.tuple(fc.constantFrom('-', '--', '—'), name).map((parts) => parts.join('')),
    fc.tuple(fc.constantFrom('-', '--'), name, fc.constant('='), text).map((all) => all.join('')),
  );

  it('gives a call or a UsageError, and nothing else', async () => {
    const programs = sources.map((source) => written(source));
    const inherited = Reflect.ownKeys(Object.prototype);
    const seen = new Set();
    const words = fc.array(word, { maxLength: 5 });
    await holds(
      fc.asyncProperty(
        fc.constantFrom(...programs),
        words,
        apart(async (program, line) => {
          const outcome = await program.parse(line, { version: '1' }).catch((error) => error);
          if (outcome.name === 'UsageError') expect(outcome.message).to.match(/^\P{Cc}+$/u);
          else expect(outcome).to.have.keys('command', 'args');
          seen.add(outcome.code ?? 'call');
        }),
      ),
      1500,
    );
    expect(Reflect.ownKeys(Object.prototype)).to.deep.equal(inherited);
    expect([...seen]).to.include.members(['call', 'unknown-command', 'invalid-value']);
  });
});

describe('any values', () => {
  const SOURCE = `(first, {
    n: name, s: size = 0, i: id = 0n, l: loud = false, c: color = true,
    t: tag = [], p: port = [1], d: define = {},
  }, ...rest) => {}`;
  const LONG = {
    n: 'name',
    s: 'size',
    i: 'id',
    l: 'loud',
    c: 'color',
    t: 'tag',
    p: 'port',
    d: 'define',
  };
  const number = fc.double({ noNaN: true }).map((value) => value + 0);
  const key = text.filter((each) => each !== '' && !each.includes('=') && each !== '__proto__');
  const options = fc.record(
    {
      n: text,
      s: number,
      i: fc.bigInt(),
      l: fc.boolean(),
      c: fc.boolean(),
      t: fc.array(text, { minLength: 1, maxLength: 3 }),
      p: fc.array(number, { minLength: 1, maxLength: 3 }),
      d: fc.dictionary(key, text, { minKeys: 1, maxKeys: 3 }),
    },
    { requiredKeys: [] },
  );
  const isPlain = (word) => !/^[-\u2012-\u2015\u2212]/.test(word);

  function textsOf(value) {
    if (Array.isArray(value)) return value.map(String);
    return typeof value === 'object'
      ? Object.entries(value).map((pair) => pair.join('='))
      : [`${value}`];
  }

  /** Every way to write one value of an option. */
  function spellings(short, value, word) {
    const long = LONG[short];
    const joined = [[`--${long}=${word}`], [`-${short}=${word}`]];
    if (value === true) return [...joined, [`--${long}`], [`-${short}`]];
    if (value === false) return [...joined, [`--no-${long}`]];
    const apart =
      isPlain(word) || /^-\d/.test(word)
        ? [
            [`--${long}`, word],
            [`-${short}`, word],
          ]
        : [];
    return [...joined, ...apart, ...(/^[^=]/.test(word) ? [[`-${short}${word}`]] : [])];
  }

  it('come back the same from a command line', async () => {
    const program = written(SOURCE);
    const args = fc.array(text, { minLength: 1, maxLength: 4 });
    await holds(
      fc.asyncProperty(
        args,
        options,
        fc.infiniteStream(fc.nat()),
        apart(async (words, given, dice) => {
          const roll = (sides) => dice.next().value % sides;
          const left = [...words];
          const line = [];
          for (const [short, value] of Object.entries(given)) {
            for (const word of textsOf(value)) {
              if (left.length > 0 && isPlain(left[0]) && roll(2)) line.push(left.shift());
              const ways = spellings(short, value, word);
              line.push(...ways[roll(ways.length)]);
            }
          }
          line.push(...(left.every(isPlain) && roll(2) ? [] : ['--']), ...left);
          const parsed = await program.parse(line);
          expect(parsed.args, line.join(' ')).to.deep.equal([words[0], given, ...words.slice(1)]);
        }),
      ),
      600,
    );
  });
});
