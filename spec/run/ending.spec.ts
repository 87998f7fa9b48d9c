import { expect } from 'chai';
import { CommandError, UsageError } from 'fncli';
import { run } from '../support/details.js';
import { node, project } from '../support/project.js';
import { itRuns } from '../support/running.js';
import { rejection, written } from '../support/written.js';

describe('a process that fails or is stopped', () => itRuns(process.execPath));

describe('CommandError', () => {
  it('keeps its code and cause, and is one class in every entry point', () => {
    const cause = new Error('ENOENT');
    const error = new CommandError('no project', { code: 'no-project', cause });
    expect(error).to.include({ name: 'CommandError', exitCode: 1, code: 'no-project', cause });
    expect(error)
      .to.be.instanceOf(written('fncli.CommandError').target)
      .and.not.instanceOf(UsageError);
  });

  it('never turns a code that the system cannot hold into success', () => {
    const codes = [0, 255, 256, -1, 1.5, null, NaN].map(
      (exitCode) => new CommandError('', { exitCode }).exitCode,
    );
    expect(codes).to.eql([0, 255, 1, 1, 1, 1, 1]);
  });

  it('prints nothing for an empty message', async () => {
    const quiet = () => Promise.reject(new CommandError('', { exitCode: 4 }));
    expect(await run(quiet, '')).to.eql({ exitCode: 4, stdout: '', stderr: '', result: undefined });
  });
});

describe('a signal parameter', () => {
  const program = () =>
    written(`async (file, signal /* @type signal */) =>
    [file, signal.aborted, process.listenerCount('SIGTERM')]`);

  it('is absent from help, and cannot be typed', async () => {
    expect((await program().invoke(['-h'])).stdout).not.to.include('signal');
    expect(await rejection(program().parse(['a', 'b']))).to.include({ code: 'extra-argument' });
  });

  it('has handlers only while the command runs, and none under invoke', async () => {
    const handlers = process.listenerCount('SIGTERM');
    expect(await program().run(['a'])).to.eql(['a', false, handlers + 1]);
    expect((await program().invoke(['a'])).result).to.eql(['a', false, handlers]);
  });
});

describe('UsageError', () => {
  it('lets its word and cause be read and set, and keeps them out of JSON', () => {
    const error = new UsageError('bad', { word: 'hunter2', cause: 'hunter2' });
    expect(JSON.stringify(error)).to.equal('{"code":"usage"}');
    expect(Object.assign(error, { cause: 1 })).to.include({ word: 'hunter2', cause: 1 });
  });
});

describe('an unusual start', () => {
  const app = "import fncli from 'fncli'; fncli((a, b = '-') => console.log(a, b));";

  it('reads the words of a worker that was started from node -e', () => {
    const code = "new (require('node:worker_threads').Worker)('./app.js', { argv: ['x'] })";
    expect(node(['-e', code], { cwd: project({ 'app.js': app }) }).stdout).to.equal('x -\n');
  });

  it('names the version of a Node.js that lacks getBuiltinModule', () => {
    const cwd = project({
      'app.js': app,
      'app.cjs': "require('fncli')((name) => {});",
      'old.cjs': 'delete process.getBuiltinModule;',
    });
    // Such a Node.js does not know the export condition `module-sync` either.
    const flags = ['--no-experimental-require-module', '-r', './old.cjs'];
    for (const file of ['app.js', 'app.cjs']) {
      const { status, stderr } = node([...flags, file, 'x'], { cwd });
      expect(stderr).to.include(`22.3 or later, and this is ${process.version}`);
      expect(status).to.equal(1);
    }
  });

  it("leaves a refusal to the program's own handler", () => {
    const cwd = project({
      'app.js': `import fncli from 'fncli';
        process.on('uncaughtException', ({ name }) => console.log(name));
        fncli({});`,
    });
    expect(node(['app.js'], { cwd })).to.include({ stdout: 'DefinitionError\n', stderr: '' });
  });
});
