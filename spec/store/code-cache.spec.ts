import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { LOADED_PARTS } from '../support/loaded.js';
import { folderWith, node, project, root } from '../support/project.js';

// Reports, for each of fncli's scripts, whether V8 was given stored code and whether it accepted it.
const SPY = `const vm = require('node:vm');
const compiled = {};
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const name = /([\\w-]+)\\.c?js$/.exec(options.filename)[1];
    compiled[name] = !options.cachedData ? 'source' : this.cachedDataRejected ? 'rejected' : 'stored';
  }
};
process.on('exit', () => console.log(JSON.stringify(compiled)));`;

const greeter = (config = '{}') =>
  `import fncli from 'fncli';\nfncli((name, { times = 1 }) => console.log(name.repeat(times)), ${config});\n`;

function program(files = {}) {
  const cwd = project({ 'cli.js': greeter(), 'spy.cjs': SPY, ...files });
  const directory = join(cwd, 'cache/fncli');
  const codeFiles = () =>
    (fs.existsSync(directory) ? fs.readdirSync(directory) : [])
      .filter((name) => name.endsWith('.code'))
      .map((name) => join(directory, name));

  /** Checks that the program works and prints nothing else. Returns where each script came from. */
  function run({ flags = [], env = {}, file = 'cli.js' } = {}) {
    const { status, stdout, stderr } = node(
      [...flags, '-r', './spy.cjs', file, 'ab', '--times', '2'],
      { cwd, env: { XDG_CACHE_HOME: join(cwd, 'cache'), ...env } },
    );
    const [output, report] = stdout.split('\n');
    expect({ status, stderr, output }).to.eql({ status: 0, stderr: '', output: 'abab' });
    return JSON.parse(report);
  }
  return { cwd, directory, codeFiles, run };
}

const STORED = { 'fncli-core': 'stored' };
const COMPILED = { 'fncli-core': 'source' };
const FIRST_RUN = { ...COMPILED, reader: 'source' };

describe('the code cache', () => {
  it('serves later runs, including the first after an edit, and then stops writing', () => {
    const { cwd, run, codeFiles } = program();
    expect(run()).to.eql(FIRST_RUN);
    fs.appendFileSync(join(cwd, 'cli.js'), '\n');
    expect(run()).to.eql({ ...STORED, reader: 'stored' });
    expect(run()).to.eql(STORED);
    const stamps = () => codeFiles().map((path) => fs.statSync(path).ctimeMs);
    const before = stamps();
    run();
    expect(stamps()).to.eql(before).and.have.length(2);
  });

  it('grows when a run uses a feature that earlier runs did not', () => {
    const { cwd, run, codeFiles } = program();
    run();
    run();
    const size = () => codeFiles().reduce((sum, path) => sum + fs.statSync(path).size, 0);
    const before = size();
    node(['-r', './spy.cjs', 'cli.js', '--help'], {
      cwd,
      env: { XDG_CACHE_HOME: join(cwd, 'cache') },
    });
    expect(size()).to.be.above(before + 10_000);
  });

  it('is written before a command that exits the process', () => {
    const exits = greeter().replace('console.log(name.repeat(times))', '($&, process.exit())');
    const { run } = program({ 'cli.js': exits });
    run();
    expect(run()).to.eql(STORED);
  });

  describe('is not run, and is replaced, when its file', () => {
    let subject;
    before(() => (subject = program()).run());

    const edit = (change) => (path) => fs.writeFileSync(path, change(fs.readFileSync(path)));
    const flipBit = (fraction) =>
      edit((bytes) => ((bytes[Math.floor((bytes.length - 1) * fraction)] ^= 1), bytes));
    const faults = {
      'is empty': edit(() => ''),
      'lacks its last bytes': edit((bytes) => bytes.subarray(0, -8)),
      'is cut short at an odd length': edit((bytes) => bytes.subarray(0, 1001)),
      'has a wrong bit in the code': flipBit(0.3),
      'has a wrong last bit': flipBit(1),
      'has a block of zeros': edit((bytes) => (bytes.subarray(4096, 8192).fill(0), bytes)),
      'had a word replaced throughout': edit((bytes) =>
        Buffer.from(bytes.toString('latin1').replaceAll('string', 'strinG'), 'latin1'),
      ),
      'was written for another script or build': flipBit(0),
    };
    if (process.platform !== 'win32')
      faults['can be written by others'] = (path) => fs.chmodSync(path, 0o666);
    // Only root can give a file away.
    if (process.geteuid?.() === 0)
      faults['belongs to another user'] = (path) => fs.chownSync(path, 12345, 12345);

    for (const [fault, cause] of Object.entries(faults)) {
      it(fault, () => {
        subject.codeFiles().forEach(cause);
        expect(subject.run()).to.eql(COMPILED);
        expect(subject.run()).to.eql(STORED);
      });
    }
  });

  it("is not used in another user's directory", function () {
    if (process.geteuid?.() !== 0) this.skip();
    const { run, directory } = program();
    run();
    fs.chownSync(directory, 12345, 12345);
    expect(run()).to.eql(FIRST_RUN);
  });

  it('is separate for each Node.js version and set of flags', () => {
    const { run } = program({
      'version.cjs': `if (process.env.VERSION) Object.defineProperty(process, 'version', { value: process.env.VERSION });`,
    });
    const flags = ['-r', './version.cjs'];
    run({ flags });
    expect(run({ flags, env: { VERSION: 'v99.0.0' } })).to.eql(COMPILED);
    expect(run({ flags: [...flags, '--no-opt'] })).to.eql(COMPILED);
    expect(run({ flags, env: { NODE_OPTIONS: '--max-old-space-size=300' } })).to.eql(COMPILED);
    expect(run({ flags })).to.eql(STORED);
  });

  it('is left to V8 to reject after a flag was set at run time', () => {
    const { run } = program({
      'flag.cjs': `if (process.env.FLAG) require('node:v8').setFlagsFromString(process.env.FLAG);`,
    });
    const flags = ['-r', './flag.cjs'];
    run({ flags });
    expect(run({ flags, env: { FLAG: '--no-opt' } })).to.eql({ 'fncli-core': 'rejected' });
  });

  it('is not run after the package was patched, even at the same length', () => {
    const cwd = folderWith({ 'cli.mjs': greeter() });
    const installed = join(cwd, 'node_modules/fncli');
    for (const name of ['dist', 'package.json'])
      fs.cpSync(join(root, name), join(installed, name), { recursive: true });
    const help = () => node(['cli.mjs', '--help'], { cwd }).stdout;
    expect(help()).to.include('Show this help');
    const core = join(installed, 'dist/fncli-core.cjs');
    fs.writeFileSync(core, fs.readFileSync(core, 'utf8').replace('Show this', 'Read this'));
    expect(help()).to.include('Read this help');
  });

  it('is neither read nor written with FNCLI_CACHE=0, coverage or the permission model', () => {
    const { cwd, run, codeFiles } = program();
    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    run({ env: { FNCLI_CACHE: '0' } });
    run({ env: { NODE_V8_COVERAGE: join(cwd, 'coverage') } });
    run({ flags: [permission, '--allow-fs-read=*', '--allow-fs-write=*', '--no-warnings'] });
    expect(codeFiles()).to.eql([]);
    run();
    expect(run({ env: { FNCLI_CACHE: '0' } })).to.eql(FIRST_RUN);
    expect(run({ env: { NODE_V8_COVERAGE: join(cwd, 'coverage') } })).to.eql(COMPILED);
  });

  it('is read but not written under cache: false', () => {
    const { run, directory } = program({ 'off.js': greeter('{ cache: false }') });
    run({ file: 'off.js' });
    expect(fs.existsSync(directory)).to.equal(false);
    run();
    expect(run({ file: 'off.js' })).to.eql({ ...STORED, reader: 'stored' });
  });
});

