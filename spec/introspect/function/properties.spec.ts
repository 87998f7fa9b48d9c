import { expect } from 'chai';
import fc from 'fast-check';
import { format } from 'prettier';
import { holds } from '../../support/properties.js';
import { written } from '../../support/written.js';

const NAMES = 'file out größe 名前 $el async of get from x'.split(' ');
const DEFAULTS = [
  ['', 'string'],
  [" = '),//'", 'string'],
  [' = `${"}"}/* no */`', 'string'],
  [' = /[)/*]/.source', 'string'],
  [' = ((a, b) => { /* no */ })()', 'string'],
  [' = -1', 'number'],
  [' = 60 * 1000 / 2', 'number'],
  [' = (c[0]++, 3)', 'number'],
  [' = 1n', 'bigint'],
  [' = !1', 'boolean'],
];
const BODY = '{ /* no */ return "(a, b)"; // no\n}';
const FORMS = [
  (list) => `${list} => ${BODY}`,
  (list) => `async ${list} /* no */ => (1)`,
  (list) => `function ${list} ${BODY}`,
  (list) => `async function* named ${list} ${BODY}`,
  (list) => `({ m${list} { return super.m; } }).m`,
  (list) => `({ async 'a(b'${list} ${BODY} })['a(b']`,
  (list) => `({ *[String('(')]${list} ${BODY} })['(']`,
  (list) => `(class { #p; m${list} { return this.#p; } }).prototype.m`,
  (list) => `(class { static async m${list} ${BODY} }).m`,
];
// Where a comment can stand by a parameter. The comma is part of each.
const PLACES = {
  none: (code) => `${code},`,
  after: (code, text) => `${code}, // ${text}\n`,
  above: (code, text) => `\n// ${text}\n${code},`,
  blockAbove: (code, text) => `\n/* ${text} */\n${code},`,
  blockBefore: (code, text) => `/* ${text} */ ${code},`,
  blockAfter: (code, text) => `${code} /* ${text} */,`,
  docBefore: (code, text) => `/** ${text} */ ${code},`,
};

const sentence = fc
  .array(fc.constantFrom('Use', '(a,', 'b)', '{c}', '= 1', '//', '"', '`', '宛先', 'a@b', '=>'), {
    maxLength: 3,
  })
  .map((words) => ['Text', ...words].join(' '));
const parameter = fc.record({
  name: fc.constantFrom(...NAMES),
  initial: fc.constantFrom(...DEFAULTS),
  isOption: fc.boolean(),
  place: fc.constantFrom(...Object.keys(PLACES)),
  text: sentence,
  gap: fc.constantFrom('', ' ', '\n'),
});
const signature = fc.record({
  parameters: fc.uniqueArray(parameter, { selector: ({ name }) => name, maxLength: 6 }),
  command: fc.option(sentence, { nil: undefined }),
  block: fc.boolean(),
  patternAt: fc.nat(3),
  patternDefault: fc.constantFrom('', ' = {}'),
  rest: fc.boolean(),
  newline: fc.constantFrom('\n', '\r\n'),
  form: fc.constantFrom(...FORMS),
});

/** The source of a generated signature, and what it should read back as. */
function write({ parameters, command, block, patternAt, patternDefault, rest, newline, form }) {
  const options = parameters.filter(({ isOption }) => isOption);
  const leads = options.length === 0 || patternAt > 0;
  const args = parameters
    .filter(({ isOption }) => !isOption)
    // Before the first argument, only a doc comment describes that argument.
    .map((each, index) =>
      leads && index === 0 && /above|blockBefore/i.test(each.place)
        ? { ...each, place: 'docBefore' }
        : each,
    );
  const code = ({ name, initial, place, text, gap }) =>
    gap + PLACES[place](name + initial[0], text);
  const items = args.map(code);
  if (options.length > 0) {
    items.splice(patternAt, 0, `{${options.map(code).join('')}}${patternDefault},`);
  }
  const head = command ? (block ? `/* ${command} */` : `\n// ${command}\n`) : '';
  const list = `(${head}${items.join('')}${rest ? '...rest' : ''})`;
  const read = ({ name, initial, place, text }) => [
    name,
    initial[1],
    place === 'none' ? undefined : text,
  ];
  return {
    source: form(list).replaceAll('\n', newline),
    expected: {
      command,
      args: [...args.map(read), ...(rest ? [['rest', 'string', undefined]] : [])],
      options: options.map(read),
    },
  };
}

function readBack(source) {
  const info = written(source).introspect({ help: false });
  const read = ({ name, type, description }) => [name, type, description];
  return {
    command: info.description,
    args: info.arguments.map(read),
    options: info.options.map(read),
  };
}

describe('any signature, in any form of function and with comments anywhere,', () => {
  it('reads back as it was written', () => {
    holds(
      fc.property(signature.map(write), ({ source, expected }) => {
        expect(readBack(source), source).to.deep.equal(expected);
      }),
      150,
    );
  });

  it('reads back the same after Prettier', async () => {
    // Prettier would move the command's comment into the brackets of a computed key.
    const named = signature.filter(({ form }) => !form('').includes('*['));
    await holds(
      fc.asyncProperty(named.map(write), async ({ source, expected }) => {
        const code = await format(`x = ${source}`, { parser: 'babel', semi: false });
        expect(readBack(code.slice('x ='.length)), code).to.deep.equal(expected);
      }),
      50,
    );
  });
});
