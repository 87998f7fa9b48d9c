// Declares generated interfaces in commander and in fncli, by the table in the migration guide, and
// checks that every line which commander accepts gives the same values.
import { expect } from 'chai';
import { Command, Option } from 'commander';
import fc from 'fast-check';
import { command } from 'fncli';
import { run, taking, withEnv } from '../support/details.js';
import { holds } from '../support/properties.js';

const collect = (item, list) => [...list, item];

/** For each kind of option: commander's flags and settings, and fncli's default and tags. */
const KINDS = {
  flag: { flags: '', initial: 'false', absent: false },
  negatable: { negated: true, initial: 'true', absent: true },
  value: { flags: '<v>' },
  withDefault: { flags: '<v>', set: (o) => o.default('d'), initial: "'d'", absent: 'd' },
  required: { flags: '<v>', set: (o) => o.makeOptionMandatory(), tags: '@required' },
  optional: { flags: '[v]', tags: '@type boolean|string @greedy' },
  variadic: { flags: '<v...>', tags: '@variadic' },
  repeated: {
    flags: '<v>',
    set: (o) => o.argParser(collect).default([]),
    initial: '[]',
    absent: [],
  },
  number: { flags: '<n>', set: (o) => o.argParser(Number).default(1), initial: '1', absent: 1 },
  choices: { flags: '<v>', set: (o) => o.choices(['x', 'y']), tags: '@choices x y' },
  env: { flags: '<v>', set: (o) => o.env('FROM_ENV'), tags: '@env FROM_ENV' },
  count: {
    flags: '',
    set: (o) => o.argParser((_, n) => n + 1).default(0),
    initial: '0',
    tags: '@type count',
    absent: 0,
  },
};
const ARGUMENTS = {
  '': '',
  '<one>': 'one',
  '[one]': 'one = undefined',
  '<one> [two]': 'one, two = undefined',
  '[rest...]': '...rest',
  '<rest...>': '...rest /* @required */',
  '<one> [rest...]': 'one, ...rest',
};
const NAMES = [
  ['a', 'all'],
  ['b', 'base-dir'],
  ['c', 'color'],
];
const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

const interfaces = fc.record({
  kinds: fc.array(fc.constantFrom(...Object.keys(KINDS)), { minLength: 3, maxLength: 3 }),
  args: fc.constantFrom(...Object.keys(ARGUMENTS)),
  mode: fc.constantFrom('plain', 'plain', 'subcommand', 'passThrough', 'allowUnknown'),
  env: fc.constantFrom({}, { FROM_ENV: 'e' }),
});
const WORDS = [
  ...NAMES.flatMap(([short, long]) => [
    `-${short}`,
    `--${long}`,
    `--no-${long}`,
    `--${long}=x`,
    `-${short}x`,
    `-${short}=x`,
  ]),
  ...[
    '-ab',
    '-bc',
    '-ca7',
    '--all=',
    '--other',
    '--other=1',
    '-z',
    '-az',
    '--',
    '-',
    '-5',
    '',
    'true',
  ],
  ...['x', 'y', '7', '007', 'a b'].flatMap((word) => Array(5).fill(word)),
];
const lines = fc.array(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), {
  minLength: 25,
  maxLength: 25,
});

function withCommander({ kinds, args, mode }, words) {
  const silent = { writeErr() {}, writeOut() {} };
  const program = new Command().exitOverride().configureOutput(silent);
  const leaf = mode === 'subcommand' ? program.command('go') : program;
  for (const [index, [short, long]] of NAMES.entries()) {
    const { flags, negated, set = (option) => option } = KINDS[kinds[index]];
    const option = new Option(negated ? `--no-${long}` : `-${short}, --${long} ${flags}`);
    // With a subcommand, the first option is a global one.
    (index === 0 ? program : leaf).addOption(set(option));
  }
  if (args) leaf.arguments(args);
  leaf.passThroughOptions(mode === 'passThrough').allowUnknownOption(mode === 'allowUnknown');
  let values;
  leaf.action(() => {
    const options = leaf.optsWithGlobals();
    values = {
      options: NAMES.map(([, long], index) => options[camel(long)] ?? KINDS[kinds[index]].absent),
      args: leaf.processedArgs.flat().filter((word) => word !== undefined),
    };
  });
  try {
    program.parse(words, { from: 'user' });
  } catch (error) {
    if (!error.code?.startsWith('commander.')) throw error;
  }
  return values;
}