describe('the loader', () => {
  it('loads the TypeScript parser only for TypeScript', () => {
    const report = `process.on('exit', () => console.log(${LOADED_PARTS}.join()));`;
    const typed = "import fncli from 'fncli/typed';\nfncli((n: number) => {});";
    const cwd = project({ 'a.js': greeter(), 'b.ts': typed, 'report.cjs': report }, ['tsx']);
    const loaded = (...args) => node(['-r', './report.cjs', ...args, '1'], { cwd }).stdout;
    expect(loaded('a.js')).to.equal('1\nreader\n');
    expect(loaded('--import', 'tsx', 'b.ts')).to.include('reader,typescript-parser');
  });

  it('gives every entry point the same core, by import and by require', () => {
    const cwd = project({
      'a.cjs': `import('fncli/typed').then((typed) => console.log(typed.UsageError === require('fncli').UsageError));`,
    });
    expect(node(['a.cjs'], { cwd }).stdout).to.equal('true\n');
  });

  it("uses the console and process of a sandbox such as Jest's", () => {
    const cwd = project({
      'sandbox.cjs': `const { readFileSync } = require('node:fs');
        const printed = [];
        const fake = Object.create(process, { exitCode: { value: 0, writable: true } });
        const globals = { console: { error: (text) => printed.push(text) }, process: fake, Buffer, URL, setImmediate };
        const filename = require.resolve('fncli');
        globals.module = { filename, path: require('node:path').dirname(filename), paths: [] };
        const call = "module.exports((name) => {}, { argv: ['node', 'cli', '--bad'] })";
        require('node:vm').runInNewContext(readFileSync(filename, 'utf8') + call, globals).then(() => {
          console.log(printed.length, fake.exitCode, process.exitCode);
        });`,
    });
    expect(node(['sandbox.cjs'], { cwd })).to.eql({
      status: 0,
      stdout: '1 2 undefined\n',
      stderr: '',
    });
  });

  it('works where code generation from strings is disallowed', () => {
    const flags = ['--disallow-code-generation-from-strings'];
    expect(program().run({ flags })).to.eql(FIRST_RUN);
  });
});
