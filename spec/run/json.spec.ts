import { expect } from 'chai';
import { command, CommandError, lazy, UsageError } from 'fncli';
import { run, taking } from '../support/details.js';
import { written } from '../support/written.js';

const json = true;

describe('--json', () => {
  const loop = {};
  loop.self = loop;
  for (const [what, value, ...lines] of [
    ['nothing', undefined, null],
    ['a text', 'a\n"\x1b\x9b', 'a\n"\x1b\x9b'],
    ['a number that JSON lacks', NaN, null],
    ['a bigint', 2n, '2'],
    ['a function', () => {}, null],
    ['a symbol', Symbol('a'), null],
    ['an empty list', [], []],
    ['a list of texts', ['a', 'b'], ['a', 'b']],
    ['a set', new Set(['a']), ['a']],
    ['a map', new Map([['a', 1n]]), { a: '1' }],
    ['a date', new Date(0), '1970-01-01T00:00:00.000Z'],
    ['an error', new Error('no'), 'no'],
    ['a buffer', Buffer.of(1), { type: 'Buffer', data: [1] }],
    ['circular data', loop, { self: '[Circular]' }],
    ['an iterator', ['a', undefined, { n: [1] }].values(), 'a', null, { n: [1] }],
  ]) {
    it(`prints ${what}`, async () => {
      const { stdout, ...rest } = await run(() => value, '--json', { json });
      expect(
        stdout
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line)),
      ).to.eql(lines);
      expect(stdout).not.to.include('\x9b');
      expect(rest).to.include({ exitCode: 0, stderr: '' });
    });
  }

  const tool = {
    get: taking(`id, {
      port = 1, // @once
      tier, // @required
      fast = false, // @conflicts slow
      slow = false,
    }`),
    rest: taking('...words'),
    own: () => 'error: not now',
    thrown: () => Promise.reject(new UsageError('not now', { parameter: 'id' })),
    fail: () => Promise.reject(new CommandError('a\nb', { exitCode: 3, code: 'no-project' })),
    guarded: command({ go() {} }, { before: () => Promise.reject(new CommandError('locked')) }),
    later: lazy(() => Promise.reject(new CommandError('not installed'))),
  };
  async function errorOf(words, exitCode, config = {}) {
    const outcome = await run(tool, words, { json, configFile: 'absent.json', ...config });
    expect(outcome, words.join(' ').slice(0, 80)).to.include({ exitCode, stdout: '' });
    expect(outcome.stderr).to.match(/^.*\n$/);
    return JSON.parse(outcome.stderr).error;
  }

  for (const [line, error, exitCode = 2] of [
    ['get 1 --prot=1', { code: 'unknown-option', suggestion: '--port' }],
    ['gte 1', { code: 'unknown-command', suggestion: 'get' }],
    ['', { code: 'missing-command' }],
    ['get', { code: 'missing-argument', parameter: 'id' }],
    ['get 1 2', { code: 'extra-argument' }],
    ['get 1', { code: 'missing-option', parameter: '--tier' }],
    ['get 1 --port', { code: 'missing-value', parameter: '--port' }],
    ['get 1 --port=x', { code: 'invalid-value', parameter: '--port' }],
    ['get 1 --port=1 --port=2', { code: 'repeated-option' }],
    ['get 1 --tier=a --fast --slow', { code: 'conflicting-options' }],
    ['get 1 --config=absent.json', { code: 'invalid-config' }],
    ['own', { code: 'usage', message: 'not now' }],
    ['thrown', { code: 'usage', parameter: 'id' }],
    ['fail', { code: 'no-project', message: 'a\nb' }, 3],
    ['guarded go', { code: 'failed', message: 'locked' }, 1],
    ['later', { code: 'failed', message: 'not installed' }, 1],
  ]) {
    it(`reports "${line}" as ${error.code}, wherever it stands`, async () => {
      const words = line.split(' ').filter(Boolean);
      for (let at = 0; at <= words.length; at++) {
        expect(await errorOf(words.toSpliced(at, 0, '--json'), exitCode)).to.include(error);
      }
    });
  }

  it('reports too many arguments', async () => {
    const error = await errorOf(['rest', '--json', ...Array(100_001).fill('a')], 2);
    expect(error.code).to.equal('too-many-arguments');
  });

  it("uses the author's message, and never holds the word at fault", async () => {
    const messages = { 'invalid-value': () => 'try again' };
    expect(await errorOf(['get', '1', '--port=x', '--json'], 2, { messages })).to.eql({
      code: 'invalid-value',
      message: 'try again',
      parameter: '--port',
    });
  });

  it('is an argument after --, and unknown unless it is set', async () => {
    expect((await run(tool, 'own -- --json', { json })).stderr).to.match(/^error: unexpected/);
    expect((await run(tool, 'own --json')).stderr).to.match(/^error: unknown option --json/);
  });

  it('changes nothing until it is given, and leaves help as text', async () => {
    expect((await run(() => 'a', '', { json })).stdout).to.equal('');
    expect((await run(() => 'a', '--json -h', { json })).stdout).to.match(/^usage: [^]*--json/);
  });

  it("prints an action's result", async () => {
    const params = { list: { action: () => 'a' } };
    const { stdout } = await written('({ list = false }) => {}').invoke(['--list', '--json'], {
      json,
      params,
    });
    expect(stdout).to.equal('"a"\n');
  });
});
