// Inputs that command-line parsers are known to misread. Those about pipes and exit codes are in
// spec/run/process.spec.ts.
import { expect } from 'chai';
import { itCalls, itRefuses, rejection, written } from '../support/written.js';

describe('an input that is easy to misread', () => {
  itCalls([
    ['({offset = 0, box})', ['--offset', '-7', '--box', '-1.5 2'], [{ offset: -7, box: '-1.5 2' }]],
    ['(a, b)', '-4 -.5', ['-4', '-.5']],
    ["(text, {sep = ','})", ['', '--sep='], ['', { sep: '' }]],
    ['(file, ...rest)', '-- -odd --help --', ['-odd', '--help', '--']],
    ['(src, {out})', '- --out -', ['-', { out: '-' }]],
    ['({D, pass = []})', '-D=k=v== --pass=--fast', [{ D: 'k=v==', pass: ['--fast'] }]],
    ["(zip, {release = ''})", '00420 --release 3.0', ['00420', { release: '3.0' }]],
    ['(file, {keep = false})', '--keep false', ['false', { keep: true }]],
    [
      '({noInput = false, color = true})',
      '--no-input --no-color',
      [{ noInput: true, color: false }],
    ],
    ["({host = 'a'})", '--host b --host c', [{ host: 'c' }]],
    ["(file, {tag = ['base']})", '--tag x a.txt', ['a.txt', { tag: ['x'] }]],
    ['({größe = 1})', '--größe 2', [{ größe: 2 }]],
    ['({w = 1, h = 1})', '-w 200 -h 200', [{ w: 200, h: 200 }]],
    ["({sep = '),//', /* x, y */ n})", '--sep ;', [{ sep: ';' }]],
    ['({loud = (c[0]++, false), n = (c[1]++, 3)})', '--loud --n 4', [{ loud: true, n: 4 }]],
  ]);

  itRefuses([
    ['({id = 0})', '--id 9007199254740993', 'invalid-value', 'represented exactly'],
    ['({jobs = 4})', '--jobs 4x', 'invalid-value', '"4x"'],
    ['({jobs = 4})', '--jobs=', 'invalid-value', '""'],
    ['({out, force = false})', '--out --force', 'missing-value', '--out=--force'],
    ['({bar = false})', '--bar=bob', 'invalid-value', '"bob"'],
    ['({dryRun = false})', '--dryrun', 'unknown-option', 'did you mean --dry-run?'],
    ['(dir, {force = false})', 'out —force', 'unknown-option', 'did you mean --force?'],
    ["({sep = '),//', /* x, y */ n})", '-x 1', 'unknown-option', '-x'],
    ["({sep = '),//', /* x, y */ n})", '-y 1', 'unknown-option', '-y'],
  ]);

  it('reaches no prototype through a command or an option', async () => {
    const program = written('{build() {}}');
    expect((await rejection(program.parse(['constructor']))).code).to.equal('unknown-command');
    const error = await rejection(program.parse(['build', '--__proto__.x=1']));
    expect(error.code).to.equal('unknown-option');
    expect({}).not.to.have.property('x');
  });

  it('suggests the command whose letters were swapped', async () => {
    const { exitCode, stderr } = await written('{build() {}, test() {}}').invoke(['biuld']);
    expect(stderr).to.include('unknown command "biuld" (did you mean build?)');
    expect(exitCode).to.equal(2);
  });

  it("gives --version to a command that declares it, over the program's", async () => {
    const program = written('{install(pkg, {version}) {}}');
    const { args } = await program.parse(['install', 'foo', '--version', '2'], { version: '1' });
    expect(args).to.deep.equal(['foo', { version: '2' }]);
  });

  it('keeps data as data and this as this', async () => {
    const program = written('{base: 10, add(n = 0) { return this.base + n }}');
    expect(await program.run(['add', '5'])).to.equal(15);
    expect((await rejection(program.parse(['base']))).code).to.equal('unknown-command');
  });

  it("names a default's variable in help, and never shows its value", async () => {
    process.env.SPEC_TOKEN = 'hush';
    const { stdout } = await written('({token = process.env.SPEC_TOKEN}) => {}').invoke(['-h']);
    delete process.env.SPEC_TOKEN;
    expect(stdout).to.include('(env: SPEC_TOKEN)').and.not.include('hush');
  });

  it('lines descriptions up after a name of wide characters', async () => {
    const { stdout } = await written('(名前 /* 宛先 */, id /* key */) => {}').invoke(['--help']);
    expect(stdout).to.include('args:\n  名前        宛先\n  id          key\n');
  });

  for (const [source, line] of [
    ['(function (name) {}).bind(null)', ['x']],
    ['function (_x, _x2) { return inner.apply(this, arguments) }', ['--help']],
  ]) {
    it(`points to signature for ${source}`, async () => {
      const { error, exitCode, stdout } = await written(source).invoke(line);
      expect({ exitCode, stdout }).to.deep.equal({ exitCode: 1, stdout: '' });
      expect(error.name).to.equal('DefinitionError');
      expect(error.message).to.include('signature').and.not.include('_x');
    });
  }
});
