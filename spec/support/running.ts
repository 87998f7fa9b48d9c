// How a real process fails and stops, as specs that every runtime must pass.
import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { project, spawn } from './project.js';

const FILES = {
  'app.js': `import { setTimeout as sleep } from 'node:timers/promises';
import fncli, { command, CommandError, lazy } from 'fncli';
const ready = () => console.error('ready');
const aborted = (signal) => new Promise((resolve) => signal.addEventListener('abort', resolve));
const block = () => { for (const end = Date.now() + 50_000; Date.now() < end; ); };
const result = await fncli({
  fail() { throw new CommandError('no \\x1b[2Jproject', { exitCode: 3 }); },
  guarded: command({ go: () => 'ran' }, { async before() { throw new CommandError('locked'); } }),
  later: lazy(() => import('./later.js')),
  async wait(signal /* @type signal */) {
    try { ready(); await sleep(50_000, 0, { signal }); }
    finally { await sleep(10); for (let i = 0; i < 3000; i++) console.log('x'.repeat(99)); }
  },
  async serve({ signal /* @type signal */ }) { ready(); await aborted(signal); return 'closed'; },
  async own(signal /* @type signal */) { ready(); await aborted(signal); process.exitCode = 7; },
  async broken(signal /* @type signal */) { ready(); await aborted(signal); throw new Error('disk full'); },
  async wrapped(signal /* @type signal */) {
    ready(); await aborted(signal); throw new Error('upload failed', { cause: signal.reason });
  },
  async explained(signal /* @type signal */) {
    ready(); await aborted(signal); throw new CommandError('half migrated', { cause: signal.reason });
  },
  async several(signal /* @type signal */) {
    ready(); await aborted(signal); throw new AggregateError([signal.reason, new Error('no')], 'rollback failed');
  },
  async allAborted(signal /* @type signal */) {
    ready(); await aborted(signal); throw new AggregateError([signal.reason, signal.reason]);
  },
  async exits(signal /* @type signal */) { ready(); await aborted(signal); process.exit(); },
  async overruled(signal /* @type signal */) {
    ready(); await aborted(signal); process.on('exit', () => { console.log('once'); process.exitCode = 7; });
  },
  async reloads(signal /* @type signal */) {
    process.once('SIGHUP', () => setTimeout(() => { console.log(String(signal.aborted)); ready(); }, 20));
    ready(); await aborted(signal);
  },
  async survives(signal /* @type signal */) { process.kill(process.pid, 'SIGHUP'); await sleep(100); return signal.aborted; },
  async leaky(signal /* @type signal */) { setInterval(() => {}, 100); ready(); await aborted(signal); },
  async stuck(signal /* @type signal */) { ready(); await aborted(signal); console.error('stopping'); await sleep(50_000); },
  async blocked(signal /* @type signal */) { ready(); await aborted(signal); console.error('stopping'); block(); },
  busy(signal /* @type signal */) { process.kill(process.pid, 'SIGINT'); for (const end = Date.now() + 50; Date.now() < end; ); },
  sync({ signal /* @type signal */ }) { ready(); block(); },
  async plain() { ready(); await sleep(50_000); },
  *spin(signal /* @type signal */) { ready(); while (!signal.aborted) yield; yield 'stopped'; },
  slow: command({ go: (signal /* @type signal */) => 'ran' }, {
    async before({ signal /* @type signal */ }) { ready(); await aborted(signal); },
  }),
  *endless() { for (;;) yield 'y'; },
  async *endlessAsync() { for (;;) yield 'y'; },
}, { print: true });
if (process.argv[2] === 'fail') console.log(String(result));
`,
  'loop.js': `import { setTimeout as sleep } from 'node:timers/promises';
import fncli from 'fncli';
process.on('exit', () => console.error('exit'));
fncli(async (round, signal /* @type signal */) => {
  try { console.error('ready', round); if (round === '1') await sleep(50_000, 0, { signal }); }
  finally {
    await sleep(100);
    for (let i = 0; i < 3000; i++) process.stdout.write('x'.repeat(100));
    await sleep(10);
    process.on('exit', () => console.error('late exit'));
    console.error('finally');
  }
});`,
  'json.js': `import fncli, { lazy } from 'fncli';
const running = fncli({
  fail() { throw new TypeError('it broke'); },
  text() { throw 'only text'; },
  timer() { setTimeout(() => { throw new Error('in a timer'); }); },
  floating() { Promise.reject(new Error('not awaited')); },
  load: lazy(() => Promise.reject(new Error('not loaded'))),
  caught() { throw new Error('seen'); },
}, { json: true });
if (process.argv[2] === 'caught') running.catch(({ message }) => console.log(message));
else await running;`,
  'later.js': `import { CommandError } from 'fncli';
throw new CommandError('not installed', { exitCode: 69 });`,
  'refused.js': "import fncli from 'fncli';\nfncli((n /* @type whole */) => {});",
  'awaited.js': "import fncli from 'fncli';\nawait fncli((n /* @type whole */) => {});",
  'caught.js': `import fncli from 'fncli';
fncli((n /* @type whole */) => {}).catch(({ name }) => console.log(name));`,
  'secret.js': `import { parse } from 'fncli';
parse(({ db }) => {}, [], { params: { db: { env: 'DB', parse: JSON.parse } } });`,
};

