// Node.js for Windows, under a Wine of its own, with the packed package installed.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fixture, folderWith, root, spawn, writeFiles } from '../support/project.js';

const NODE = fixture('windows/node_modules/.conda/node.exe');
const home = folderWith();
const prefix = join(home, 'wine');
const WINE = {
  HOME: home,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: prefix,
  WINEARCH: 'win64',
  WINEDEBUG: '-all',
  // Wine would offer to download Mono and Gecko.
  WINEDLLOVERRIDES: 'mscoree=;mshtml=',
  DISPLAY: undefined,
  XDG_CACHE_HOME: undefined,
};

/** Runs a program to its end. Under Wine, node.exe cannot write to a pipe from Linux. */
function throughFiles(command, args, { cwd = home, env = {} } = {}) {
  const paths = ['stdout', 'stderr'].map((name) => join(folderWith(), name));
  const files = paths.map((path) => fs.openSync(path, 'w'));
  try {
    const options = { cwd, env: { ...WINE, ...env }, stdio: ['ignore', ...files] };
    const { status } = spawn(command, args, options);
    const [stdout, stderr] = paths.map((path) => fs.readFileSync(path, 'utf8'));
    return { status, stdout, stderr };
  } finally {
    files.forEach((file) => fs.closeSync(file));
  }
}

function must(command, ...args) {
  const { status, stdout, stderr } = throughFiles(command, args);
  expect(status, `${command}: ${stdout}${stderr}`).to.equal(0);
}

let tarball;

function startWine() {
  const packed = spawn('npm', ['pack', '--ignore-scripts', '--pack-destination', home], {
    cwd: root,
  });
  expect(packed.status, packed.stderr).to.equal(0);
  tarball = join(home, packed.stdout.trim().split('\n').at(-1));
  fs.mkdirSync(prefix);
  // A server that stays cuts each start from many seconds to about one. It ends by itself when a
  // run is interrupted.
  must('wineserver', '-p60');
  must('wineboot', '-i');
  must('winecfg', '-v', 'win10');
}

/** Ends the server of this prefix, and no other. */
function stopWine() {
  throughFiles('wineserver', ['-k']);
  throughFiles('wineserver', ['-w']);
}

before(startWine);
after(stopWine);

/** A path on drive C, as Linux sees it. */
export const onLinux = (path) => join(prefix, 'drive_c', path.slice(3).replaceAll('\\', '/'));

let count = 0;

/**
 * A project in a folder with spaces, parentheses and other letters, whose texts have CRLF.
 * `packages` are folders to copy into its node_modules.
 */
export function windowsProject(files, packages = []) {
  const path = `C:\\Program Files (x86)\\Zoë's données 工具 ${++count}`;
  const folder = onLinux(path);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      const saved = typeof content === 'string' ? content.replaceAll('\n', '\r\n') : content;
      writeFiles(folder, { [name]: saved });
    }
  };
  write({ 'package.json': '{ "type": "module", "version": "4.5.6" }\n', ...files });
  const installed = join(folder, 'node_modules/fncli');
  fs.mkdirSync(installed, { recursive: true });
  must('tar', 'xzf', tarball, '--strip-components=1', '-C', installed);
  for (const from of packages) {
    const to = join(folder, from.slice(from.lastIndexOf('node_modules/')));
    fs.cpSync(from, to, { recursive: true });
  }
  const node = (words, env = {}) =>
    throughFiles('wine', [NODE, '--no-warnings', ...words], { cwd: folder, env });
  const fncli = (...words) => node(['node_modules\\fncli\\dist\\bin.js', ...words]);
  return { path, folder, write, node, fncli };
}

/** What a run that must succeed has printed, as JSON. */
export function printed({ status, stdout, stderr }) {
  expect({ status, stderr }, stdout).to.deep.equal({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** The message of a run that must end in a usage error. */
export function refusal({ status, stdout, stderr }) {
  expect({ status, stdout }, stderr).to.deep.equal({ status: 2, stdout: '' });
  return stderr;
}
