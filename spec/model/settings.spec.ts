import { join } from 'node:path';
import { expect } from 'chai';
import { command, UsageError } from 'fncli';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

describe('envPrefix', () => {
  const tool = taking(
    'file = "-", { d: dryRun = false, color = true, tag = [], key, // @env KEY\n port = 80 }',
  );
  const on = (env) => ({ envPrefix: 'APP', env });
  const GIVES = [
    [{ APP_DRY_RUN: 'Yes', APP_COLOR: '0' }, '', { d: true, color: false }],
    [{ APP_DRY_RUN: '1' }, '--no-dry-run', { d: false }],
    [{ APP_TAG: 'a,b' }, '', { tag: ['a,b'] }],
    [{ APP_TAG: 'a' }, '--tag b', { tag: ['b'] }],
    [{ APP_PORT: '', APP_FILE: 'f', APP_OTHER: 'x', APP_HELP: '1' }, '', {}],
    [{ APP_KEY: 'a', KEY: 'b' }, '', { key: 'b' }],
  ];
  for (const [env, line, options] of GIVES) {
    it(`reads ${JSON.stringify(env)} under "${line}"`, async () => {
      expect(await resultOf(tool, line, on(env))).to.eql([undefined, options]);
    });
  }

  it('takes a prefix that ends in an underscore, and reads nothing without one', async () => {
    const env = { APP_PORT: '1', PORT: '2' };
    expect(await resultOf(tool, 'f', { envPrefix: 'APP_', env })).to.eql(['f', { port: 1 }]);
    expect(await resultOf(tool, 'f', { env })).to.eql(['f', {}]);
  });

  it('gives a variable that two options would share to the first', async () => {
    expect(await resultOf(taking('{ v, V }'), '', on({ APP_V: 'a' }))).to.eql([{ v: 'a' }]);
  });

  it('names the variable of a bad value', async () => {
    const error = await refusalOf(tool, '', on({ APP_DRY_RUN: 'perhaps' }));
    expect(error).to.include({
      code: 'invalid-value',
      source: 'APP_DRY_RUN',
      parameter: '--dry-run',
    });
  });

  it('names the variable in a conflict', async () => {
    const config = {
      ...on({ APP_PORT: '1', KEY: 'k' }),
      params: { key: { conflicts: 'port' } },
    };
    const { message } = await refusalOf(tool, '', config);
    expect(message).to.equal(
      '--key (from the environment variable KEY) cannot be used with --port (from the environment variable APP_PORT)',
    );
  });

  it('runs clean although APP_PORT=x would not do for serve', async () => {
    const group = { serve({ port = 80 }) {}, clean: () => 'cleaned' };
    expect(await resultOf(group, 'clean', on({ APP_PORT: 'x' }))).to.equal('cleaned');
    expect((await refusalOf(group, 'serve', on({ APP_PORT: 'x' }))).source).to.equal('APP_PORT');
  });

  it('shows each variable in help', async () => {
    expect(await helpOf(tool, '', on({})))
      .to.include('APP_DRY_RUN sets --dry-run')
      .and.include('(env: KEY)');
  });
});

describe('the order of sources', () => {
  const folder = folderWith({ 'c.json': '{ "port": 81, "token": "file-secret" }' });
  const config = { envPrefix: 'APP', configFile: join(folder, 'c.json') };
  const tool = ({ port = 80, token = process.env.X_TOKEN }) => [port, token];

  it('is command line, environment, config file, default', async () => {
    const env = { APP_PORT: '82' };
    const port = async (line, settings) => (await resultOf(tool, line, settings))[0];
    expect(await port('--port 83', { ...config, env })).to.equal(83);
    expect(await port('', { ...config, env })).to.equal(82);
    expect(await port('', config)).to.equal(81);
    expect(await port('', { ...config, configFile: [] })).to.equal(80);
  });

  it('puts a variable that a default reads before the file', async () => {
    expect(await resultOf(tool, '', { ...config, env: { X_TOKEN: 't' } })).to.eql([81, 't']);
    expect(await resultOf(tool, '', config)).to.eql([81, 'file-secret']);
  });

  for (const line of ['--help', '--wrong']) {
    it(`shows no value from a variable or a file on ${line}`, async () => {
      const secrets = { APP_PORT: '4711', X_TOKEN: 'env-secret', APP_CONFIG: config.configFile };
      for (const env of [{}, secrets]) {
        const { stdout, stderr } = await run(tool, line, { ...config, env });
        expect(stdout + stderr)
          .to.include(line === '--help' ? '(default: 80' : 'usage: tool')
          .and.not.match(/secret|4711|81|c\.json/);
      }
    });
  }
});

