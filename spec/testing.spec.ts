import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fixture, node, project } from './support/project.js';
import { rejection, written } from './support/written.js';

describe('invoke', () => {
  it("gives the result, and the function's console output by stream", async () => {
    const program = written(`async (name) => {
      console.log('Hello, %s', name, { n: 1 });
      await new Promise(setImmediate);
      console.warn('late');
      console.count();
      return 7;
    }`);
    expect(await program.invoke(['you'])).to.deep.equal({
      exitCode: 0,
      stdout: 'Hello, you { n: 1 }\ndefault: 1\n',
      stderr: 'late\n',
      result: 7,
    });
  });

  it('resolves with exit code 1 and the error when the function throws', async () => {
    const outcome = await written("() => { throw new Error('disk full'); }").invoke([]);
    expect(outcome).to.include({ exitCode: 1, stdout: '', stderr: 'Error: disk full\n' });
    expect(outcome.error.message).to.equal('disk full');
  });

  it('captures an unexpected error as JSON under --json', async () => {
    const program = written("() => { throw new Error('disk full'); }");
    const { stderr, error } = await program.invoke(['--json'], { json: true });
    expect(JSON.parse(stderr).error).to.eql({
      code: 'internal',
      message: 'disk full',
      stack: error.stack,
    });
  });

  it('leaves process.exitCode and the console as they were', async () => {
    const { log } = console;
    expect((await written('(a) => {}').invoke([])).exitCode).to.equal(2);
    expect((await written('() => { process.exitCode = 3; }').invoke([])).exitCode).to.equal(3);
    expect(process.exitCode).to.equal(undefined);
    expect(console.log).to.equal(log);
  });

  it('leaves process.exitCode alone when a run starts while another has set it', async () => {
    const first = written('async () => { process.exitCode = 3; }').invoke([]);
    const second = written('() => new Promise(setImmediate)').invoke([]);
    const codes = (await Promise.all([first, second])).map(({ exitCode }) => exitCode);
    expect(codes).to.deep.equal([3, 0]);
    expect(process.exitCode).to.equal(undefined);
  });

  it('keeps the output of runs at the same time apart', async () => {
    const program = written(`async (name) => {
      for (const step of [1, 2]) console.log(name, await new Promise((go) => setImmediate(go, step)));
    }`);
    const outcomes = await Promise.all([program.invoke(['a']), program.invoke(['b'])]);
    expect(outcomes.map(({ stdout }) => stdout)).to.deep.equal(['a 1\na 2\n', 'b 1\nb 2\n']);
  });

  it('captures what is written to the streams, in order with the console', async () => {
    const program = written(`async () => {
      process.stdout.write(Buffer.of(0xc3));
      await new Promise((done) => process.stdout.write('a9', 'hex', done));
      console.log('!');
      process.stderr.write('x');
    }`);
    expect(await program.invoke([])).to.include({ stdout: 'é!\n', stderr: 'x' });
  });

  for (const [where, body, exitCode] of [
    ['the function', 'process.exit(3)', 3],
    ['a function that set the code', 'process.exitCode = 4; process.exit()', 4],
    [
      'a try block',
      "try { process.exit(0); } catch { console.log('caught'); process.exit(1); }",
      0,
    ],
    ['a timer', 'await new Promise(() => setTimeout(() => process.exit(5)))', 5],
    [
      'a promise that nobody awaits',
      'await new Promise(() => Promise.resolve(6).then(process.exit))',
      6,
    ],
  ]) {
    it(`turns process.exit in ${where} into the exit code`, async () => {
      const program = written(`async () => { console.log('a'); ${body}; console.log('b'); }`);
      expect(await program.invoke([])).to.eql({
        exitCode,
        stdout: 'a\n',
        stderr: '',
        result: undefined,
      });
      expect(process.exitCode).to.equal(undefined);
    });
  }

  it('gives stdin as a stream and as descriptor 0', async () => {
    const streamed = written("() => require('node:stream/consumers').text(process.stdin)");
    expect((await streamed.invoke([], { stdin: Uint8Array.of(104, 105) })).result).to.equal('hi');
    expect((await streamed.invoke([], { stdin: '' })).result).to.equal('');
    const whole = written("() => require('node:fs').readFileSync(0, 'utf8')");
    expect((await whole.invoke([], { stdin: 'hi' })).result).to.equal('hi');
  });

  it('gives variables to options and to the function, and restores everything', async () => {
    const state = () => [
      { ...process.env },
      process.exit,
      process.emit,
      process.stdout.write,
      Object.getOwnPropertyDescriptor(process, 'stdin'),
    ];
    const before = state();
    const program = written(
      "({ port = 1 }) => { process.env.LEFT = 'x'; console.log(port, process.env.PATH); process.exit(); }",
    );
    const config = { envPrefix: 'APP', env: { APP_PORT: '2', PATH: undefined }, stdin: '' };
    expect((await program.invoke([], config)).stdout).to.equal('2 undefined\n');
    expect(state()).to.eql(before);
  });

  it('keeps the input and variables of calls that overlap apart', async () => {
    const program = written(`async ({ read = false }) => {
      await new Promise(setImmediate);
      process.stdout.write(String(process.env.WHO));
      if (read) for await (const chunk of process.stdin) process.stdout.write(chunk);
    }`);
    const outcomes = await Promise.all([
      program.invoke([]),
      program.invoke(['--read'], { env: { WHO: 'a' }, stdin: '1' }),
      program.invoke([]),
      program.invoke(['--read'], { env: { WHO: 'b' }, stdin: '2' }),
    ]);
    expect(outcomes.map(({ stdout }) => stdout)).to.eql(['undefined', 'a1', 'undefined', 'b2']);
  });

  it('lets a command invoke another', async () => {
    const program = written(
      "() => invoke(() => console.log(process.env.WHO), [], { env: { WHO: 'b' } })",
    );
    const { stdout, result } = await program.invoke([], { env: { WHO: 'a' } });
    expect([stdout, result.stdout]).to.eql(['', 'b\n']);
  });

  it('refuses input and variables of the wrong type', async () => {
    const { invoke } = written('() => {}');
    expect((await rejection(invoke([], { stdin: 1 }))).message).to.include('stdin must be');
    expect((await rejection(invoke([], { env: { A: 1 } }))).message).to.include('env must be');
  });

  it('keeps the real streams open when a command ends or destroys them', () => {
    const cwd = project({
      'test.js': `import { stdout } from 'node:process';
        import { pipeline } from 'node:stream/promises';
        import { invoke } from 'fncli/testing';
        for (const event of ['finish', 'close', 'error']) stdout.on(event, () => console.error(event));
        const copy = () => pipeline(process.stdin, process.stdout);
        const fail = () => pipeline(async function* () { yield 'a'; throw new Error('no'); }, stdout);
        const end = () => new Promise((resolve) => stdout.end('last', resolve));
        for (let i = 0; i < 12; i++) stdout.write((await invoke(copy, [], { stdin: \`\${i} \` })).stdout);
        console.log((await invoke(fail, [])).error.message, (await invoke(end, [])).stdout);`,
    });
    const stdout = '0 1 2 3 4 5 6 7 8 9 10 11 no last\n';
    expect(node(['test.js'], { cwd })).to.eql({ status: 0, stdout, stderr: '' });
  });

  it('runs the line counter on given input, and reaches what was imported by name', () => {
    const cwd = project({
      'count.js': readFileSync(fixture('count.js'), 'utf8').replace(
        'await fncli(count);',
        'export { count };',
      ),
      'test.js': `import { exit } from 'node:process';
        import { invoke } from 'fncli/testing';
        import { count } from './count.js';
        console.log((await invoke(() => exit(3), [])).exitCode);
        console.log((await invoke(count, [], { stdin: 'a b\\nc\\n' })).stdout);`,
    });
    expect(node(['test.js'], { cwd }).stdout).to.equal('3\n      2       3 -\n\n');
  });

  it('warns once of annotations that it ignores, when they would change the interface', () => {
    const cwd = project(
      {
        'test.ts': `import { invoke } from 'fncli/testing';
          const same = (name: string, { n = 1 }: { n?: number }) => name;
          const stated = (n: number) => n;
          const plan = (tier: 'free' | 'paid') => tier;
          await invoke(same, ['a']);
          await invoke(stated, ['1'], { typed: false });
          for (const word of ['1', '2']) console.log((await invoke(plan, [word])).stderr);`,
      },
      ['tsx'],
    );
    const { stdout, stderr } = node(['--import', 'tsx', 'test.ts'], { cwd });
    expect(stderr.match(/annotations of \w+/g)).to.eql(['annotations of plan']);
    expect([stdout, stderr.includes('{ typed: true }')]).to.eql(['\n\n', true]);
  });

  it('keeps no state between calls', async () => {
    const program = written('({ tag = [], n = 1 }) => [tag, n]');
    expect((await program.invoke(['--tag=a', '-n2'])).result).to.deep.equal([['a'], 2]);
    expect((await program.invoke(['--tag=b'])).result).to.deep.equal([['b'], 1]);
  });

  it('captures no colour, even under a test runner that forces it', async () => {
    process.env.FORCE_COLOR = '1';
    const { stdout } = await written('() => {}').invoke(['-h']);
    delete process.env.FORCE_COLOR;
    expect(stdout).to.match(/^usage: app/);
  });
});
