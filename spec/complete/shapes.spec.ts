import { expect } from 'chai';
import { command } from 'fncli';
import { run, taking } from '../support/details.js';
import { written } from '../support/written.js';

/** Whole words, with `<file>` or `<directory>` where the shell is to offer paths. */
function wordsIn({ stdout, stderr, error }) {
  expect({ stderr, error }).to.deep.equal({ stderr: '', error: undefined });
  const lead = /^fncli:lead\t(.*)/.exec(stdout)?.[1] ?? '';
  const lines = stdout.matchAll(/^fncli:(?!lead)(\w+)\t?([^\t\n]*)/gm);
  return Array.from(lines, ([, kind, value]) => lead + (value || `<${kind}>`)).join(' ');
}

const query = (line) => ['--completion=query', ...line.split(' ')];

function table(title, source, rows) {
  describe(title, () => {
    let program;
    before(() => void (program = written(source)));
    for (const [line, words] of rows) {
      it(`offers ${words || 'nothing'} after "${line}"`, async () => {
        expect(wordsIn(await program.invoke(query(line)))).to.equal(words);
      });
    }
  });
}

/** A function whose options have this JSDoc type. */
const withOptions = (type) => `/** @param {${type}} options */ function tool(options) {}`;

describe('completion', () => {
  table(
    'of files and directories',
    '(from /* @type directory */, { log /* @type file */, into /* @type directory */ }) => {}',
    [
      ['', '<directory>'],
      ['--log ', '<file>'],
      ['--log=~/a', '--log=<file>'],
      ['--into ', '<directory>'],
    ],
  );

  table(
    'of optional values and --no- forms',
    withOptions(
      "{ open?: boolean|string, map?: boolean|'inline', cache?: string|false, port?: boolean|number }",
    ),
    [
      ['--o', '--open'],
      ['--no', '--no-open --no-map --no-cache --no-port'],
      ['--open=', '--open=<file>'],
      ['--open ', '--open --map --cache --port --help'],
      ['--map=i', '--map=inline'],
      ['--map ', 'inline'],
      ['--map i', 'inline'],
      ['--map --c', '--cache'],
      ['--no-map i', ''],
      ['--map=inline i', ''],
      ['--port=', '--port=true --port=false'],
      ['--cache ', '<file>'],
      ['--no-cache=', ''],
    ],
  );

  table(
    'of words beside a type',
    withOptions(
      "{ jobs?: number|'auto', out?: string|'stdout', only?: ('a'|'b')[]|'all', set?: Record<string, number>|'none' }",
    ),
    [
      ['--jobs ', 'auto'],
      ['--jobs=a', '--jobs=auto'],
      ['--jobs 4', ''],
      ['--out ', '<file>'],
      ['--only ', 'a b all'],
      ['--set ', 'none'],
    ],
  );

  table(
    'of tuples',
    `/**
      * @param {['a'|'b', 'c'|'d']} pair
      * @param {{ at?: ['left'|'right', number, 'px'|'em'] | 'centre' }} options
      */ function tool(pair, options) {}`,
    [
      ['', 'a b'],
      ['a ', 'c d'],
      ['--at ', 'left right centre'],
      ['--at left ', ''],
      ['--at=left 3 ', 'px em'],
      ['--at left 3 px ', 'a b'],
      ['--at centre ', 'a b'],
    ],
  );

  table(
    'of dotted names',
    withOptions("{ db?: { hostName?: string, kind?: 'pg'|'my' }, tls?: boolean|{ key: string } }"),
    [
      ['--d', '--db.host-name --db.kind'],
      ['--db.kind=', '--db.kind=pg --db.kind=my'],
      ['--t', '--tls --tls.key'],
      ['--tls --tls.', ''],
      ['--tls.key a --t', '--tls.key'],
    ],
  );

  table(
    'of the arms of a union',
    withOptions("{ format: 'text', width?: number } | { format: 'xml'|'svg', out: string }"),
    [
      ['--', '--format --width --out --help'],
      ['--format ', 'text xml svg'],
      ['--format text --', '--format --width --help'],
      ['--format=svg --', '--format --out --help'],
      ['--out a --format ', 'xml svg'],
      ['--format text --format ', 'text xml svg'],
      ['--width 3 --o', ''],
      ['--format wrong --o', '--out'],
    ],
  );
});

describe('the values that a complete function gets', () => {
  async function valuesAt(parameters, line, params = {}, config = {}) {
    let seen;
    const at = { complete: (_typed, values) => void (seen = values), ...params.at };
    const tool = command(taking(parameters), { params: { ...params, at } });
    wordsIn(await run({ tool }, query(`tool ${line}`), config));
    return seen;
  }

  const ROWS = [
    ['at', 'x', {}],
    ['count = 1, name, at', '3 007 ', { count: 3, name: '007' }],
    ['first, { at, dryRun = false, jobs = 1 }', 'a --dry-run --at ', { first: 'a', dryRun: true }],
    ['at, { color = true, jobs = 1 }', '--no-color --jobs=2 --jobs 4 ', { color: false, jobs: 4 }],
    ['at, { jobs = 1 }', '--jobs many ', { jobs: 'many' }],
    ['at, { t: tier }', '-t paid ', { t: 'paid', tier: 'paid' }],
    [
      "at, { db: { host = '', port = 1 } = {} }",
      '--db.port 5 --db.host h ',
      { db: { host: 'h', port: 5 } },
    ],
    ['repo, ...at', 'r a b c', { repo: 'r', at: ['a', 'b'] }],
    ['{ at = [] }', '--at a --at=', { at: ['a'] }],
    ['at, { ...rest }', '--other=1 ', { other: '1' }],
  ];
  for (const [parameters, line, values] of ROWS) {
    it(`are ${JSON.stringify(values)} for (${parameters}) after "${line}"`, async () => {
      expect(await valuesAt(parameters, line)).to.deep.equal(values);
    });
  }

  it('hold the words of a tuple that is under way', async () => {
    const params = { at: { type: '[number, number]' } };
    expect(await valuesAt('{ at }', '--at 3 ', params)).to.deep.equal({ at: [3] });
  });

  it('hold global options, and nothing from a variable', async () => {
    const config = { before: taking('{ depth = 0 }'), envPrefix: 'A', env: { A_USER: 'me' } };
    expect(await valuesAt('at, { user }', '--depth 2 ', {}, config)).to.deep.equal({ depth: 2 });
  });

  it('have been through no parse function', async () => {
    let parsed = 0;
    const params = { when: { parse: () => ++parsed } };
    expect(await valuesAt('when, at', 'now ', params)).to.deep.equal({ when: 'now' });
    expect(parsed).to.equal(0);
  });
});