describe('ignoreCase', () => {
  const go = taking('{ dryRun = false, v = false, V = false, mode, // @choices a\n }');
  const tool = { dbMigrate: command(go, { aliases: 'up' }) };
  const config = { ignoreCase: true };

  for (const line of ['DB-Migrate --DRY-RUN', 'DBMIGRATE --dryrun', 'Up --Dry-Run']) {
    it(`matches "${line}", which is refused without it`, async () => {
      expect(await resultOf(tool, line, config)).to.eql([{ dryRun: true }]);
      expect((await refusalOf(tool, line)).code).to.equal('unknown-command');
    });
  }

  it('covers --no- forms and built-in options', async () => {
    expect(await resultOf(tool, 'up --NO-dry-run', config)).to.eql([{ dryRun: false }]);
    expect((await run(tool, '--HELP', config)).stdout).to.include('db-migrate, up');
  });

  it('keeps the case of short options and of values', async () => {
    expect(await resultOf(tool, 'up -V', config)).to.eql([{ V: true }]);
    expect((await refusalOf(tool, 'up --mode A', config)).code).to.equal('invalid-value');
  });

  it('refuses two commands that differ only in case', async () => {
    expect(await mistakeOf({ go, GO: go }, 'go', config)).to.include('both called go');
  });
});

describe('messages', () => {
  const tool = taking('file, { n = 1 }');
  const messages = {
    'unknown-option': ({ word }) => `Option inconnue : ${word}`,
    'invalid-value': () => undefined,
    usage: ({ message }) => `${message}!`,
  };
  const firstLine = async (target, line) =>
    (await run(target, line, { messages })).stderr.split('\n')[0];

  it('replaces the text for its code, and keeps help and the exit code', async () => {
    const { exitCode, stderr } = await run(tool, 'f --zz', { messages });
    expect([exitCode, stderr.split('\n\n', 2)]).to.eql([
      2,
      [
        'error: Option inconnue : --zz',
        "usage: tool [options] file\nRun 'tool --help' for more.\n",
      ],
    ]);
  });

  it('keeps the text for other codes, and when it returns nothing', async () => {
    expect(await firstLine(tool, '')).to.equal('error: missing argument file');
    expect(await firstLine(tool, 'f -n x')).to.include('must be a number');
  });

  it("covers the command's own errors", async () => {
    expect(await firstLine(() => Promise.reject(new UsageError('no')), '')).to.equal('error: no!');
  });

  it('does not let a word steer the terminal', async () => {
    expect(await firstLine(tool, 'f --\x1b[2J'))
      .to.include('\\u001b')
      .and.not.include('\x1b');
  });
});

describe('a wrong config', () => {
  const WRONG = [
    [{ envprefix: 'A' }, 'did you mean envPrefix?'],
    [{ messages: { 'unknown-opton': String } }, 'did you mean unknown-option?'],
    [{ messages: { usage: 'text' } }, 'usage must be of type function'],
    [{ configFile: { load: JSON.parse } }, 'paths is missing'],
    [{ configFile: { path: 'a' } }, 'did you mean paths?'],
    [{ configFile: ['a', undefined] }, 'must contain only strings'],
    ...['envPrefix', 'configFile', 'print', 'ignoreCase', 'messages'].map((name) => [
      { [name]: 1 },
      `${name} must be of type`,
    ]),
  ];
  for (const [config, message] of WRONG) {
    it(`is the author's mistake: ${message}`, async () => {
      expect(await mistakeOf(() => {}, '', config))
        .to.match(/^config/)
        .and.include(message);
    });
  }
});

describe('-V, which other programs take for --version', () => {
  it('is answered with that spelling, where there is a version', async () => {
    const tool = { go: taking('') };
    expect((await refusalOf(tool, '-V', { version: '1.0.0' })).suggestion).to.equal('--version');
    expect((await refusalOf(tool, '-V')).suggestion).to.equal(undefined);
  });
});
