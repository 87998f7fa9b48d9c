import { expect } from 'chai';
import { format } from 'prettier';
import { written } from '../../support/written.js';

/** The descriptions that a parameter list gives, by name. The command's is under `command`. */
function descriptions(source) {
  const info = written(source).introspect({ help: false });
  const named = [{ ...info, name: 'command' }, ...info.arguments, ...info.options];
  return Object.fromEntries(
    named.flatMap(({ name, description }) => (description ? [[name, description]] : [])),
  );
}

// Each row: what it shows, a parameter list, and its descriptions.
const STABLE = [
  ['before the first parameter', '(\n// Do it\na\n)', { command: 'Do it' }],
  ['in an empty list', '(/* Do it */)', { command: 'Do it' }],
  ['on a line in an empty list', '(\n// Do it\n)', { command: 'Do it' }],
  ['after a parameter', '(\na, // A\nb // B\n)', { a: 'A', b: 'B' }],
  ['after a default', "(\na = 'x', // A\n...b // B\n)", { a: 'A', b: 'B' }],
  ['after the last of several on a line', '(a, b, // B\nc)', { b: 'B' }],
  ['on a line above a parameter', '(a,\n// B\n// more\nb)', { b: 'B more' }],
  ['on a line above an option', '(a, {\n// B\nb,\n// C\nc = 1\n})', { b: 'B', c: 'C' }],
  ['above and after one option', '({\n// One\na, // two\nb\n})', { a: 'One two' }],
  ['after one option and above the next', '({\na, // A\n// B\nb\n})', { a: 'A', b: 'B' }],
  ['in a block after a parameter', '(a /* A */, b /* B */)', { a: 'A', b: 'B' }],
  ['in a block before a parameter', '(a, /* B */ b)', { b: 'B' }],
  ['in a block before a default', '(a /* A */ = 1)', { a: 'A' }],
  ['in a block before the first parameter', '(/* Do it */ a)', { command: 'Do it' }],
  ['in a block that ends its line', '(/* Do it */\na)', { command: 'Do it' }],
  ['in a doc comment before the first parameter', '(/** A */ a)', { a: 'A' }],
  ['in a block before a leading pattern', '(/* Do it */ { a })', { command: 'Do it' }],
  ['in a block before the first option', '({ /* A */ a, /* B */ b })', { a: 'A', b: 'B' }],
  [
    'on a line before a leading pattern',
    '(\n// Do it\n{\na, // A\n})',
    { command: 'Do it', a: 'A' },
  ],
  ['before a short leading pattern', '(\n// Do it\n{ a })', { command: 'Do it' }],
  ['before a pattern with a default', '(\n// Do it\n{ a } = {})', { command: 'Do it' }],
  ['on two lines before a pattern', '(\n// Do it\n// now\n{ a })', { command: 'Do it now' }],
  ['after a short pattern', '(a, // A\n{ b }, // B\n...c // C\n)', { a: 'A', b: 'B', c: 'C' }],
  ['inside a default', '(a = [/* no */ 1], { b = () => { /* no */ } })', {}],
  ['for a tool', '(a,\n// eslint-disable-next-line\nb, // B\n)', { b: 'B' }],
  ['with an address', '(a /* Ask me@x.org or @scope/pkg */)', { a: 'Ask me@x.org or @scope/pkg' }],
  ['in paragraphs', '(\n// One\n// two\n//\n// Three\na)', { command: 'One two\n\nThree' }],
  ['with an indented line', '(\n// One:\n//   two\na)', { command: 'One:\n  two' }],
  ['with stars down its side', '(a,\n/**\n * One\n * two\n */\nb)', { b: 'One two' }],
  ['with CRLF', '(\r\n// Do it\r\na, // A\r\n// B\r\nb\r\n)', { command: 'Do it', a: 'A', b: 'B' }],
];
// Prettier moves these to where they mean something else.
const UNSTABLE = [
  ['after the opening parenthesis', '( // Do it\na\n)', { command: 'Do it' }],
  ['after the brace of a leading pattern', '({ // Do it\na,\nb\n})', { command: 'Do it' }],
  ['after the brace, above an option', '({ // Do it\n// A\na\n})', { command: 'Do it', a: 'A' }],
  [
    'aligned under another',
    '({\n  a, // One\n     // two\n  // B\n  b\n})',
    { a: 'One two', b: 'B' },
  ],
  ['aligned by tabs', '({\n\ta,\t// One\n\t\t// two\n\tb\n})', { a: 'One two' }],
  ['aligned under wide text', '({\n  名, // One\n      // two\n  b\n})', { 名: 'One two' }],
  ['aligned under the last', '(\n  a // One\n    // two\n)', { a: 'One two' }],
];

describe('a comment in the parameter list', () => {
  for (const [what, list, expected] of [...STABLE, ...UNSTABLE]) {
    it(`is read when it is ${what}`, () => {
      expect(descriptions(`function ${list} {}`)).to.deep.equal(expected);
    });
  }

  for (const source of ['(a) => { // no\n}', '(a) /* no */ => 1', 'function /* no */ f(a) {}']) {
    it(`is not one in ${JSON.stringify(source)}`, () => {
      expect(descriptions(source)).to.deep.equal({});
    });
  }

  describe('after Prettier', () => {
    const forms = [
      (list) => `function ${list} {}`,
      (list) => `async ${list} => {}`,
      (list) => `({ run${list} {} }).run`,
      (list) => `command(function named${list} {})`,
      (list) => `command(${list} => {}, {})`,
    ];
    for (const [what, list, expected] of STABLE) {
      it(`says the same when it was ${what}`, async () => {
        for (const form of forms) {
          const code = await format(`x = ${form(list)}`, { parser: 'babel', semi: false });
          expect(descriptions(code.slice('x ='.length)), code).to.deep.equal(expected);
        }
      });
    }
  });
});
