import { expect } from 'chai';
import { command } from 'fncli';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';

describe('before', () => {
  let calls;
  beforeEach(() => (calls = []));
  const db = command(
    {
      up(name, { region, steps = 1 }) {
        calls.push(['up', ...arguments]);
      },
    },
    {
      before({ url }) {
        calls.push(['db', ...arguments]);
      },
    },
  );
  const tool = command(
    { db, clean: () => calls.push(['clean']) },
    {
      async before({ v: verbose = false, region = 'eu' }) {
        await Promise.resolve();
        calls.push(['top', ...arguments]);
      },
      params: { region: { choices: ['eu', 'us'] } },
    },
  );

  for (const line of ['-v --region us db --url u up a', 'db -v up --url u a --region us']) {
    it(`runs from the outside in, each awaited, on "${line}"`, async () => {
      await resultOf(tool, line);
      expect(calls).to.eql([
        ['top', { v: true, region: 'us' }],
        ['db', { url: 'u' }],
        ['up', 'a', { region: 'us' }],
      ]);
    });
  }

  const REFUSED = {
    'db up': 'missing-argument',
    'db up a --steps x': 'invalid-value',
    'clean --region mars': 'invalid-value',
    'clean --url u': 'unknown-option',
    '--url u db up a': 'unknown-option',
    '-v': 'missing-command',
  };
  for (const [line, code] of Object.entries(REFUSED)) {
    it(`does not run when "${line}" is refused as ${code}`, async () => {
      expect((await refusalOf(tool, line)).code).to.equal(code);
      expect(calls).to.eql([]);
    });
  }

  it("lists its options once in each command's help, and does not run", async () => {
    expect((await helpOf(tool, 'db up')).split('global options:\n')[1]).to.equal(
      '  -v, --verbose\n  --region=<eu|us>  (default: eu)\n  --url=<value>\n  -h, --help  Show this help\n',
    );
    expect(await helpOf(tool))
      .to.include('--verbose')
      .and.not.include('--url');
    expect(calls).to.eql([]);
  });

  it('stops the command by throwing, or by returning an error', async () => {
    const group = { clean: () => calls.push('clean') };
    const refused = await run(group, 'clean', { before: () => 'error: log in first' });
    const failed = await run(group, 'clean', { before: () => Promise.reject(new Error('down')) });
    expect([refused.exitCode, failed.exitCode, calls]).to.eql([2, 1, []]);
  });

  it('has the group as its this, and so can leave state for the commands', async () => {
    const group = {
      who() {
        return this.user;
      },
    };
    const before = function ({ user = 'nobody' }) {
      this.user = user;
    };
    expect(await resultOf(group, 'who', { before })).to.equal('nobody');
  });

  for (const parameters of ['file', '{ ...all }']) {
    it(`may not take (${parameters})`, async () => {
      const message = await mistakeOf({ a() {} }, 'a', { before: taking(parameters) });
      expect(message).to.include('before: it must be a function that takes only declared options');
    });
  }
});

describe('a command that declares a global option', () => {
  const tag = (option, tags) => `${option}, // ${tags}\n`;
  const runs = (global, own, line, config = {}) => [
    { go: taking(`{ ${own} }`) },
    `go ${line}`,
    { before: taking(`{ ${global} }`), ...config },
  ];
  const GETS = [
    ['v: verbose = false', 'verbose', '-v', { verbose: true }],
    ['port = 1', 'port', '--port 2', { port: 2 }],
    ['port = 1', 'port = 3', '', {}],
    ['port = 1', 'p: port', '-p 2', { p: 2 }],
    ['tag = []', 'tag', '--tag a --tag b', { tag: ['a', 'b'] }],
    [tag('v', '@type count'), 'v = 0', '-vv', { v: 2 }],
    ["dir = '.'", tag('dir', '@type path'), '--dir a/../b', { dir: 'b' }],
    ['tag = []', tag('tag', '@separator ,'), '--tag a,b', { tag: ['a', 'b'] }],
    ['n = 2', tag('n', '@choices 1 2'), '-n 1', { n: 1 }],
    ['port = 1', '...extra', '--port 2 --k', { k: true }],
  ];
  for (const [global, own, line, options] of GETS) {
    it(`gets "${line}" as { ${own.trim()} } under { ${global.trim()} }`, async () => {
      expect(await resultOf(...runs(global, own, line))).to.eql([options]);
    });
  }

  const INHERITS = [
    [`region = 'eu'`, 'region', '', { region: 'eu' }],
    [`region = 'eu'`, 'region', '--region us', { region: 'us' }],
    [`region = 'eu'`, `region = 'us'`, '', {}],
    ['port = 80', 'port', '', { port: 80 }],
    ['limit = Infinity', 'limit', '', { limit: Infinity }],
    ['color = true', 'color', '', { color: true }],
    ['color = true', 'color', '--no-color', { color: false }],
    ['tag = []', 'tag', '', { tag: [] }],
    ['port = [80, 443]', 'port', '', { port: [80, 443] }],
    ['folder = process.cwd()', 'folder', '', {}],
  ];
  for (const [global, own, line, options] of INHERITS) {
    it(`has { ${own} } follow the default of { ${global} } on "${line}"`, async () => {
      expect(await resultOf(...runs(global, own, line))).to.eql([options]);
    });
  }

  it('must admit the default that it follows, or be required', async () => {
    const message = await mistakeOf(...runs('n = 3', tag('n', '@choices 1 2'), ''));
    expect(message).to.include('the default "3" must be one of 1, 2');
    const refusal = await refusalOf(...runs('n = 3', tag('n', '@required @choices 1 2'), ''));
    expect(refusal.code).to.equal('missing-option');
  });

  it('gets what the global parse made, which runs once', async () => {
    let count = 0;
    const params = { id: { parse: () => ++count } };
    expect(await resultOf(...runs('id', 'id', '--id a', { params }))).to.eql([{ id: 1 }]);
  });

  it('adds its own checks, also to a global one that has parse', async () => {
    const params = { n: { parse: Number } };
    for (const [own, line, config] of [
      [tag('n', '@max 5'), '-n 6', {}],
      [tag('n', '@max 5'), '-n 6', { params }],
      [tag('n', '@type integer'), '-n 1.5', {}],
      [tag('n', '@required'), '', {}],
    ]) {
      expect((await refusalOf(...runs('n = 1', own, line, config))).parameter).to.equal('-n');
    }
  });

  for (const name of ['once', 'variadic']) {
    it(`may not add ${name}, which could not be kept`, async () => {
      const message = await mistakeOf(...runs('x = []', tag('x', `@${name}`), ''));
      expect(message).to.include(`set ${name} where before declares it`);
    });
  }

  it('may conflict with a global one', async () => {
    const error = await refusalOf(...runs('q = false', tag('x', '@conflicts q'), '-q -x a'));
    expect(error.code).to.equal('conflicting-options');
  });

  it('may not change its type, or take its letter for another option', async () => {
    expect(await mistakeOf(...runs('n = 1', 'n = false', ''))).to.include('a different type');
    expect(await mistakeOf(...runs('v: verbose', 'v: version', ''))).to.include('both named -v');
  });
});
