// The two programs of fixtures/portable, installed beside the packed package, and what they must do.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fixture, folderWith, root, spawn } from './project.js';
import { tool } from './runtimes.js';

export const LINES = [
  '--help',
  'scale --help',
  'db migrate --help',
  'resize 3 south --tier paid -vw --no-color --limit 5 --timeout 1.5',
  'scale 3 --tier paid --port 70000',
  'db migrate 2 --mode fast --skip 1 --skip 2',
  'cache prune --days 7',
];

/** Runs a process without blocking, so that several can share the machine's cores. */
export const run = (command, args, cwd, env = {}) =>
  new Promise((resolve) => {
    const options = {
      cwd,
      env: { ...process.env, PORT: '', NO_COLOR: '1', ...env },
      timeout: 120_000,
    };
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.end();
  });

export async function succeed(command, args, cwd) {
  const { status, stdout, stderr } = await run(command, args, cwd);
  expect(status, stdout + stderr).to.equal(0);
}

let unpacked;

function packedPackage() {
  if (unpacked) return unpacked;
  const cwd = folderWith();
  const packed = spawn('npm', ['pack', '--ignore-scripts', '--pack-destination', cwd], {
    cwd: root,
  });
  expect(packed.status, packed.stderr).to.equal(0);
  spawn('tar', ['-xzf', readdirSync(cwd)[0]], { cwd });
  return (unpacked = join(cwd, 'package'));
}

/** A project outside the checkout with `files`, and the packed package installed. */
export function installed(files = {}) {
  const manifest = { type: 'module', dependencies: { fncli: '*' } };
  const folder = folderWith({ 'package.json': JSON.stringify(manifest), ...files });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  cpSync(packedPackage(), join(folder, 'node_modules/fncli'), { recursive: true });
  return folder;
}

/** A project with one of the programs, `js` or `ts`, in src/. */
export function portable(language) {
  const cwd = installed();
  cpSync(fixture(`portable/${language}`), join(cwd, 'src'), { recursive: true });
  return { cwd, language, entry: `src/cli.${language}` };
}

export const embed = ({ cwd, entry }, built) =>
  succeed(process.execPath, ['node_modules/fncli/dist/bin.js', 'embed', entry, built], cwd);

export function remove({ cwd }, ...names) {
  for (const name of names) rmSync(join(cwd, name), { recursive: true });
}

/** What a program does with each line. */
export const outcomes = ({ cwd }, [command, ...args], lines = LINES, env = {}) =>
  Promise.all(lines.map((line) => run(command, [...args, ...line.split(' ')], cwd, env)));

const references = {};

/** What a program does where nothing is lost: run as written, by Node.js 24. */
export function reference(language) {
  if (references[language]) return references[language];
  const program = portable(language);
  return (references[language] = outcomes(program, [tool('node'), program.entry]));
}

export async function expectSame(program, command, lines = LINES, env = {}) {
  const all = await reference(program.language);
  const expected = lines.map((line) => all[LINES.indexOf(line)]);
  expect(await outcomes(program, command, lines, env)).to.deep.equal(expected);
}

export function expectRefusal({ status, stdout, stderr }) {
  expect({ status, stdout }, stderr).to.deep.equal({ status: 1, stdout: '' });
  // A runtime may quote the library's code, so only the line of the message itself counts.
  const message = stderr
    .split('\n')
    .filter((line) => /^[\w$ [\]]{0,30}(?:Error]?|error): /.test(line));
  expect(message.join('\n'), stderr.slice(-2000)).to.include('`fncli embed');
}

export async function expectRefused(program, command) {
  for (const outcome of await outcomes(program, command, [LINES[1], LINES[5]])) {
    expectRefusal(outcome);
  }
}
