// A program in a real terminal, which `script` provides, driven by keys.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

/**
 * Runs a shell line. Each step is a text to wait for, then the keys to press or a function to call.
 * The terminal's modes are printed after the line, so that a spec can see that they were restored.
 */
export async function inTerminal(line, steps, { cwd, env = {} }) {
  const whole = `stty cols 100 rows 30; trap : INT; ${line}; echo "exit $?"; stty -a`;
  const child = spawn('script', ['-qec', whole, '/dev/null'], {
    cwd,
    env: { ...process.env, SHELL: '/bin/sh', TERM: 'xterm', CI: undefined, ...env },
    timeout: 30_000,
    killSignal: 'SIGKILL',
  });
  const left = [...steps];
  let [raw, seen] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    raw += chunk;
    if (left.length === 0 || !stripVTControlCharacters(raw.slice(seen)).includes(left[0][0]))
      return;
    seen = raw.length;
    const [, keys] = left.shift();
    if (typeof keys === 'function') keys(child);
    else child.stdin.write(keys);
  });
  await once(child, 'close');
  const [screen, status, modes = ''] = stripVTControlCharacters(raw)
    .replaceAll('\r', '')
    .split(/exit (\d+)\n/);
  const cursorShown = raw.lastIndexOf('\x1b[?25h') >= raw.lastIndexOf('\x1b[?25l');
  const restored = cursorShown && / icanon /.test(modes) && / echo /.test(modes);
  return { screen, status: Number(status), restored };
}
