// Each shape of a type, from every source, and in help.
import { join } from 'node:path';
import { expect } from 'chai';
import { withEnv } from '../support/details.js';
import { folderWith } from '../support/project.js';
import { load, refusalOf } from '../support/sources.js';

const program = (parameters) =>
  load({
    'cli.ts': `import { introspect, parse } from 'fncli/typed';
      import { invoke } from 'fncli/testing';
      function go(${parameters}) {}
      export const call = async (words, config) => (await parse(go, words, { ...config, cache: false })).args;
      export const info = () => introspect(go);
      export const help = async () => (await invoke(go, ['--help'], { name: 'go', typed: true })).stdout;`,
  });

/** A source is a line, `{ env }` or `{ file }`, and the last two may have a `line` too. */
function callWith({ call }, source) {
  const { line = '', env = {}, file } = typeof source === 'string' ? { line: source } : source;
  const configFile = file && join(folderWith({ 'c.json': JSON.stringify(file) }), 'c.json');
  return withEnv(env, () =>
    call(line.split(' ').filter(Boolean), { envPrefix: 'APP', configFile }),
  );
}

/** An outcome is the arguments of the call, or a part of a usage error. */
function itServes(parameters, rows, ...shown) {
  describe(`(${parameters})`, () => {
    let loaded;
    before(async () => void (loaded = await program(parameters)));
    for (const [source, ...outcome] of rows) {
      const refused = outcome[0] instanceof RegExp;
      it(`${refused ? 'refuses' : 'accepts'} ${JSON.stringify(source)}`, async () => {
        if (!refused) return expect(await callWith(loaded, source)).to.eql(outcome);
        const error = await callWith(loaded, source).catch((thrown) => thrown);
        expect(error.name, JSON.stringify(error)).to.equal('UsageError');
        expect(error.message).to.match(outcome[0]);
      });
    }
    if (shown.length === 0) return;
    it('shows in help', async () => {
      const text = await withEnv({ COLUMNS: '400' }, loaded.help);
      for (const each of shown) expect(text.replaceAll(/ {2,}/g, '  ')).to.include(`${each}\n`);
    });
  });
}

