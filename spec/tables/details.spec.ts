// Generated from the table of details: each one in every place, from every source.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { EXAMPLES } from './detail-examples.js';
import {
  COMMAND_LINE,
  DEFINITION_ERROR,
  INVALID,
  onArgument,
  onObject,
  onShared,
  PARAM_DETAILS,
  PLACES,
  PROMPT,
  SOURCES,
} from './support.js';

const plain = PLACES['a plain option'];
const casesOf = (example) => example.cases ?? [{ input: 'a' }];

function expectedOutcome(testCase, source) {
  if (source in testCase) return testCase[source];
  return 'outcome' in testCase ? testCase.outcome : testCase.input;
}

/** Checks everything that an example says about a program that has its detail. */
async function expectEffect(program, example, source, variable) {
  for (const testCase of casesOf(example)) {
    const { input, other } = testCase;
    const { outcome, stderr } = await program.enter(source, input, { other, variable });
    expect(outcome, `${JSON.stringify(input)} ${stderr}`).to.eql(expectedOutcome(testCase, source));
  }
  if (example.shows && (example.showsFrom ?? [COMMAND_LINE]).includes(source))
    expect(await example.shows(program, source), 'its effect shows').to.equal(true);
}

/** Checks that every input reaches the function unchanged. */
async function expectPlainValues(program, example, command) {
  for (const { input, other } of casesOf(example)) {
    const { outcome, stderr } = await program.enter(COMMAND_LINE, input, { other, command });
    expect(outcome, stderr).to.eql(input);
  }
}

async function expectNoEffect(program, example) {
  await expectPlainValues(program, example);
  for (const source of example.shows ? (example.showsFrom ?? [COMMAND_LINE]) : [])
    expect(await example.shows(program, source), `its effect shows from ${source}`).to.equal(false);
}

async function expectDefinitionError(program, message) {
  const { outcome, stderr } = await program.run([]);
  expect(outcome).to.eql(DEFINITION_ERROR);
  expect(stderr).to.include(message);
}

describe('the table of details', () => {
  const namesWhere = (column, value) =>
    Object.keys(PARAM_DETAILS).filter((name) => PARAM_DETAILS[name][column] === value);

  it('has an example for each detail', () => {
    expect(EXAMPLES).to.have.all.keys(Object.keys(PARAM_DETAILS));
  });

  // The specs below follow the table, so on their own they would accept a wrong entry in it.
  for (const [column, value, names] of [
    ['tag', false, 'parse action'],
    ['appliesTo', 'options', 'alias variadic once conflicts requires action'],
    ['onObject', 'inherited', 'group conflicts requires hidden secret deprecated'],
    ['onObject', 'own', 'description'],
    ['onShared', 'check', 'choices min max nonEmpty'],
    ['onShared', 'inherited', 'separator parse'],
    ['onShared', 'either', 'secret'],
    ['onShared', 'global', 'variadic once'],
  ]) {
    it(`keeps ${column} as ${value} for ${names}`, () => {
      expect(namesWhere(column, value)).to.include.members(names.split(' '));
    });
  }
});

for (const [name, rule] of Object.entries(PARAM_DETAILS)) {
  const example = EXAMPLES[name];
  if (!example) continue; // The spec above fails.
  const { base = {}, tag = '' } = example;
  const details = { [name]: example.value };

  function fromEverySource(title, program) {
    for (const source of (program.isShared && example.sharedSources) || SOURCES)
      it(`${title}, from ${source}`, () => expectEffect(program, example, source, details.env));
  }

  describe(`the detail ${name}`, () => {
    it('has an example with an effect', () => {
      const changes = (each) => !isDeepStrictEqual(expectedOutcome(each, COMMAND_LINE), each.input);
      expect(Boolean(example.shows) || casesOf(example).some(changes)).to.equal(true);
    });

    for (const [place, declare] of Object.entries(PLACES)) {
      fromEverySource(`works on ${place}`, declare(details, base));
      it(`has no effect on ${place} without it`, () => expectNoEffect(declare({}, base), example));
      if (rule.tag) {
        it(`works as a tag on ${place}`, () =>
          expectEffect(
            declare({}, base, { comment: `// @${name} ${tag}` }),
            example,
            COMMAND_LINE,
          ));
      }
    }

    if (rule.tag === false) {
      it('has no tag', () =>
        expectNoEffect(plain({}, base, { comment: `// @${name} a` }), example));
    } else {
      // Whatever the tag does not take as its value is the description.
      const endsEarly = rule.tag === 'nothing' || rule.tag === 'word';
      it(`has a tag that takes ${rule.tag}`, async () => {
        expect(tag.split(' ').filter(Boolean).length).to.equal(
          { nothing: 0, word: 1 }[rule.tag] ?? tag.split(' ').length,
        );
        const help = await plain({}, base, { comment: `// @${name} ${tag} trailing` }).help();
        const expected = await plain({ ...details, description: 'trailing' }, base).help();
        expect(help === expected, help).to.equal(endsEarly);
      });
    }

    if (rule.appliesTo === 'options') {
      it('is an error on an argument', () =>
        expectDefinitionError(onArgument({ ...base, ...details }), `${name} is for options`));
    } else {
      it('is allowed on an argument', async () => {
        const { input, ...testCase } = casesOf(example)[0];
        const { calls, stderr } = await onArgument({ ...base, ...details }).run(
          [input].flat().map(String),
        );
        expect(calls.run, stderr).to.eql([expectedOutcome({ input, ...testCase }, COMMAND_LINE)]);
      });
    }

    const object = onObject(details, base);
    if (rule.onObject === 'inherited') fromEverySource('reaches the members of an object', object);
    else if (rule.onObject === 'own')
      it('does not reach the members of an object', () => expectNoEffect(object, example));
    else it('is an error on an object', () => expectDefinitionError(object, name));

    describe("on a command's own declaration of a global option", () => {
      const own = { ...base, ...details };
      if (rule.onShared === 'global') {
        it('is an error', () => expectDefinitionError(onShared(base, own), `set ${name} where`));
        fromEverySource('works if the global option has it too', onShared(own, own));
        return;
      }
      fromEverySource('works', onShared(base, own));
      it('does not affect another command', () =>
        expectPlainValues(onShared(base, own, 'before'), example, 'sibling'));

      if (rule.onShared === 'inherited') {
        // `nonEmpty` makes the command convert the words again.
        fromEverySource(
          'is inherited from the global option',
          onShared(own, { ...base, nonEmpty: true }),
        );
      } else if (rule.onShared === 'either') {
        fromEverySource('applies to the global option too', onShared(base, own, 'before'));
      } else if (rule.onShared === 'check') {
        it('rejects a value that the global option accepts', async () => {
          const { input } = casesOf(example).find(({ outcome }) => outcome === INVALID);
          for (const source of [COMMAND_LINE, PROMPT])
            expect((await onShared(base, own, 'before').enter(source, input)).outcome).to.eql(
              INVALID,
            );
        });
      }
    });
  });
}
