// One example of each parameter detail. details.spec.ts tries it in every place and from every source.
//
// - `value` is the detail's value, and `tag` is what follows the name of its tag in a comment.
// - `base` has other details that the example needs.
// - `cases` are inputs, each with the `outcome` that the detail gives it, which defaults to the
//   input. A source's own key, such as `[MCP]`, overrides `outcome`, and
//   `other` sets the option `--other` too.
// - `shows` detects an effect that is not in the value. It must return true only with the detail.
//   It is tried with each source in `showsFrom`.
// - `sharedSources` limits the sources that are tried when a global option is declared twice.
import { normalize } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  COMMAND_LINE,
  CONFIG,
  DEFINITION_ERROR,
  ENVIRONMENT,
  INVALID,
  MCP,
  PROMPT,
  refused,
  SOURCES,
} from './support.js';

const UNKNOWN = refused('unknown-option');
const MISSING = refused('missing-option');
const NUMBER = { type: 'number' };
const LIST = { type: 'string[]' };

const inHelp = (text) => async (program) =>
  (await program.help()).replaceAll(/ {2,}/g, '  ').includes(text);
const lineGives = (words, expected, inputs) => async (program) => {
  const line = words.map((word) => word.replace('--level', program.flag));
  return isDeepStrictEqual((await program.run(line, inputs)).outcome, expected);
};

export const EXAMPLES = {
  description: {
    value: 'How loud it is',
    tag: 'How loud it is',
    shows: inHelp('level=<value>  How loud it is'),
  },
  metavar: { value: 'AMOUNT', tag: 'AMOUNT', shows: inHelp('level=<AMOUNT>') },
  group: { value: 'Fine tuning', tag: 'Fine tuning', shows: inHelp('\nFine tuning') },
  type: {
    value: 'path',
    tag: 'path',
    cases: [{ input: 'a//b', outcome: normalize('a/b') }],
  },
  choices: {
    value: ['a', 'b'],
    tag: 'a b',
    cases: [{ input: 'a' }, { input: 'b' }, { input: 'c', outcome: INVALID }],
  },
  min: { value: 2, tag: '2', base: NUMBER, cases: [{ input: 2 }, { input: 1, outcome: INVALID }] },
  max: { value: 2, tag: '2', base: NUMBER, cases: [{ input: 2 }, { input: 3, outcome: INVALID }] },
  nonEmpty: {
    value: true,
    // An empty environment variable counts as unset.
    cases: [{ input: 'a' }, { input: '', outcome: INVALID, [ENVIRONMENT]: undefined }],
  },
  required: { value: true, cases: [{ input: 'a' }, { input: undefined, outcome: MISSING }] },
  alias: {
    value: ['volume', 'v'],
    tag: 'volume v',
    shows: async (program) =>
      (await lineGives(['--volume=a'], 'a')(program)) && lineGives(['-v', 'b'], 'b')(program),
  },
  separator: {
    value: ',',
    tag: ',',
    base: LIST,
    // The items of a JSON array are already separate.
    cases: [{ input: ['a,b'], outcome: ['a', 'b'], [CONFIG]: ['a,b'], [MCP]: ['a,b'] }],
  },
  variadic: {
    value: true,
    base: LIST,
    cases: [{ input: ['a'] }],
    shows: lineGives(['--level', 'a', 'b'], ['a', 'b']),
  },
  greedy: {
    value: true,
    base: { type: 'boolean|string' },
    shows: lineGives(['--level', 'a'], 'a'),
  },
  formerly: {
    value: 'volume',
    tag: 'volume',
    async shows(program, source) {
      const inputs = { [ENVIRONMENT]: { env: { APP_VOLUME: 'a' } } }[source];
      const { outcome, stderr } = await program.run(inputs ? [] : ['--volume=a'], inputs);
      return outcome === 'a' && stderr.includes('has been renamed to');
    },
    showsFrom: [COMMAND_LINE, ENVIRONMENT],
  },
  once: { value: true, shows: lineGives(['--level=a', '--level=b'], refused('repeated-option')) },
  conflicts: {
    value: 'other',
    tag: 'other',
    cases: [{ input: 'a' }, { input: 'a', other: 'b', outcome: refused('conflicting-options') }],
  },
  requires: {
    value: 'other',
    tag: 'other',
    cases: [
      { input: 'a', other: 'b' },
      { input: 'a', outcome: MISSING },
    ],
  },
  env: {
    value: 'LOUDNESS',
    tag: 'LOUDNESS',
    shows: lineGives([], 'a', { env: { LOUDNESS: 'a' } }),
  },
  hidden: {
    value: true,
    cases: [{ input: 'a', [MCP]: UNKNOWN }],
    shows: async (program) => !(await program.help()).includes(program.flag),
  },
  secret: {
    value: true,
    base: NUMBER,
    cases: [{ input: 2, [MCP]: UNKNOWN }],
    async shows(program, source) {
      const { outcome, stderr, echoesAnswer } = await program.enter(source, 'hunter2');
      return isDeepStrictEqual(outcome, INVALID) && !stderr.includes('hunter2') && !echoesAnswer;
    },
    // A value from the environment or a config file is never shown, even without the detail.
    showsFrom: [COMMAND_LINE, PROMPT],
  },
  deprecated: {
    value: 'use --other',
    tag: 'use --other',
    shows: async (program, source) =>
      (await program.enter(source, 'a')).stderr.includes('is deprecated: use --other'),
    showsFrom: SOURCES,
  },
  parse: {
    value: (text) => (text === 'bad' ? NaN : text.toUpperCase()),
    cases: [
      { input: 'a', outcome: 'A' },
      { input: 'bad', outcome: INVALID },
    ],
  },
  action: {
    value: (value) => `acted on ${value}`,
    // It runs in place of the command, and only from the command line. A prompt would need `required`.
    cases: [
      {
        input: 'a',
        outcome: undefined,
        [CONFIG]: refused('invalid-config'),
        [PROMPT]: DEFINITION_ERROR,
        [MCP]: UNKNOWN,
      },
    ],
    shows: async (program) => (await program.enter(COMMAND_LINE, 'a')).stdout === 'acted on a\n',
    // Of two declarations, the one without the action still takes a value from the other sources.
    sharedSources: [COMMAND_LINE, MCP],
  },
  complete: {
    value: 'directory',
    tag: 'directory',
    shows: async (program) => (await program.completions()).includes('directory'),
  },
};