describe('the shapes of a type', () => {
  itServes('o: { limit: number | null }', [
    ['', { limit: null }],
    ['--limit 1', { limit: 1 }],
    [{ file: { limit: null } }, { limit: null }],
  ]);
  itServes('a: string | null, { b = 1, c }: { b: number | null; c?: boolean | null }', [
    ['', null, {}],
  ]);
  itServes(
    "o: { jobs?: number | 'auto' /** @min 1 */ }",
    [
      ['--jobs auto', { jobs: 'auto' }],
      ['--jobs 4', { jobs: 4 }],
      ['--jobs 0', /--jobs: must be at least 1/],
      ['--jobs atuo', /--jobs: must be a number or auto \(did you mean auto\?\)/],
      [{ env: { APP_JOBS: 'auto' } }, { jobs: 'auto' }],
      [{ file: { jobs: 2 } }, { jobs: 2 }],
    ],
    '--jobs=<number|auto>  (at least 1)',
  );
  itServes('a: string | number, b: URL | string, c: bigint | number', [
    ['007 a://b 1', '007', 'a://b', 1],
  ]);
  itServes(
    "o: { a?: string | string[]; b?: number[] | Record<string, number>; c?: 'all' | string[] }",
    [
      ['-a x -b 1 -b 2 -c all', { a: ['x'], b: [1, 2], c: 'all' }],
      ['-c x -c all', /all cannot be combined with other values/],
      [
        { env: { APP_A: 'x' }, file: { b: 1, c: ['all'] } },
        { a: ['x'], b: [1], c: ['all'] },
      ],
    ],
  );
  itServes(
    'o: { cache?: string | false; wait?: number | false }',
    [
      ['--cache dir --no-wait', { cache: 'dir', wait: false }],
      ['--cache dir --no-cache', { cache: false }],
      ['--cache false --wait=false', { cache: 'false', wait: false }],
      ['--cache', /--cache needs a value/],
      ['--no-cache=x', /--no-cache takes no value/],
      [{ env: { APP_CACHE: 'false', APP_WAIT: '0' } }, { cache: false, wait: 0 }],
      [{ file: { cache: false, wait: 3 } }, { cache: false, wait: 3 }],
      [{ file: { cache: true } }, /key "cache": expected a string, not true/],
    ],
    '--[no-]cache=<value>',
  );
  itServes(
    'file = "", o: { open?: boolean | string; n?: boolean | number; v?: boolean } = {}',
    [
      ['--open a', 'a', { open: true }],
      ['--no-open -n=1', undefined, { open: false, n: 1 }],
      ['--open=x -nv', undefined, { open: 'x', n: true, v: true }],
      ['--open=true -n=false', undefined, { open: true, n: false }],
      ['-n=x', /for -n: must be a number or true or false/],
      [{ env: { APP_OPEN: 'false', APP_N: '1' } }, undefined, { open: false, n: 1 }],
      [{ file: { open: true, n: 2 } }, undefined, { open: true, n: 2 }],
    ],
    '--[no-]open[=<value>]',
  );
  itServes("files: string[] = [], o: { map?: boolean | 'inline' } = {}", [
    ['--map inline a', ['a'], { map: 'inline' }],
    ['--map false', undefined, { map: false }],
    ['--map a', ['a'], { map: true }],
    ['--map=a', /must be one of true, false, inline/],
  ]);
  itServes("o: { a?: 'x'[] | 'y'[]; b?: number[] | string[]; c?: 'auto'[] | number[] }", [
    ['-a y -b 1 -c 1', { a: ['y'], b: ['1'], c: [1] }],
    ['-c 1 -c auto', /must be a number/],
  ]);
  itServes('o: { only?: boolean | string[]; on?: true }', [
    ['--only --on', { only: true, on: true }],
    ['--only=a --only=b --no-on', { only: ['a', 'b'] }],
    [{ file: { only: false } }, { only: false }],
  ]);
  itServes(
    "at: [string, number], o: { size?: [number, number]; fit?: ['in' | 'out', number] } = {}",
    [
      ['a 1 --size 3 -4', ['a', 1], { size: [3, -4] }],
      ['--size 1 2 a --size=3 4 1 --fit in 2', ['a', 1], { size: [3, 4], fit: ['in', 2] }],
      ['a 1 --size 3', /--size needs 2 values/],
      ['a 1 --size 3 x', /"x" for --size: must be a number/],
      ['a', /for at: must be 2 values/],
      [
        { line: 'a 1', env: { APP_SIZE: '3 4', APP_FIT: 'in,2' } },
        ['a', 1],
        { size: [3, 4], fit: ['in', 2] },
      ],
      [
        { line: 'a 1', env: { APP_SIZE: '1,2,3,4' } },
        /--size in the environment variable APP_SIZE: must be 2 values/,
      ],
      [{ line: 'a 1', file: { size: [3, 4] } }, ['a', 1], { size: [3, 4] }],
      [{ line: 'a 1', file: { size: [3] } }, /key "size": expected a list of 2 values/],
    ],
    'usage: go [options] at1 at2',
    '--size <number> <number>',
    '--fit <value> <number>  (choices: in, out; number)',
  );
  itServes(
    'o: { db?: { host: string; maxSize?: number; tls?: { on: boolean } }; log: { level?: number } }',
    [
      ['', { log: {} }],
      ['--db.host h --db.tls.on', { db: { host: 'h', tls: { on: true } }, log: {} }],
      ['--db.maxSize 1', /^missing option --db.host, which is required with any --db.\*/],
      ['--db h', /unknown option --db/],
      ['--db.__proto__.x 1', /unknown option/],
      [
        {
          line: '--log.level 1',
          env: { APP_DB_HOST: 'h' },
          file: { db: { host: 'f', maxSize: 2 } },
        },
        { db: { host: 'h', maxSize: 2 }, log: { level: 1 } },
      ],
      [{ file: { db: { hots: 'f' } } }, /unknown key "db.hots" \(did you mean db.host\?\)/],
      [{ file: { db: 'f' } }, /unknown key "db" \(it takes an object\)/],
      [{ file: { 'db.host': 'a', db: { host: 'b' } } }, /set the same thing/],
    ],
    '--db.max-size=<number>',
  );
  itServes('o: { db?: { host?: string }; done?: () => void; [other: string]: unknown }', [
    ['--any=1', { any: '1' }],
    ['--db=1', /unknown option --db/],
    ['--db.hots=1', /unknown option --db.hots/],
    ['--done=1', /unknown option --done/],
  ]);
  itServes("o: { watch?: boolean | { delay: number }; lint?: 'strict' | { max?: number } }", [
    ['--watch --lint strict', { watch: true, lint: 'strict' }],
    ['--watch.delay 1 --lint.max 2', { watch: { delay: 1 }, lint: { max: 2 } }],
    ['--watch --watch.delay 1', /--watch.delay cannot be used with --watch/],
    [{ line: '--no-watch', file: { watch: { delay: 1 } } }, { watch: false }],
    [{ line: '--watch.delay 1', file: { watch: false } }, { watch: { delay: 1 } }],
  ]);
  itServes('a: string, o?: boolean | { loose?: boolean }', [['a --loose', 'a', { loose: true }]]);
  itServes(
    "o: { format: 'text'; width?: string } | { format: 'xml'; out: string; width?: number }",
    [
      ['--format text --width 1', { format: 'text', width: '1' }],
      ['--format xml --out a --width 1', { format: 'xml', out: 'a', width: 1 }],
      ['', /^missing option --format/],
      ['--format xml', /^missing option --out, which is required with --format=xml/],
      ['--format text --out a', /^--out cannot be used with --format=text/],
      [{ line: '--format text', env: { APP_FORMAT: 'xml', APP_OUT: 'a' } }, { format: 'text' }],
      [
        { line: '--width 1', file: { format: 'text', out: 'a' } },
        /^--out .* cannot be used with --format=text/,
      ],
      ['--format xml --out a --width x', /"x" for --width: must be a number/],
    ],
    '--format=<text|xml>  (required)',
    '--out=<value>  (required with --format=xml)',
  );
  itServes(
    "{ format = 'text', out }: { format: 'text'; out?: never } | { format: 'xml'; out: string }",
    [
      ['', {}],
      ['--out a', /--out cannot be used with --format=text/],
      ['--format xml --out a', { format: 'xml', out: 'a' }],
    ],
  );
  itServes('{ json = false, out }: { json: true; out: string } | { json?: false; out?: never }', [
    ['--out a', /--out cannot be used with --no-json/],
    ['--json --out a', { json: true, out: 'a' }],
  ]);
  itServes('o: { open?: boolean | string; to?: string | number[] }', [
    [
      { line: '--to x', env: { APP_OPEN: '0' } },
      { open: false, to: 'x' },
    ],
    ['--open=0', { open: '0' }],
  ]);
  itServes("o: { k: 'a'; /** @secret */ key: string } | { k: 'b'; key?: number }", [
    ['-k b --key hunter2', /^invalid value for --key: must be a number$/],
  ]);
  itServes('o: { id: number } | { name: string }', [
    ['--name a', { name: 'a' }],
    ['', /^missing option --id or --name$/],
    ['--id 1 --name a', /^--name cannot be used with --id$/],
  ]);
  itServes(
    "o: { gap?: `${number}px` | 'none'; size?: number | `${number}%`; side?: `to-${'left' | 'right'}` }",
    [
      ['--gap 1.5px --size 5% --side to-left', { gap: '1.5px', size: '5%', side: 'to-left' }],
      ['--gap none --size 5', { gap: 'none', size: 5 }],
      ['--gap px', /--gap: must be of the form <number>px or none/],
      [
        { env: { APP_SIZE: 'x%' } },
        /--size in the environment variable APP_SIZE: must be a number or of the form/,
      ],
    ],
    '--gap=<value>  (form: <number>px, or none)',
    '--side=<to-left|to-right>',
  );
  itServes(
    "o: { match?: string | RegExp; done?(): void; rows?: { a: 1 }[]; __internal?: string; '--'?: boolean }, then?: () => void",
    [
      ['--match a', { match: 'a' }],
      ['--rows 1', /unknown option --rows/],
      ['--__internal a', { __internal: 'a' }],
    ],
    'options:\n  --match=<value>\n  -h, --help  Show this help',
  );
  itServes(
    'o: {\n/** Make a tag @default true */ tag?: boolean;\n/** Where @default "dist" */ out?: string }',
    [['', {}]],
    '--[no-]tag  Make a tag (default: on)',
    '--out=<value>  Where (default: "dist")',
  );

  it('gives a signal to a parameter or member that asks for one, and shows neither', async () => {
    const { call, info } = await program('stop: AbortSignal, o: { signal?: AbortSignal }');
    const [stop, { signal }] = await call([]);
    for (const each of [stop, signal]) expect(each).to.be.instanceOf(AbortSignal);
    expect([...info().arguments, ...info().options].map(({ name }) => name)).to.eql(['help']);
  });

  it('names every required member that nobody can type, with advice that works', async () => {
    const { call } = await program(
      'o: { done: () => void; match: RegExp; rows: { a: 1 }[]; ok: string }',
    );
    const lines = (await refusalOf(call([]))).split('\n').slice(1);
    expect(lines.map((line) => /parameter (\w+)/.exec(line)[1])).to.eql(['done', 'match', 'rows']);
    expect(lines.map((line) => line.includes('json'))).to.eql([false, false, true]);
    const params = {
      done: { parse: () => String },
      match: { parse: RegExp },
      rows: { type: 'json' },
    };
    expect(await call(['--done=', '--match=a', '--rows=[{"a":1}]', '--ok=x'], { params })).to.eql([
      { done: String, match: /a/, rows: [{ a: 1 }], ok: 'x' },
    ]);
  });
});
