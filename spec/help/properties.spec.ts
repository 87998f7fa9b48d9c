// What is true of every page, at every width from 40 columns up.
import { expect } from 'chai';
import fc from 'fast-check';
import { command } from 'fncli';
import { widthOf } from '../../lib/help/wrap.js';
import { colouredOutput, run, taking } from '../support/details.js';
import { apart, holds } from '../support/properties.js';

const word = fc.oneof(
  { weight: 12, arbitrary: fc.stringMatching(/^[a-zA-Z]{1,12}[.,]?$/) },
  fc.stringMatching(/^https:[a-z/]{20,70}$/),
  fc.constantFrom('(a b)', '-', '1.', '--flag', "it's", '日本語の説明です。', '👩‍🚀', 'é', '$&'),
);
const line = fc
  .array(word, { minLength: 1, maxLength: 25, size: 'max' })
  .map((all) => all.join(' '));
const block = fc.tuple(fc.constantFrom('', '', '\n', '- ', '    ', '\t'), line);
const text = fc
  .array(block, { maxLength: 3 })
  .map((all) => all.map((each) => each.join('')).join('\n'));
const name = fc.stringMatching(/^[a-z]{1,30}$/);
const details = fc.record(
  {
    description: text,
    choices: fc.uniqueArray(name, { minLength: 1, maxLength: 20 }),
    group: fc.constantFrom('Network', 'A heading that is rather longer than a narrow screen'),
    required: fc.boolean(),
    deprecated: line,
    env: name.map((each) => each.toUpperCase()),
  },
  { requiredKeys: [] },
);
const program = fc.record({
  description: text,
  epilog: text,
  examples: fc.array(
    line.map((each) => `tool ${each}`),
    { maxLength: 2 },
  ),
  params: fc.dictionary(
    name.map((each) => `o${each}`),
    details,
    { maxKeys: 14, size: 'max' },
  ),
});

/** Without white space, and without the backslashes that continue an example. */
const squeezed = (written) => written.replaceAll(/\s|\\/g, '');

describe('any page of help', () => {
  it('fits the terminal, loses no text from --help=all, and differs only by colour when coloured', () =>
    holds(
      fc.asyncProperty(
        program,
        fc.integer({ min: 40, max: 130 }),
        apart(async (given, columns) => {
          const keys = Object.keys(given.params);
          const target = { go: command(taking(`file, { ${keys} }`), given) };
          const config = { env: { COLUMNS: String(columns) } };
          for (const words of ['go --help', '--help=all']) {
            const plain = (await run(target, words, config)).stdout;
            const tooLong = plain.split('\n').filter((each) => widthOf(each) > columns);
            expect(tooLong.filter((each) => each.replace(/ \\$/, '').includes(' '))).to.eql([]);
            const coloured = await colouredOutput(target, words, config);
            // oxlint-disable-next-line no-control-regex
            expect(coloured.replaceAll(/\x1b\[[\d;]+m/g, ''))
              .to.equal(plain)
              .and.not.equal(coloured);
          }
          const all = squeezed((await run(target, '--help=all', config)).stdout);
          const { params, ...own } = given;
          const texts = [keys, ...[own, ...Object.values(params)].flatMap(Object.values)].flat();
          for (const each of texts.filter((value) => typeof value === 'string'))
            expect(all).to.include(squeezed(each));
        }),
      ),
      60,
    ));
});
