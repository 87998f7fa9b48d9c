// The details that a finished tool leans on: paths that must exist, secrets, and headings.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { command, lazy } from 'fncli';
import { helpOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';
import { written } from '../support/written.js';

describe('the types file and directory', () => {
  let folder;
  before(() => {
    folder = folderWith({ 'a.txt': '', 'sub/b.txt': '' });
    symlinkSync('loop', join(folder, 'loop'));
    symlinkSync('gone', join(folder, 'dangling'));
  });
  const option = (type) => taking(`{ from /* @type ${type} */ }`);
  const SOURCES = {
    'an argument': (type, path) => [taking(`from /* @type ${type} */`), [path]],
    'an option': (type, path) => [option(type), ['--from', path]],
    'a list': (type, path) => [option(`${type}[]`), ['--from', path]],
    'a variable': (type, path) => [option(type), [], { envPrefix: 'APP', env: { APP_FROM: path } }],
    'a config file'(type, path) {
      writeFileSync(join(folder, 'app.json'), JSON.stringify({ from: path }));
      return [option(type), [], { configFile: join(folder, 'app.json') }];
    },
  };

  for (const [source, given] of Object.entries(SOURCES)) {
    it(`pass what exists, from ${source}`, async () => {
      for (const [type, name] of [
        ['file', 'a.txt'],
        ['directory', 'sub'],
      ]) {
        const [value] = await resultOf(...given(type, join(folder, name)));
        expect([value.from ?? value].flat()).to.eql([join(folder, name)]);
      }
    });

    it(`say what is wrong with a path from ${source}`, async () => {
      for (const [type, name, why] of [
        ['file', 'absent', 'it does not exist'],
        ['directory', 'dangling', 'it does not exist'],
        ['file', 'sub', 'it is a directory'],
        ['directory', 'a.txt', 'it is a file'],
        ['file', 'a.txt/b', 'a part of its path is not a directory'],
        ['directory', 'loop', 'its symbolic links form a loop'],
        ['file', 'x'.repeat(300), 'its name is too long'],
      ]) {
        const { message, code } = await refusalOf(...given(type, join(folder, name)));
        expect(message).to.include('from').and.include(`must be a ${type}, and ${why}`);
        expect(code).to.equal('invalid-value');
      }
    });
  }

  it('expand a leading ~/', async () => {
    const env = { HOME: folder, USERPROFILE: folder };
    expect(await resultOf(option('file'), '--from=~/a.txt', { env })).to.eql([
      { from: `${folder}/a.txt` },
    ]);
  });

  it('let - through as a file only, and refuse an empty word', async () => {
    expect(await resultOf(option('file'), '--from -')).to.eql([{ from: '-' }]);
    expect((await refusalOf(option('directory'), '--from -')).message).to.include('does not exist');
    expect((await refusalOf(option('file'), '--from=')).message).to.include('must be a file');
  });
});

describe('secret', () => {
  const thrower = (text) => expect.fail(`cannot use ${text}`);
  for (const [what, details, line] of [
    ['the wrong type', { type: 'integer' }, '--token hunter2'],
    ['a value that is no choice', { choices: ['open', 'shut'] }, '--token hunter2'],
    ['what parse throws', { parse: thrower }, '--token hunter2'],
    ['JSON that is broken', { type: 'json' }, ['--token', '{"a": hunter2}']],
    ['a path that is absent', { type: 'file' }, '--token hunter2'],
    ['a second word of it', {}, '--token my hunter2'],
    ['a misspelt option', {}, '--tokn=hunter2'],
  ]) {
    it(`is not shown in the error for ${what}`, async () => {
      const params = { token: { secret: true, ...details } };
      for (const more of [[], ['--json']]) {
        const words = [...(Array.isArray(line) ? line : line.split(' ')), ...more];
        const { exitCode, stderr } = await run(taking('{ token }'), words, { params, json: true });
        expect(stderr).not.to.include('hunter2');
        expect(exitCode).to.equal(2);
      }
    });
  }

  it('has no default in help, and reaches the function whole', async () => {
    const login = taking("{ token = 'hunter2' /* @secret */ }");
    expect(await helpOf(login))
      .to.include('--token')
      .and.not.include('hunter2');
    expect(await resultOf(login, '--token=a')).to.eql([{ token: 'a' }]);
  });
});

describe("a command's group", () => {
  it('is its heading in the list of commands, and loads no lazy command', async () => {
    const tool = {
      init() {},
      push: command(() => {}, { group: 'remote' }),
      log() {},
      pull: lazy(() => expect.fail('loaded'), { group: 'remote' }),
    };
    expect(await helpOf(tool)).to.include('commands:\n  init\n  log\n\nremote:\n  push\n  pull\n');
  });
});

describe('@group in a doc comment', () => {
  it('is the heading of its command', async () => {
    const { invoke } = written(`{
      init() {},
      /**
       * Send changes
       * @group remote
       */
      push() {},
    }`);
    expect((await invoke(['-h'])).stdout).to.match(/\nremote:\n +push +Send changes\n/);
  });
});
