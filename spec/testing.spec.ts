import { expect } from 'chai';
import { written } from './support/written.js';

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
