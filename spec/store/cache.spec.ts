import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { LOADED_PARTS } from '../support/loaded.js';
import { node, project, writeFiles } from '../support/project.js';

const LIST_PARTS = `process.on('exit', () => {
  const parts = ${LOADED_PARTS};
  const dear = process.moduleLoadList.filter((name) => /^NativeModule (crypto|os|child_process)$/.test(name));
  require('fs').writeSync(3, JSON.stringify([...parts, ...dear]));
});`;

const serve = (head = "import fncli from 'fncli';", config = '{}') => `${head}
const PORT = 80;
fncli(function (
  { port = PORT }, // @max 100
) {
  console.log(typeof port, port);
}, ${config});
`;

const signatureFiles = (cache) => fs.readdirSync(cache).filter((name) => !name.endsWith('.code'));

/** A program with a cache folder of its own. */
function program(files, entry = Object.keys(files)[0], flags = []) {
  const folder = project({ ...files, 'parts.cjs': LIST_PARTS }, ['tsx']);
  const cache = join(folder, 'cache/fncli');
  const own = { XDG_CACHE_HOME: join(folder, 'cache') };
  return {
    folder,
    cache,
    own,
    stored: () => (fs.existsSync(cache) ? signatureFiles(cache) : []),
    run(words, env = {}) {
      const list = join(folder, 'parts.json');
      const descriptor = fs.openSync(list, 'w');
      const outcome = node([...flags, '--require', './parts.cjs', entry, ...words.split(' ')], {
        cwd: folder,
        env: { ...own, ...env },
        stdio: ['ignore', 'pipe', 'pipe', descriptor],
      });
      fs.closeSync(descriptor);
      return { ...outcome, loaded: JSON.parse(fs.readFileSync(list, 'utf8')) };
    },
  };
}

/** Changes a file so that neither its size nor its date shows it. */
function editUnseen(path, from, to) {
  const { atime, mtime, size } = fs.statSync(path);
  fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(from, to));
  fs.utimesSync(path, atime, mtime);
  expect(fs.statSync(path).size).to.equal(size);
}

const served = { status: 0, stdout: 'number 90\n', stderr: '' };

