import { createRequire } from 'node:module';
import { expect } from 'chai';
import { rejection, written } from '../support/written.js';

const require = createRequire(import.meta.url);
const NAMES = [
  'CommandError',
  'DefinitionError',
  'UsageError',
  'command',
  'introspect',
  'lazy',
  'parse',
  'showHelp',
];

describe('the entry points', () => {
  for (const entry of ['fncli', 'fncli/typed']) {
    it(`${entry} gives the function and its members, by import and by require`, async () => {
      const { default: main, ...named } = await import(entry);
      expect(Object.keys(named)).to.have.members(NAMES);
      for (const name of NAMES) {
        expect(main[name]).to.equal(named[name]);
        expect(require(entry)[name]).to.be.a('function');
      }
      expect(require(entry)).to.be.a('function');
    });
  }

  it('fncli/testing gives only invoke', async () => {
    expect(Object.keys(await import('fncli/testing'))).to.deep.equal(['invoke']);
    expect(Object.keys(require('fncli/testing'))).to.deep.equal(['invoke']);
  });

  it('throw the very classes that they export, whichever part finds the mistake', async () => {
    const { UsageError, DefinitionError } = require('fncli');
    const thrown = (source, words) => rejection(written(source).parse(words));
    expect((await thrown('() => {}', ['--x'])).constructor).to.equal(UsageError);
    expect((await thrown('(n = 1) => {}', ['x'])).constructor).to.equal(UsageError);
    expect((await thrown('(a = [], b = []) => {}', [])).constructor).to.equal(DefinitionError);
  });

  it('share their errors, so that instanceof holds between them', async () => {
    const { UsageError, DefinitionError } = await import('fncli');
    const error = new (require('fncli/typed').UsageError)('no');
    expect(error).to.be.instanceOf(UsageError).and.instanceOf(Error);
    expect(error).not.to.be.instanceOf(DefinitionError);
    expect(error).to.include({ name: 'UsageError', code: 'usage', message: 'no' });
    expect(error).not.to.be.instanceOf(class extends UsageError {});
  });
});

describe('fncli', () => {
  const forget = () => void (process.exitCode = undefined);
  beforeEach(forget);
  afterEach(forget);

  it('has called the function when it returns, and resolves to the result', async () => {
    const program = written('async (n = 0) => (exports.seen = n) * 2');
    const promise = program.run(['4']);
    expect(program.seen).to.equal(4);
    expect(await promise).to.equal(8);
    expect(process.exitCode).to.equal(undefined);
  });

  it('rejects with what the function throws, and sets exit code 1', async () => {
    const program = written('() => { throw (exports.error = new RangeError()); }');
    expect(await rejection(program.run([]))).to.equal(program.error);
    expect(process.exitCode).to.equal(1);
  });

  for (const body of [
    "throw new UsageError('too late')",
    "throw 'error: too late'",
    "return 'error: too late'",
    "return Promise.reject(new UsageError('too late'))",
    "return Promise.resolve('error: too late')",
  ]) {
    it(`gives stderr one text and sets exit code 2 after ${body}`, async () => {
      const texts = [];
      const config = { stderr: (text) => texts.push(text), help: false };
      expect(await written(`() => { ${body}; }`).run([], config)).to.equal(undefined);
      expect(texts).to.deep.equal(['error: too late\n\nusage: app']);
      expect(process.exitCode).to.equal(2);
    });
  }

  for (const [config, words, text] of [
    [{ version: '1.2.3' }, ['--version'], '1.2.3'],
    [{ version: '1.2.3' }, ['--bad', '--version'], '1.2.3'],
    [{ name: 'my tool' }, ['-h'], 'usage: my tool [options] a'],
    [{ argv: ['node', '/usr/bin/tool.js', '-h'] }, [], 'usage: tool.js [options] a'],
    [{ argv: ['node', 'C:\\bin\\tool.js', '-h'] }, [], 'usage: tool.js [options] a'],
  ]) {
    it(`gives stdout "${text}" with ${JSON.stringify(config)}`, async () => {
      const texts = [];
      await written('(a) => {}').run(words, { ...config, stdout: (each) => texts.push(each) });
      expect(texts.map((each) => each.split('\n')[0])).to.deep.equal([text]);
      expect(process.exitCode).to.equal(undefined);
    });
  }

  for (const [config, message] of [
    [{ verison: '1' }, 'did you mean version?'],
    [{ stdout: process.stdout }, 'stdout'],
    [{ argv: ['node', 'app', 5] }, 'argv'],
  ]) {
    it(`rejects a config with a wrong ${Object.keys(config)}`, async () => {
      const error = await rejection(written('(a) => {}').run([], config));
      expect(error.name).to.equal('DefinitionError');
      expect(error.message).to.include(message);
    });
  }
});

describe('parse', () => {
  it('calls nothing and prints nothing', async () => {
    const texts = [];
    const config = { stdout: (text) => texts.push(text), stderr: (text) => texts.push(text) };
    const program = written('{ go(a) { exports.called = true; } }');
    const words = Object.freeze(['go', 'x']);
    expect(await program.parse(words, config)).to.deep.equal({ command: ['go'], args: ['x'] });
    expect((await rejection(program.parse(['go'], config))).code).to.equal('missing-argument');
    expect((await rejection(program.parse(['-h'], config))).code).to.equal('usage');
    expect([texts, program.called, process.exitCode]).to.deep.equal([[], undefined, undefined]);
  });

  it('says which word, parameter and spelling an error is about', async () => {
    const program = written('({ port = 1 }) => {}');
    expect(await rejection(program.parse(['--prot']))).to.include({
      word: '--prot',
      suggestion: '--port',
    });
    const error = await rejection(program.parse(['--port=x']));
    expect(error).to.include({ word: 'x', parameter: '--port' });
  });

  for (const args of ['a b', undefined, [1]]) {
    it(`rejects ${JSON.stringify(args)} in the place of words`, async () => {
      expect(await rejection(written('() => {}').parse(args))).to.be.instanceOf(TypeError);
    });
  }
});

describe('introspect', () => {
  it('gives plain data that survives JSON', () => {
    const source = '{ db: { seed(/* Fill it */ file, { n: count = 1n, max = Infinity }) {} } }';
    const info = written(source).introspect();
    expect(JSON.parse(JSON.stringify(info))).to.deep.equal(info);
    const [seed] = info.commands[0].commands;
    expect(seed).to.deep.include({ path: ['db', 'seed'], description: 'Fill it', runnable: true });
    expect(seed.arguments).to.deep.equal([
      { name: 'file', spellings: [], type: 'string', required: true },
    ]);
    expect(seed.options[0]).to.deep.equal({
      name: 'count',
      spellings: ['-n', '--count'],
      type: 'bigint',
      required: false,
      default: '1',
    });
  });
});
