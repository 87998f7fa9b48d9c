import { expect } from 'chai';
import fc from 'fast-check';
import { command, lazy, parse } from 'fncli';
import { invoke } from 'fncli/testing';
import { apart } from '../support/properties.js';

let ran;

const deploy = command(
  (target, { t: tier, color = true, force = false, out, into, zones, jobs = 1, secret }) =>
    ran.push('deploy'),
  {
    description: 'Send a build out\n\nMore text',
    params: {
      target: { choices: ['staging', 'production'] },
      tier: { choices: ['free', 'paid'], once: true, description: 'What\tit\ncosts\x1b[2J' },
      force: { conflicts: 'jobs' },
      out: { complete: 'file' },
      into: { complete: 'directory' },
      zones: { choices: ['east', 'west'], separator: ',' },
      secret: { hidden: true, action: () => ran.push('action') },
    },
  },
);
const picks = (params, fn) =>
  command(fn, {
    params: Object.fromEntries(Object.entries(params).map(([key, choices]) => [key, { choices }])),
  });
const ship = command(
  {
    deploy,
    remove: command((...files) => ran.push('remove'), { aliases: ['rm', 'erase'] }),
    internal: command(({ deep }) => {}, { hidden: true }),
    db: lazy(async () => ({ migrate({ steps = 1 }) {}, seed() {} })),
    broken: lazy(() => ran.push('loaded'), { hidden: true }),
    logs: picks({ region: ['eu'] }, ({ region }) => {}),
  },
  {
    before: ({ verbose = false, region }) => ran.push('before'),
    params: { region: { choices: ['eu', 'us'] } },
  },
);

async function answer(target, words, config = {}) {
  const { stdout, stderr, exitCode } = await invoke(
    target,
    ['--completion=query', ...words],
    config,
  );
  expect({ stderr, exitCode, ran }).to.deep.equal({ stderr: '', exitCode: 0, ran: [] });
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.slice('fncli:'.length).split('\t'));
}

/** Whole words, with `<file>` or `<directory>` where the shell is to offer paths. */
async function offered(target, line, config) {
  const lines = await answer(target, line.split(' '), config);
  const lead = lines.find(([kind]) => kind === 'lead')?.[1] ?? '';
  return lines
    .filter(([kind]) => kind !== 'lead')
    .map(([kind, value]) => lead + (value ?? `<${kind}>`));
}

function table(target, rows, config?) {
  for (const [line, words] of rows) {
    it(`offers ${words || 'nothing'} after "${line}"`, async () => {
      expect((await offered(target, line, config)).join(' ')).to.equal(words);
    });
  }
}

