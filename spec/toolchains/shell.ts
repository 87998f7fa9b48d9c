// A real shell in a terminal of its own, with the program `ship` installed.
import { symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { fixture, folderWith, spawn } from '../support/project.js';

const FILES = ['notes one.txt', 'odd:name.txt', 'pics/cat.png', 'picture.txt', 'bin/.keep'];

/** A shell in tmux, whose socket, home and working folder are all one new folder. */
export function terminal(start) {
  const home = folderWith(Object.fromEntries(FILES.map((name) => [name, ''])));
  symlinkSync(fixture('completion/ship.js'), join(home, 'bin/ship'));
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: join(home, '.config'),
    XDG_DATA_HOME: join(home, '.data'),
    INPUTRC: '/dev/null',
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
    SHIP_BANNER: '1',
    LC_ALL: 'C.UTF-8',
    PATH: [join(home, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter),
  };
  // fish would otherwise index every man page in the background.
  spawn('mkdir', [
    '-p',
    join(home, '.data/fish/generated_completions'),
    join(home, '.config/fish/completions'),
  ]);
  const tmux = (...args) =>
    spawn('tmux', ['-u', '-f', '/dev/null', '-S', join(home, '.tmux'), ...args], {
      env,
      cwd: home,
    });
  const started = tmux('new-session', '-d', '-x', '120', '-y', '40', 'env', ...start.split(' '));
  expect(started.stderr).to.equal('');
  const screen = () => tmux('capture-pane', '-p', '-J').stdout;
  const type = (text) =>
    tmux('send-keys', '-H', ...[...Buffer.from(text)].map((byte) => byte.toString(16)));
  async function until(test) {
    for (let tries = 0; tries < 600 && !test(screen()); tries++) await sleep(25);
    expect(test(screen()), screen()).to.equal(true);
    return screen();
  }
  let count = 0;
  /** Empties the line, runs `commands` and waits for an empty screen. */
  async function run(commands = 'true') {
    type(`\x05\x15${commands}; printf '\\033[H\\033[2J%s\\n' ready${++count}\r`);
    await until((text) => new RegExp(`^ready${count}\\s+> *$`, 'm').test(text));
  }
  /** Runs `--completion install`, and returns the line that it asks the user to add, if any. */
  function install(shell) {
    const words = ['--completion', 'install', shell];
    const { status, stdout } = spawn(join(home, 'bin/ship'), words, { env });
    expect(status).to.equal(0);
    return /^ {2}(.*)/m.exec(stdout)?.[1] ?? 'true';
  }
  return { home, env, install, type, until, run, close: () => tmux('kill-session') };
}
