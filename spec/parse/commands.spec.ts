import { expect } from 'chai';
import { rejection, wordsOf, written } from '../support/written.js';

const GROUP = `{
  synopsis: 'Look after things',
  build(/* Build it */ target = 'all', { fast = false }) {},
  dbMigrate() {},
  remote: { synopsis: 'Remotes', add(name) {}, url: { set(address) {} } },
  _private() {},
  limit: 10,
  list: [() => {}],
  data: { a: 1 },
  Tool: class {},
}`;
const WITH_DEFAULT = `{
  default(file = '.', { all = false }) {},
  clean() {},
  stash: { default(/* Save changes */ { m }) {}, pop() {} },
}`;

describe('an object of commands', () => {
  for (const [source, line, command, args] of [
    [GROUP, 'build x --fast', ['build'], ['x', { fast: true }]],
    [GROUP, 'build build', ['build'], ['build', {}]],
    [GROUP, 'build help', ['build'], ['help', {}]],
    [GROUP, 'db-migrate', ['db-migrate'], []],
    [GROUP, 'dbMigrate', ['db-migrate'], []],
    [GROUP, 'remote add origin', ['remote', 'add'], ['origin']],
    [GROUP, 'remote url set x', ['remote', 'url', 'set'], ['x']],
    [GROUP, '-- build --fast', ['build'], ['--fast', {}]],
    [WITH_DEFAULT, '', [], [undefined, {}]],
    [WITH_DEFAULT, '--all', [], [undefined, { all: true }]],
    [WITH_DEFAULT, 'notes --all', [], ['notes', { all: true }]],
    [WITH_DEFAULT, '-- clean', [], ['clean', {}]],
    [WITH_DEFAULT, 'clean', ['clean'], []],
    [WITH_DEFAULT, 'stash -m pop', ['stash'], [{ m: 'pop' }]],
    [WITH_DEFAULT, 'stash pop', ['stash', 'pop'], []],
    ['{ help(topic) {}, other() {} }', 'help other', ['help'], ['other']],
    ['{ synopsis() {} }', 'synopsis', ['synopsis'], []],
    ['{ toString(a) {} }', 'to-string x', ['to-string'], ['x']],
  ]) {
    it(`chooses [${command}] for "${line}"`, async () => {
      expect(await written(source).parse(wordsOf(line))).to.deep.equal({ command, args });
    });
  }

  const strangers = '_private limit list data tool synopsis toString __proto__ buil default';
  for (const [source, line, facts] of [
    ...wordsOf(strangers).map((word) => [GROUP, word, { code: 'unknown-command', word }]),
    [GROUP, 'remote ad', { code: 'unknown-command', suggestion: 'add' }],
    [GROUP, 'help biuld', { code: 'unknown-command', suggestion: 'build' }],
    [GROUP, '', { code: 'missing-command' }],
    [GROUP, 'remote url', { code: 'missing-command' }],
    [GROUP, '--fast build', { code: 'unknown-option', word: '--fast' }],
    [WITH_DEFAULT, 'stash pip', { code: 'unknown-command', suggestion: 'pop' }],
  ]) {
    it(`refuses "${line}" as ${facts.code}`, async () => {
      expect(await rejection(written(source).parse(wordsOf(line)))).to.include(facts);
    });
  }

  for (const [line, start] of [
    ['help', 'usage: app [options] command\n\nLook after things\n'],
    ['help build', 'usage: app build [options] [target]\n\nBuild it\n'],
    ['--help build', 'usage: app build '],
    ['build -h', 'usage: app build '],
    ['help remote url set', 'usage: app remote url set '],
    ['remote help add', 'usage: app remote add '],
    ['remote --help', 'usage: app remote [options] command\n\nRemotes\n'],
    ['biuld --help', 'usage: app [options] command\n'],
  ]) {
    it(`shows the right page for "${line}"`, async () => {
      const { exitCode, stdout } = await written(GROUP).invoke(wordsOf(line));
      expect(stdout.slice(0, start.length)).to.equal(start);
      expect(exitCode).to.equal(0);
    });
  }

  it('lists only its commands, on stderr, when none is named', async () => {
    const { exitCode, stdout, stderr } = await written(GROUP).invoke([]);
    expect({ exitCode, stdout }).to.deep.equal({ exitCode: 2, stdout: '' });
    expect(stderr).to.include(
      'commands:\n  build [target]  Build it\n  db-migrate\n  remote          Remotes\n\n',
    );
  });

  it("lists a group with no synopsis by its default's description", async () => {
    const { stdout } = await written(WITH_DEFAULT).invoke(['--help']);
    expect(stdout).to.include('usage: app [options] [file]\n       app [options] command\n');
    expect(stdout).to.match(/ stash +Save changes\n/);
  });

  it('gives a nested method its own object as this', async () => {
    const program = written('{ n: 1, inner: { n: 2, get() { return this.n; } } }');
    expect(await program.run(['inner', 'get'])).to.equal(2);
  });

  it('serves a class instance with inherited methods, and reads no accessor', async () => {
    const classes = `class Base { stop() { return 'stopped ' + this.name; } }
      class Service extends Base {
        #count = 2;
        name = 'web';
        restart = () => 'again';
        get status() { throw new Error('read'); }
        scale(by = 1) { return this.#count * by; }
      }`;
    const program = written('new Service()', classes);
    const names = program.introspect().commands.map(({ name }) => name);
    expect(names).to.have.members(['restart', 'scale', 'stop']);
    expect(await program.run(['scale', '3'])).to.equal(6);
    expect(await program.run(['stop'])).to.equal('stopped web');
  });

  it('ends at an object that holds itself', () => {
    const program = written('loop', 'const loop = { go() {} }; loop.again = loop;');
    expect(program.introspect().commands.map(({ name }) => name)).to.deep.equal(['go']);
  });

  it('runs and lists a command whose sibling cannot be served', async () => {
    const program = written("{ good: () => 'ran', bad([a]) {} }");
    expect(await program.run(['good'])).to.equal('ran');
    expect((await program.invoke(['--help'])).stdout).to.include('  good\n  bad\n');
    expect((await rejection(program.parse(['bad']))).name).to.equal('DefinitionError');
  });

  for (const [source, line, message] of [
    ['{ a: 1 }', '', 'no functions'],
    ["{ dbMigrate() {}, 'db-migrate'() {} }", 'db-migrate', 'both called db-migrate'],
    ['undefined', '', 'not undefined'],
    ['Promise.resolve({})', '', 'not a promise'],
  ]) {
    it(`is a DefinitionError for ${source}`, async () => {
      const error = await rejection(written(source).parse(wordsOf(line)));
      expect(error.name).to.equal('DefinitionError');
      expect(error.message).to.include(message);
    });
  }
});