describe('completion', () => {
  beforeEach(() => void (ran = []));

  describe('of commands', () =>
    table(ship, [
      ['', 'deploy remove db logs'],
      ['d', 'deploy db'],
      ['e', 'erase'],
      ['rm', 'rm'],
      ['rm ', '<file>'],
      ['int', ''],
      ['broken', ''],
      ['internal --d', '--deep'],
      ['db ', 'migrate seed'],
      ['--region eu db m', 'migrate'],
      ['help d', 'deploy db'],
      ['help db s', 'seed'],
      ['nonsense ', ''],
      ['D', ''],
    ]));

  describe('of options', () =>
    table(ship, [
      ['-', '--verbose --region -h --help'],
      ['db migrate ', '--verbose --region --steps --help'],
      ['deploy --t', '--tier'],
      ['deploy -t', '-t'],
      ['deploy --s', ''],
      ['deploy --no', '--no-verbose --no-color --no-force'],
      ['deploy --c', '--color'],
      ['deploy --tier free --t', ''],
      ['deploy --force --j', ''],
      ['deploy --jobs 2 --f', ''],
      ['deploy --no-force --j', '--jobs'],
      ['deploy -- --t', ''],
      ['deploy --bogus --t', '--tier'],
      ['deploy --secret x --help --t', '--tier'],
      ['logs --r', '--region'],
    ]));

  describe('of values', () =>
    table(ship, [
      ['deploy ', 'staging production'],
      ['deploy staging x', ''],
      ['deploy --force p', 'production'],
      ['deploy --tier ', 'free paid'],
      ['deploy --tier=', '--tier=free --tier=paid'],
      ['deploy -t p', 'paid'],
      ['deploy -tp', '-tpaid'],
      ['deploy -t=p', '-t=paid'],
      ['deploy --force=', '--force=true --force=false'],
      ['deploy --no-force=', ''],
      ['deploy --help=', ''],
      ['deploy --bogus=', ''],
      ['deploy --zones east,', 'east,east east,west'],
      ['deploy --zones=east,w', '--zones=east,west'],
      ['deploy --out ', '<file>'],
      ['deploy --into=a', '--into=<directory>'],
      ['deploy --jobs ', ''],
      ['deploy --region ', 'eu us'],
      ['logs --region ', 'eu'],
      ['--completion ', 'bash zsh fish nushell powershell install'],
    ]));

  describe('in a group with a default', () =>
    table({ default: picks({ what: ['all'] }, (what, { fast = false }) => {}), add() {} }, [
      ['a', 'add all'],
      ['--f', '--fast'],
      ['--fast a', 'all'],
      ['help a', 'add'],
    ]));

  describe('where an optional argument comes before a required one', () =>
    table(
      picks({ a: ['a'], b: ['b'] }, (a = 'a', b) => {}),
      [
        ['', 'a b'],
        ['a ', 'b'],
      ],
    ));

  describe('of variadic options and pairs', () =>
    table(
      command((file, { pick = [], set = {} }) => {}, {
        params: { pick: { variadic: true, choices: ['x', 'y'] }, set: { choices: ['on'] } },
      }),
      [
        ['--pick x ', 'x y'],
        ['--pick x --s', '--set'],
        ['--pick=x ', '<file>'],
        ['--set ', ''],
        ['--set=k=', '--set=k=on'],
      ],
    ));

  describe('with stopEarly', () =>
    table(
      (tool, { quiet = false }, ...rest) => {},
      [
        ['--q', '--quiet'],
        ['ls --q', '<file>'],
      ],
      { stopEarly: true },
    ));

  describe('with ignoreCase, a version and a config file that is missing', () =>
    table(
      ship,
      [
        ['DEPLOY --TI', '--tier'],
        ['--vers', '--version'],
        ['--config none.json --config ', '<file>'],
        ['--version DE', 'deploy'],
      ],
      { ignoreCase: true, version: '1', configFile: 'none.json' },
    ));

  it('gives a summary on one line, with no control characters', async () => {
    expect(await answer(ship, ['dep'])).to.deep.equal([['word', 'deploy', 'Send a build out']]);
    const [[, , text]] = await answer(ship, ['deploy', '--ti']);
    expect(text).to.equal('What it costs\\u001b[2J');
  });

  describe("from an author's function", () => {
    const taking = (complete) => command((name) => {}, { params: { name: { complete } } });
    const SOURCES = {
      'a list': () => ['ab', 'ac', 'b', 'ab'],
      'a promise': async () => new Set(['ab', { value: 'ac' }]),
      'what was typed': (typed) => [`${typed}b`, `${typed}c`],
      'a list with words that cannot be typed': () => ['ab', 'a\nb', 'a\tb', 'a\x1b', 'ac'],
      async *'an asynchronous generator'() {
        yield* ['ab', 'ac'];
      },
    };
    for (const [title, complete] of Object.entries(SOURCES)) {
      it(`takes the matches of ${title}`, async () => {
        expect(await offered(taking(complete), 'a')).to.deep.equal(['ab', 'ac']);
      });
    }

    it('marks a word that goes on, so that no space follows it', async () => {
      const lines = await answer(
        taking(() => ['a/', { value: 'b', description: 'B' }]),
        [''],
      );
      expect(lines).to.deep.equal([
        ['start', 'a/'],
        ['word', 'b', 'B'],
      ]);
    });

    for (const given of ['text', 5, [null], [{ name: 'x' }]]) {
      it(`names the parameter when it gives ${JSON.stringify(given)}`, async () => {
        const { stdout, error } = await invoke(
          taking(() => given),
          ['--completion=query', ''],
        );
        expect(stdout).to.equal('');
        expect(error.message).to.match(/^name: complete must return an array/);
      });
    }
  });

  it('offers no command, option or choice that the parser then refuses', async () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('', '-', '--no'), fc.nat()), { maxLength: 6 });
    const walk = fc.asyncProperty(
      steps,
      apart(async (choices) => {
        const words = [];
        for (const [typed, pick] of choices) {
          const all = await offered(ship, [...words, typed].join(' '));
          if (all.length === 0 || all[0].endsWith('>')) break;
          words.push(all[pick % all.length]);
        }
        const code = await parse(ship, words).then(
          () => 'none',
          (error) => error.code,
        );
        // A global option's value may be chosen before the command that narrows it.
        if (code === 'invalid-value') expect(words).to.include.members(['logs', 'us']);
        else expect(code, words.join(' ')).to.match(/^(?:none|usage|missing-)/);
      }),
    );
    await fc.assert(walk, { seed: 7, numRuns: 25 });
  });
});
