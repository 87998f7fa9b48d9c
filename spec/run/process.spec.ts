import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { node, project, spawn } from '../support/project.js';
import { rejection, written } from '../support/written.js';

const PROGRAM = `import fncli from 'fncli';
const long = () => { for (let i = 0; i < 3000; i++) console.log('x'.repeat(99)); };
const done = fncli({
  echo: (word) => console.log(word),
  fail: async () => { throw new Error(['disk', 'full'].join(' ')); },
  text() { throw 'plain text'; },
  code() { process.exitCode = 3; },
  lines() { for (let i = 0; i < 100_000; i++) console.log(i); },
  async endless() { for (;;) { process.stdout.write('y\\n'); await new Promise(setImmediate); } },
  longThrow() { long(); process.stderr.write('thrown\\n'); throw new Error('late'); },
  longRefusal() { long(); return 'error: late'; },
  hang: () => new Promise(() => {}),
  wait: () => new Promise((resolve) => setTimeout(resolve, 20)),
  serve() { setTimeout(() => console.log('still here'), 20); },
  rest: (...words) => console.log(words.length),
  list: (words = []) => console.log(words.length),
}, { version: '1.0.0' });
`;

describe('a real process', () => {
  let cwd;
  before(() => {
    cwd = project({ 'app.js': PROGRAM, 'awaited.js': `${PROGRAM}await done;` });
  });
  const run = (...words) => node(['app.js', ...words], { cwd });
  const piped = (line) =>
    spawn(
      'sh',
      ['-c', `{ "$0" app.js ${line}; echo "exit $?" >&2; } | head -1`, process.execPath],
      {
        cwd,
      },
    );

  for (const [words, status, stdout, stderr] of [
    [['echo', 'hi'], 0, /^hi\n$/, /^$/],
    [['--help'], 0, /^usage: app\.js /, /^$/],
    [['--version'], 0, /^1\.0\.0\n$/, /^$/],
    [[], 2, /^$/, /^error: missing command\n\nusage: [^]*commands:/],
    [['echo'], 2, /^$/, /^error: missing argument word\n\nusage: app\.js echo /],
    [['text'], 1, /^$/, /plain text/],
    [['code'], 3, /^$/, /^$/],
    [['wait'], 0, /^$/, /^$/],
    [['serve'], 0, /^still here\n$/, /^$/],
    [['hang'], 1, /^$/, /^error: the command never finished/],
  ]) {
    it(`exits ${status} for "${words.join(' ')}", and writes to the right stream`, () => {
      const ended = run(...words);
      expect(ended.stdout).to.match(stdout);
      expect(ended.stderr).to.match(stderr);
      expect(ended.status).to.equal(status);
    });
  }

  for (const file of ['app.js', 'awaited.js']) {
    it(`shows a thrown error once and no usage, and exits 1, in ${file}`, () => {
      const { status, stdout, stderr } = node([file, 'fail'], { cwd });
      expect(stderr.match(/disk full/g)).to.have.length(1);
      expect(stderr).not.to.include('usage:');
      expect({ status, stdout }).to.deep.equal({ status: 1, stdout: '' });
    });
  }

  it('does not exit 0 when an awaited command can never settle', () => {
    const { status, stderr } = node(['awaited.js', 'hang'], { cwd });
    expect(stderr).to.include('never finished');
    expect(status).to.be.above(0);
  });

  for (const [word, status] of [
    ['long-throw', 1],
    ['long-refusal', 2],
  ]) {
    it(`gives a slow reader all 300 kB of ${word}, and exits ${status}`, async () => {
      const child = start(process.execPath, ['app.js', word], { cwd });
      const closed = once(child, 'close');
      // Nothing is read until the function has ended, so most of its output is still queued.
      await once(child.stderr, 'data');
      let bytes = 0;
      for await (const chunk of child.stdout) bytes += chunk.length;
      expect([bytes, (await closed)[0]]).to.deep.equal([300_000, status]);
    });
  }

  for (const [word, stdout] of [
    ['lines', '0\n'],
    ['endless', 'y\n'],
  ]) {
    it(`ends ${word} quietly when the reader closes the pipe`, () => {
      expect(piped(word)).to.include({ stdout, stderr: 'exit 0\n' });
    });
  }

  it('still reports an error that follows output to a closed pipe', () => {
    expect(piped('long-throw').stderr).to.match(/Error: late[^]*exit 1\n$/);
  });

  it('takes 100,000 words for a rest parameter, and refuses one more', () => {
    const words = Array(100_000).fill('a');
    expect(node(['app.js', 'rest', ...words], { cwd }).stdout).to.equal('100000\n');
    const { status, stderr } = node(['app.js', 'rest', 'a', ...words], { cwd });
    expect(stderr).to.include('words takes at most 100000, not 100001');
    expect(status).to.equal(2);
  });

  it('takes any number of words for a list, where a rest parameter has a code for too many', async () => {
    const words = Array(300_000).fill('a');
    expect(await written('(files = []) => files.length').run(words)).to.equal(300_000);
    const error = await rejection(written('(...files) => {}').parse(words));
    expect(error.code).to.equal('too-many-arguments');
  });

  for (const length of [4095, 4096, 4097, 10_000]) {
    it(`keeps ${length} arguments and as many values of an option apart, and in order`, async () => {
      const numbers = Array.from({ length }, (_, at) => at);
      const words = numbers.flatMap((at) => [`f${at}`, '-n', String(at)]);
      const { args } = await written('(files = [], last, { n = [0] }) => 1').parse([...words, 'z']);
      expect(args).to.deep.equal([numbers.map((at) => `f${at}`), 'z', { n: numbers }]);
    });
  }

  it('serves a module namespace, whose functions may use import.meta', () => {
    const folder = project({
      'tasks.js':
        'export const n = 1; export const whereAmI = (a) => console.log(a, import.meta.url);',
      'app.js': "import fncli from 'fncli'; import * as tasks from './tasks.js'; fncli({ tasks });",
    });
    const { stdout } = node(['app.js', 'tasks', 'where-am-i', 'x'], { cwd: folder });
    expect(stdout).to.match(/^x file:.*tasks\.js\n$/);
  });

  it('takes its words under node -e, where there is no file', () => {
    const code = "require('fncli')((a, { n = 1 }) => console.log(a, n))";
    expect(node(['-e', code, 'x', '-n', '2'], { cwd }).stdout).to.equal('x 2\n');
  });

  it('prints its own version when it is run through a link in node_modules/.bin', () => {
    const folder = project({
      'package.json': '{ "name": "host", "version": "9.9.9" }',
      'node_modules/tool/package.json': '{ "name": "tool", "version": "1.2.3" }',
      'node_modules/tool/dist/package.json': '{ "type": "module" }',
      'node_modules/tool/dist/cli.js':
        "import fncli from 'fncli'; fncli(() => {}, { version: true });",
    });
    mkdirSync(join(folder, 'node_modules/.bin'));
    symlinkSync('../tool/dist/cli.js', join(folder, 'node_modules/.bin/tool'));
    const linked = (word) => node(['node_modules/.bin/tool', word], { cwd: folder }).stdout;
    expect(linked('--version')).to.equal('1.2.3\n');
    expect(linked('--help')).to.match(/^usage: tool /);
  });
});