/** `program` and `flags` start the runtime. */
export function itRuns(program, flags = [], createProject = project) {
  let cwd;
  before(() => void (cwd = createProject(FILES)));
  const run = (words, env = {}) => spawn(program, [...flags, ...words], { cwd, env });

  /** Sends each signal when the program next writes to stderr. Nothing reads stdout until then. */
  async function signalled(line, ...signals) {
    const child = start(program, [...flags, 'app.js', ...line.split(' ')], {
      cwd,
      timeout: 30_000,
      killSignal: 'SIGKILL',
    });
    const closed = once(child, 'close');
    const output = { stdout: '', stderr: '' };
    child.stderr.on('data', (chunk) => (output.stderr += chunk));
    for (const signal of signals) {
      await once(child.stderr, 'data');
      child.kill(signal);
    }
    for await (const chunk of child.stdout) output.stdout += chunk;
    const [status, signal] = await closed;
    return { status: status ?? signal, ...output };
  }

  for (const [line, status, stdout, stderr] of [
    ['fail', 3, 'undefined\n', 'error: no \\u001b[2Jproject\n'],
    ['guarded go', 1, '', 'error: locked\n'],
    ['later', 69, '', 'error: not installed\n'],
  ]) {
    it(`gives one line and ${status} for the CommandError of "${line}"`, () => {
      expect(run(['app.js', ...line.split(' ')])).to.eql({ status, stdout, stderr });
    });
  }

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    it(`lets a finally block print all that it has after ${signal}, and dies of it`, async () => {
      const { stdout, ...rest } = await signalled('wait', signal);
      expect({ bytes: stdout.length, ...rest }).to.eql({
        bytes: 300_000,
        status: signal,
        stderr: 'ready\n',
      });
    });
  }

  for (const [what, line, signals, status, stdout = ''] of [
    ['waits for nothing but its signal', 'serve', ['SIGTERM'], 'SIGTERM', 'closed\n'],
    ['sets its own code', 'own', ['SIGINT'], 7],
    ['wraps the abort in an error', 'wrapped', ['SIGINT'], 'SIGINT'],
    ['throws several aborts', 'all-aborted', ['SIGINT'], 'SIGINT'],
    ['calls process.exit without a code', 'exits', ['SIGINT'], 'SIGINT'],
    ['sets its code in an exit handler', 'overruled', ['SIGINT'], 7, 'once\n'],
    ['leaves a timer running', 'leaky', ['SIGINT'], 'SIGINT'],
    ['yields without ever waiting', 'spin', ['SIGINT'], 'SIGINT', 'stopped\n'],
    ['was still blocking when the signal came', 'busy', [], 'SIGINT'],
    ['has not started, since before was running', 'slow go', ['SIGINT'], 'SIGINT'],
    ['is stuck', 'stuck', ['SIGINT', 'SIGINT'], 'SIGINT'],
    ['blocks while it stops', 'blocked', ['SIGINT', 'SIGTERM'], 'SIGTERM'],
    ['is synchronous, with a signal among its options', 'sync', ['SIGINT'], 'SIGINT'],
    ['takes no signal', 'plain', ['SIGINT'], 'SIGINT'],
  ]) {
    it(`ends with ${status} a command that ${what}`, async () => {
      const ended = await signalled(line, ...signals);
      expect(ended.stderr).to.match(/^(?:ready\n)?(?:stopping\n)?$/);
      expect(ended).to.include({ status, stdout });
    });
  }

  for (const [line, message] of [
    ['broken', 'disk full'],
    ['explained', 'error: half migrated'],
    ['several', 'AggregateError'],
  ]) {
    it(`still shows "${message}" after an abort`, async () => {
      const { status, stderr } = await signalled(line, 'SIGINT');
      expect(stderr).to.include(message);
      expect(status).to.equal(1);
    });
  }

  it('leaves SIGHUP to a program that handles it', async () => {
    const ended = await signalled('reloads', 'SIGHUP', 'SIGTERM');
    expect(ended).to.include({ status: 'SIGTERM', stdout: 'false\n' });
  });

  // Node.js and Deno themselves undo what nohup sets.
  if (program.endsWith('bun')) {
    it('ignores SIGHUP under nohup', () => {
      const { status, stdout } = spawn('nohup', [program, ...flags, 'app.js', 'survives'], {
        cwd,
      });
      expect([status, stdout]).to.eql([0, 'false\n']);
    });
  }

  for (const [what, pipe, bytes] of [
    ['with its output whole', '', 300_000],
    ['when Ctrl-C has also ended the reader', '| cat', 0],
  ]) {
    it(`cleans up and stops a bash loop, ${what}`, async () => {
      const loop = `for i in 1 2 3; do "$@" $i ${pipe}; done; echo went on >&2`;
      const words = ['-c', loop, 'bash', program, ...flags, 'loop.js'];
      const bash = start('bash', words, { cwd, detached: true });
      const closed = once(bash, 'close');
      let [stdout, stderr] = ['', ''];
      bash.stdout.on('data', (chunk) => (stdout += chunk));
      bash.stderr.on('data', (chunk) => (stderr += chunk));
      await once(bash.stderr, 'data');
      // A terminal sends Ctrl-C to the whole process group.
      process.kill(-bash.pid, 'SIGINT');
      expect([(await closed)[1], stderr, stdout.length]).to.eql([
        'SIGINT',
        'ready 1\nfinally\nexit\nlate exit\n',
        bytes,
      ]);
    });
  }

  for (const [word, message, stack] of [
    ['fail', 'it broke', /^TypeError: it broke\n.*json\.js/],
    ['text', 'only text', /^/],
    ['timer', 'in a timer', /json\.js/],
    ['floating', 'not awaited', /json\.js/],
    ['load', 'not loaded', /json\.js/],
  ]) {
    it(`prints the unexpected error of "${word} --json" as one line of JSON`, () => {
      const { status, stderr } = run(['json.js', word, '--json']);
      expect(stderr).to.match(/^\{.*\}\n$/);
      const { error } = JSON.parse(stderr);
      expect({ status, ...error }).to.include({ status: 1, code: 'internal' });
      // Deno wraps a thrown string in an error of its own.
      expect(error.message).to.include(message);
      expect(error.stack).to.match(stack);
    });
  }

  it('still rejects under --json, and prints nothing for an error that is caught', () => {
    expect(run(['json.js', 'caught', '--json'])).to.include({ stdout: 'seen\n', stderr: '' });
  });

  for (const word of ['endless', 'endless-async']) {
    it(`stops printing ${word} when the reader leaves`, () => {
      const script = '{ timeout 20 "$@"; echo "exit $?" >&2; } | head -1';
      const piped = spawn('sh', ['-c', script, 'sh', program, ...flags, 'app.js', word], { cwd });
      expect(piped).to.include({ stdout: 'y\n', stderr: 'exit 0\n' });
    });
  }

  for (const file of ['refused.js', 'awaited.js']) {
    it(`shows only the message of the refusal in ${file}`, () => {
      const { status, stderr } = run([file]);
      expect(stderr).to.match(/^DefinitionError: .*whole.*\n$/);
      expect(status).to.equal(1);
    });
  }

  it('leaves a refusal to the caller that catches it', () => {
    expect(run(['caught.js'])).to.include({ stdout: 'DefinitionError\n', stderr: '' });
  });

  it("prints no part of a variable's value for an uncaught rejection of parse", () => {
    const { status, stderr } = run(['secret.js'], { DB: '{"a": hunter2}' });
    expect(stderr).to.include('invalid value for --db').and.not.include('hunter2');
    expect(status).to.equal(1);
  });
}