function fncliProgram({ kinds, args, mode }) {
  const keys = NAMES.map(([short, long], index) =>
    KINDS[kinds[index]].negated ? camel(long) : short,
  );
  const [global, ...own] = NAMES.map(([, long], index) => {
    const { initial, tags = '' } = KINDS[kinds[index]];
    return `${keys[index]}: ${camel(long)}${initial ? ` = ${initial}` : ''}, // ${tags}\n`;
  });
  const isGroup = mode === 'subcommand';
  const leaf = taking(
    `{ ${isGroup ? `${keys[0]}: all,` : global} ${own.join('')} }, ${ARGUMENTS[args]}`,
  );
  const target = isGroup
    ? command({ go: leaf }, { before: taking(`{ ${global} }`) })
    : command(leaf, { stopEarly: mode === 'passThrough', passUnknown: mode === 'allowUnknown' });
  return async (words, env) => {
    const { result, stderr } = await run(target, words, { env });
    if (!result) return { refused: stderr.split('\n')[0] };
    const [options, ...rest] = result;
    return {
      options: keys.map((key, index) => options[key] ?? KINDS[kinds[index]].absent),
      args: rest,
    };
  };
}

/** The differences that the migration guide lists. Each is recognised as narrowly as possible. */
const DIFFERENCES = {
  'a value that is one of the options, or --, needs its =': ({ actual }) =>
    /needs a value/.test(actual.refused),
  'a number is checked': ({ actual }) => /must be a number/.test(actual.refused),
  'in -b=x the = is not part of the value': ({ expected, actual }) =>
    JSON.stringify(expected).replaceAll('"=x"', '"x"') === JSON.stringify(actual),
  'commander reads the end of a cluster as a word of its own, as the -7 of -ca7': ({
    words,
    expected,
  }) =>
    [...expected.args, ...expected.options.flat()].some(
      (value) => /^-./.test(value) && !words.includes(value),
    ),
  'true after an optional value is a boolean': ({ expected, actual }) =>
    expected.options.some((value, index) => value === 'true' && actual.options?.[index] === true),
  'passUnknown drops --': ({ mode, expected }) =>
    mode === 'allowUnknown' && expected.args.includes('--'),
  'passUnknown does not pass on the other form of a flag': ({ mode, words, expected }) =>
    mode === 'allowUnknown' &&
    expected.args.some((word) => /^--(?:no-)?(?:all|base-dir|color)/.test(word)),
};

describe('an interface that is declared in commander and in fncli', () => {
  it('gives the same values for the lines that commander accepts', async () => {
    let compared = 0;
    let excused = 0;
    const property = fc.asyncProperty(interfaces, lines, async (declared, all) => {
      const withFncli = fncliProgram(declared);
      for (const line of all) {
        const words =
          declared.mode === 'subcommand' ? line.toSpliced(line.length % 2 ? 0 : 1, 0, 'go') : line;
        const expected = await withEnv(declared.env, () => withCommander(declared, words));
        if (!expected) continue;
        const actual = await withFncli(words, declared.env);
        compared++;
        if (JSON.stringify(actual) === JSON.stringify(expected)) continue;
        const facts = { ...declared, words, expected, actual };
        expect(
          Object.values(DIFFERENCES).some((applies) => applies(facts)),
          JSON.stringify(facts),
        ).to.equal(true);
        excused++;
      }
    });
    await holds(property, 80);
    expect(compared).to.be.above(400);
    expect(excused).to.be.below(compared / 4);
  });
});
