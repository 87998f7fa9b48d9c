// Gives a run its own variables and standard input.
import { builtin } from '../system/builtin.js';
import { replace } from './replace.js';
import type { Undo } from './replace.js';

export type Env = Readonly<Record<string, string | undefined>>;

function assign(env: Env): void {
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) delete process.env[name];
    else if (process.env[name] !== value) process.env[name] = value;
  }
}

/** The real environment changes, so that children and `os.homedir()` see it too. */
export function giveEnv(env: Env): Undo {
  const before = { ...process.env };
  assign(env);
  return () =>
    assign({
      ...Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined])),
      ...before,
    });
}

export function giveStdin(given: string | Uint8Array): Undo {
  const fs = builtin('node:fs');
  const { readFileSync } = fs;
  const stdin = Object.assign(new (builtin('node:stream').PassThrough)(), { fd: 0 });
  stdin.end(Buffer.from(given));
  function readFile(...[path, options]: Parameters<typeof readFileSync>): string | Buffer {
    if (path !== 0 && path !== '/dev/stdin') return readFileSync(path, options);
    const bytes = Buffer.from(given);
    const encoding = typeof options === 'string' ? options : options?.encoding;
    return encoding ? bytes.toString(encoding) : bytes;
  }
  return replace([
    [process, 'stdin', stdin],
    [fs, 'readFileSync', readFile],
  ]);
}
