// Generated from the table of value types: each one in every shape and place, from every source.
import { join, normalize } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import {
  COMMAND_LINE,
  CONFIG,
  MCP,
  DEFINITION_ERROR,
  DIRECTORY,
  ENVIRONMENT,
  Input,
  INVALID,
  PLACES,
  SOURCES,
  VALUE_TYPES,
} from './support.js';

const FILE = join(DIRECTORY, 'a.txt');

/**
 * One line for each type: a valid `text`, the `value` that it becomes, and an `invalid` string.
 * `json` is its form in JSON, if that is not the string. An ordered type has a `below` and an `above`.
 */
// prettier-ignore
const SAMPLES = {
  string:    { text: '007',        value: '007' },
  path:      { text: 'a//b',       value: normalize('a/b') },
  file:      { text: FILE,         value: FILE,      invalid: DIRECTORY },
  directory: { text: DIRECTORY,    value: DIRECTORY, invalid: FILE },
  json:      { text: '{"a":[1]}',  value: { a: [1] }, json: { a: [1] }, invalid: '{a' },
  number:    { text: '1.5',        value: 1.5, json: 1.5, invalid: '1,5', below: '1.4', above: '1.6' },
  integer:   { text: '-3',         value: -3,  json: -3,  invalid: '1.5', below: '-4',  above: '-2' },
  bigint:    { text: '9007199254740993', value: 9007199254740993n, invalid: '1.5', below: '9007199254740992', above: '9007199254740994' },
  date:      { text: '2026-01-31', value: new Date('2026-01-31'), invalid: '2026-02-30', below: '2026-01-30', above: '2026-02-01' },
  url:       { text: 'https://example.com/a', value: new URL('https://example.com/a'), invalid: 'example.com' },
  count:     { text: '2',          value: 2, json: 2, invalid: '-1', below: '1', above: '3' },
  boolean:   { text: 'false',      value: false, json: false, invalid: 'maybe' },
};

const plain = PLACES['a plain option'];
const ajv = new Ajv2020({ strict: false });
const runtimeTypeOf = (value) =>
  typeof value === 'object' ? value.constructor.name : typeof value;

async function expectOutcome(program, source, input, expected) {
  const { outcome, stderr } = await program.enter(source, input);
  expect(outcome, stderr).to.eql(expected);
  // Chai finds any two URLs equal on some versions of Node.js.
  expect(String(outcome)).to.equal(String(expected));
}

describe('the table of value types', () => {
  it('has a sample for each type', () => {
    expect(SAMPLES).to.have.all.keys(Object.keys(VALUE_TYPES));
  });
});

for (const [type, rule] of Object.entries(VALUE_TYPES)) {
  if (!SAMPLES[type]) continue; // The spec above fails.
  const { text, value, json = text, invalid, below, above } = SAMPLES[type];
  const valid = new Input(text, json);
  // A count adds up the uses of one flag, so it cannot be part of a list or a union.
  const combines = type !== 'count';

  async function expectInvalid(program, source, wrap = (input) => input) {
    // In a config file or a tool's input, any string is a valid JSON value.
    const isJsonString = rule.runtimeType === 'any' && [CONFIG, MCP].includes(source);
    if (invalid !== undefined && !isJsonString)
      await expectOutcome(program, source, wrap(invalid), INVALID);
  }

  describe(`the value type ${type}`, () => {
    for (const [place, declare] of Object.entries(PLACES)) {
      for (const source of SOURCES) {
        describe(`on ${place}, from ${source}`, () => {
          it('is converted', async () => {
            const program = declare({}, { type });
            await expectOutcome(program, source, valid, value);
            await expectInvalid(program, source);
          });

          if (combines) {
            it('is converted in a list', async () => {
              const program = declare({}, { type: `${type}[]` });
              // Without a separator, an environment variable is one item.
              const list = (item) => (source === ENVIRONMENT ? [item] : [item, item]);
              await expectOutcome(program, source, list(valid), list(value));
              await expectInvalid(program, source, list);
            });

            it('is converted in a union', async () => {
              const program = declare({}, { type: `${type}|'auto'` });
              await expectOutcome(program, source, valid, value);
              await expectOutcome(program, source, 'auto', 'auto');
              await expectInvalid(program, source);
            });
          }

          if (rule.boundType) {
            it('is held to its bounds', async () => {
              await expectOutcome(
                declare({ min: text, max: text }, { type }),
                source,
                valid,
                value,
              );
              await expectOutcome(
                declare({ min: below, max: above }, { type }),
                source,
                valid,
                value,
              );
              await expectOutcome(declare({ min: above }, { type }), source, valid, INVALID);
              await expectOutcome(declare({ max: below }, { type }), source, valid, INVALID);
            });
          }
        });
      }
    }

    it(rule.boundType ? 'has an order' : 'has no order, so a bound is an error', async () => {
      expect(below !== undefined && above !== undefined).to.equal(Boolean(rule.boundType));
      const expected = rule.boundType ? value : DEFINITION_ERROR;
      await expectOutcome(plain({ type, min: text }), COMMAND_LINE, valid, expected);
    });

    it('can be set by a tag', () =>
      expectOutcome(plain({}, {}, { comment: `// @type ${type}` }), COMMAND_LINE, valid, value));

    it(`reaches the function as ${rule.runtimeType}`, async () => {
      const { outcome } = await plain({ type }).enter(COMMAND_LINE, valid);
      expect(runtimeTypeOf(outcome)).to.equal(rule.runtimeType.replace('any', 'Object'));
    });

    it('has its placeholder in help', async () => {
      const placeholder = /--level=<(.*?)>/.exec(await plain({ type }).help())?.[1];
      expect(placeholder ?? false).to.equal(rule.placeholder);
    });

    it('has a JSON Schema that accepts its sample', async () => {
      const schema = await plain({ type }).toolSchema();
      expect(ajv.validate(schema, json), JSON.stringify(schema)).to.equal(true);
      expect(ajv.validate(schema, [json])).to.equal(rule.runtimeType === 'any');
      expect(schema.description).to.equal(rule.jsonNote);
    });

    it('is completed as the table says', async () => {
      expect(await plain({ type }).completions()).to.eql([rule.completion].flat());
    });
  });
}