describe('the signature cache', () => {
  for (const [entry, head] of [
    ['serve.js', "import fncli from 'fncli';"],
    ['serve.cjs', "const fncli = require('fncli');"],
  ]) {
    it(`lets the second run of ${entry} load no parser, no help and no completion`, () => {
      const { run, stored } = program({ [entry]: serve(head) });
      expect(run('--port 90').loaded).to.include('reader');
      expect(run('--port 90')).to.deep.equal({ ...served, loaded: [] });
      expect(run('--help').loaded).to.deep.equal(['help']);
      expect(stored()).to.have.length(1);
    });
  }

  it('lets a run load only its entry, and help only for a mistake', () => {
    const { run } = program({
      'tool.js': `import fncli from 'fncli';
        fncli({
          copy(files = [], { jobs = 1 /* How many at once */, v: verbose = false, to }) {
            console.log(JSON.stringify([files, jobs, verbose, to]));
          },
        }, { version: '1.0.0', envPrefix: 'TOOL' });`,
    });
    run('copy');
    expect(run('copy a b --jobs -2.5 -v', { TOOL_TO: 'out' })).to.deep.include({
      stdout: '[["a","b"],-2.5,true,"out"]\n',
      loaded: [],
    });
    expect(run('copy --jobs 0x10')).to.deep.include({
      stdout: '[[],16,false,null]\n',
      loaded: [],
    });
    expect(run('copy --job 2')).to.deep.include({ status: 2, loaded: ['help'] });
  });

  it('keeps the commands of one program in one file, each read when it is first chosen', () => {
    const { run, stored } = program({
      'tool.js': `import fncli from 'fncli';
        fncli({ one(n = 1) { console.log(typeof n); }, two(n = '') { console.log(typeof n); } });`,
    });
    const runs = ['one 5', 'two 5', 'one 5', 'two 5'].map((words) => run(words));
    expect(runs.map(({ stdout, loaded }) => [stdout, loaded.includes('reader')])).to.deep.equal([
      ['number\n', true],
      ['string\n', true],
      ['number\n', false],
      ['string\n', false],
    ]);
    expect(stored()).to.have.length(1);
  });

  it("sees an edit outside the function that keeps the file's size and date", () => {
    const { run, folder } = program({ 'serve.js': serve() });
    expect(run('--port 90')).to.include(served);
    editUnseen(join(folder, 'serve.js'), 'PORT = 80', "PORT ='8'");
    expect(run('--port 90').stderr).to.contain('DefinitionError');
    editUnseen(join(folder, 'serve.js'), '@max 100', 'The port');
    expect(run('--port 90')).to.include({ status: 0, stdout: 'string 90\n' });
  });

  for (const [label, bytes] of [
    ['is large', Buffer.alloc(0)],
    ['is large, and not all UTF-8', Buffer.from([0xff])],
  ]) {
    it(`serves a file that ${label}, and sees an edit to its last bytes`, () => {
      const head = `import fncli from 'fncli';\n// ${'é'.repeat(600_000)}`;
      const tail = `\nfncli(function (id /* @type number */) { console.log(typeof id, id); });`;
      const content = (last) => Buffer.concat([Buffer.from(head), bytes, Buffer.from(tail + last)]);
      const { run, folder } = program({ 'large.js': content('//a') });
      run('90');
      expect(run('90')).to.deep.equal({ ...served, loaded: [] });
      writeFiles(folder, { 'large.js': content('//b') });
      expect(run('90').loaded).to.include('reader');
    });
  }

  it('sees an edit to an imported type', () => {
    const files = {
      'main.ts': `import fncli from 'fncli/typed';
        import type { Options } from './options.js';
        fncli((options: Options) => console.log(typeof options.id));`,
      'options.ts': 'export interface Options { id: number }',
    };
    const { run, folder } = program(files, 'main.ts', ['--import', 'tsx']);
    expect(run('--id 7').stdout).to.equal('number\n');
    expect(run('--id 7').loaded).to.not.include('reader');
    editUnseen(join(folder, 'options.ts'), 'number', 'string');
    expect(run('--id 7').stdout).to.equal('string\n');
  });

  const damages = {
    truncated: (text) => text.slice(0, -20),
    emptied: () => '',
    'changed in one digit': (text) => text.replace('100', '010'),
    'written by another build': (text) => text.replace(/^\w+/, 'another'),
  };
  for (const [label, damage] of Object.entries(damages)) {
    it(`gives the right call, and mends itself, when its file is ${label}`, () => {
      const { run, cache, stored } = program({ 'serve.js': serve() });
      run('--port 90');
      const path = join(cache, stored()[0]);
      const whole = fs.readFileSync(path, 'utf8');
      expect(damage(whole)).to.not.equal(whole);
      fs.writeFileSync(path, damage(whole));
      expect(run('--port 90')).to.include(served);
      expect(fs.readFileSync(path, 'utf8')).to.equal(whole);
    });
  }

  it('prints nothing when its folder cannot be made, or its file is a folder', () => {
    const { run, folder, cache, stored } = program({ 'serve.js': serve() });
    expect(run('--port 90', { XDG_CACHE_HOME: join(folder, 'serve.js') })).to.include(served);
    run('--port 90');
    const [name] = stored();
    fs.rmSync(join(cache, name));
    fs.mkdirSync(join(cache, name));
    expect(run('--port 90')).to.include(served);
    expect(stored()).to.deep.equal([name]);
  });

  it('serves 20 first runs at once, and is whole afterwards', async () => {
    const { run, folder, own, stored } = program({ 'serve.js': serve() });
    const options = { cwd: folder, env: { ...process.env, ...own } };
    const start = () => promisify(execFile)(process.execPath, ['serve.js', '--port=90'], options);
    const outcomes = await Promise.all(Array.from({ length: 20 }, start));
    expect(outcomes).to.deep.equal(
      Array.from({ length: 20 }, () => ({ stdout: 'number 90\n', stderr: '' })),
    );
    expect(stored()).to.have.length(1);
    expect(run('--port 90').loaded).to.deep.equal([]);
  });

  it('is neither written nor read with FNCLI_CACHE=0 or cache: false', () => {
    const variable = program({ 'serve.js': serve() });
    expect(variable.run('--port 90', { FNCLI_CACHE: '0' })).to.include(served);
    expect(variable.stored()).to.deep.equal([]);
    variable.run('--port 90');
    expect(variable.run('--port 90', { FNCLI_CACHE: '0' }).loaded).to.include('reader');

    const setting = program({ 'serve.js': serve(undefined, '{ cache: false }') });
    expect(setting.run('--port 90')).to.include(served);
    expect(setting.stored()).to.deep.equal([]);
  });

  for (const stated of ['relative', 'a:b', '\\a']) {
    it(`goes under the home folder when XDG_CACHE_HOME is ${stated}`, function () {
      if (process.platform !== 'linux') this.skip();
      const { run, folder } = program({ 'serve.js': serve() });
      run('--port 90', { XDG_CACHE_HOME: stated, HOME: join(folder, 'home') });
      expect(signatureFiles(join(folder, 'home/.cache/fncli'))).to.have.length(1);
      expect(fs.existsSync(join(folder, stated))).to.equal(false);
    });
  }

  describe('of another user', () => {
    const OTHER = 12345;
    // Only root can give a file away.
    before(function () {
      if (process.geteuid?.() !== 0) this.skip();
    });

    it('is not made in their home', () => {
      const { run, folder } = program({ 'serve.js': serve() });
      const home = join(folder, 'home');
      fs.mkdirSync(home);
      fs.chownSync(home, OTHER, OTHER);
      expect(run('--port 90', { XDG_CACHE_HOME: '', HOME: home })).to.include(served);
      expect(fs.readdirSync(home)).to.deep.equal([]);
    });

    it('is neither read nor written', () => {
      const { run, cache, stored } = program({ 'serve.js': serve() });
      run('--port 90');
      const path = join(cache, stored()[0]);
      const { ino } = fs.statSync(path);
      fs.chownSync(cache, OTHER, OTHER);
      expect(run('--port 90').loaded).to.include('reader');
      expect(fs.statSync(path).ino).to.equal(ino);

      fs.chownSync(cache, 0, 0);
      fs.chownSync(path, OTHER, OTHER);
      expect(run('--port 90').loaded).to.include('reader');
    });
  });

  it('keeps what fits of signatures that pass 1 MB, the newest first', () => {
    const commands = Array.from(
      { length: 30 },
      (_, n) => `/** ${'é'.repeat(20_000)} */ c${n}() {}`,
    );
    const { run, cache, stored } = program({
      'many.js': `import fncli from 'fncli';\nfncli({\n${commands.join(',\n')}\n});`,
    });
    run('--help');
    expect(fs.statSync(join(cache, stored()[0])).size).to.be.within(1_000_000, 1024 * 1024);
    const read = ['c0', 'c29', 'c29'].map((name) => run(name).loaded.includes('reader'));
    expect(read).to.deep.equal([false, true, false]);
  });

  it("drops its oldest files beyond 512 or 16 MB, and nobody else's", () => {
    const { run, cache, stored } = program({ 'serve.js': serve() });
    const small = Array.from({ length: 600 }, (_, n) => [`${n}-0.cache`, '']);
    writeFiles(cache, { ...Object.fromEntries(small), 'notes.txt': '' });
    run('--port 90');
    expect(stored()).to.have.length(513).and.to.include('notes.txt');
    expect(run('--port 90').loaded).to.deep.equal([]);

    const other = program({ 'serve.js': serve() });
    writeFiles(other.cache, { 'a-a.cache': Buffer.alloc(17 * 1024 * 1024) });
    fs.utimesSync(join(other.cache, 'a-a.cache'), 1, 1);
    other.run('--port 90');
    expect(other.stored()).to.have.length(1).and.to.not.include('a-a.cache');
  });
});
