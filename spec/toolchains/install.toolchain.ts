// The package as a user gets it. These clone the checkout, so they test what is committed.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { folderWith, node, root, spawn } from '../support/project.js';

const tool = (name) => join(root, 'node_modules/.bin', name);
// Under `npm run`, these point a nested npm back at this checkout.
const env = { npm_config_local_prefix: undefined, npm_config_prefix: undefined, NO_COLOR: '1' };

/** The output of a command that must succeed. */
function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawn(command, args, { cwd, env, timeout: 600_000 });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout;
}

function clone() {
  const folder = folderWith();
  run(folder, 'git', 'clone', '--quiet', root, '.');
  return folder;
}

const USER = {
  'package.json': '{ "name": "user", "version": "3.2.1", "private": true }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      exactOptionalPropertyTypes: true,
      module: 'nodenext',
      target: 'es2022',
      checkJs: true,
      sourceMap: true,
      outDir: 'out',
      rootDir: '.',
      types: ['node'],
      typeRoots: ['types'],
    },
    include: ['*.cjs', '*.mts', '*.cts'],
  }),
  'plain.cjs': `const fncli = require('fncli');
/** @type {import('fncli').Config} */
const config = { version: true };
fncli(function (
  // Repeat a word
  word = '',
  { times = 1 },
) {
  if (times < 0) throw new fncli.UsageError('too few');
  console.log(word.repeat(times));
}, config);
`,
  'strict.mts': `import fncli, { command, introspect, parse, UsageError } from 'fncli';
import type { CommandInfo, Config, Parsed, UsageErrorCode } from 'fncli';
import { invoke } from 'fncli/testing';

const add = (a = 0, { b = 1 }: { b?: number }): number => a + b;
const config: Config = { params: { b: { min: 0 } } };
const sum: number | undefined = await fncli(add, config);
const parsed: Parsed = await parse({ add: command(add, { aliases: 'plus' }) }, ['plus', '1']);
const info: CommandInfo = introspect(add);
const code: UsageErrorCode = new UsageError('no').code;
console.log(sum, parsed.command, info.arguments[0]?.type, code, (await invoke(add, ['x'])).exitCode);

// @ts-expect-error
export const wrong: Config = { verison: '1' };
`,
  'typed.mts': `import fncli from 'fncli/typed';
await fncli((replicas: number, { tier }: { tier: 'free' | 'paid' }) => console.log(replicas + 1, tier));
`,
  'required.cts': `import fncli = require('fncli');
import testing = require('fncli/testing');
const config: fncli.Config = { name: 'required' };
const error: fncli.UsageError = new fncli.UsageError('no');
testing.invoke(() => error.code, [], config).then(({ result }) => console.log(result));
`,
};

describe('the package', function () {
  this.timeout(900_000);
  let checkout;
  let firstStart;
  let tarball;

  before(() => {
    checkout = clone();
    firstStart = run(checkout, 'npm', 'start', '--silent', '--', 'World', '--shout');
    const packed = folderWith();
    run(checkout, 'npm', 'pack', '--pack-destination', packed);
    tarball = join(packed, readdirSync(packed)[0]);
  });

  it('sets a fresh clone up and runs the greeter on npm start', () => {
    expect(firstStart).to.equal('HELLO, WORLD!\n');
    expect(run(checkout, 'git', 'status', '--porcelain')).to.equal('');
  });

  it('has nothing that publint reports', () => {
    expect(run(root, tool('publint'), 'run', tarball, '--strict')).to.include('All good');
  });

  it('has nothing that @arethetypeswrong/cli reports', () => {
    const report = run(root, tool('attw'), tarball, '--no-definitely-typed');
    expect(report).to.include('No problems found');
  });

  for (const [how, address] of [
    ['a tarball', () => tarball],
    ['a git URL', () => `git+${pathToFileURL(clone())}`],
  ]) {
    describe(`installed from ${how}`, () => {
      let cwd;
      let warnings;
      before(() => {
        cwd = folderWith(USER);
        const args = ['install', '--no-audit', '--no-fund', address()];
        const { status, stderr } = spawn('npm', args, { cwd, env, timeout: 600_000 });
        expect(status, stderr).to.equal(0);
        warnings = stderr;
        symlinkSync(join(root, 'node_modules/@types'), join(cwd, 'types'));
      });

      it('brings no other package, and none of its sources', () => {
        const { packages } = JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8'));
        expect(Object.keys(packages)).to.deep.equal(['', 'node_modules/fncli']);
        expect(existsSync(join(cwd, 'node_modules/fncli/lib'))).to.equal(false);
      });

      it('names no script, and makes npm warn of none', () => {
        const manifest = JSON.parse(
          readFileSync(join(cwd, 'node_modules/fncli/package.json'), 'utf8'),
        );
        expect(manifest).to.include({ name: 'fncli' }).and.not.have.property('scripts');
        expect(warnings).not.to.include('fncli@');
      });

      it('runs a CommonJS program', () => {
        const output = (...words) => node(['plain.cjs', ...words], { cwd }).stdout;
        expect(output('ab', '--times', '2')).to.equal('abab\n');
        expect(output('--help')).to.include('Repeat a word');
        expect(output('--version')).to.equal('3.2.1\n');
      });

      it('type-checks CommonJS and strict TypeScript, and runs what that builds', () => {
        run(cwd, tool('tsc'));
        const output = (...words) => run(cwd, process.execPath, ...words);
        expect(output('out/strict.mjs', '2', '-b', '3')).to.equal("5 [ 'add' ] number usage 2\n");
        expect(output('out/typed.mjs', '2', '--tier', 'paid')).to.equal('3 paid\n');
        expect(output('out/required.cjs')).to.equal('usage\n');
      });

      it('gives the fncli program', () => {
        expect(run(cwd, 'node_modules/.bin/fncli', '--help')).to.match(/^usage: fncli /);
      });
    });
  }
});
