// Replaces the environment variables and standard input for one run.
import { builtin } from '../system/builtin.js';
import { replaceProperties, type Undo } from './replace.js';

type Env = Readonly<Record<string, string | undefined>>;

function applyEnv(env: Env): void {
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) delete process.env[name];
    else if (process.env[name] !== value) process.env[name] = value;
  }
}

/** Changes the real environment, so that child processes and `os.homedir()` see it too. */
export function replaceEnv(env: Env): Undo {
  const original = { ...process.env };
  applyEnv(env);
  return () => {
    for (const name in process.env) if (!Object.hasOwn(original, name)) delete process.env[name];
    applyEnv(original);
  };
}

export function replaceStdin(content: string | Uint8Array): Undo {
  const fs = builtin('node:fs');
  const { readFileSync } = fs;
  const stdin = Object.assign(new (builtin('node:stream').PassThrough)(), { fd: 0 });
  stdin.end(Buffer.from(content));
  function readFile(...[path, options]: Parameters<typeof readFileSync>): string | Buffer {
    if (path !== 0 && path !== '/dev/stdin') return readFileSync(path, options);
    const bytes = Buffer.from(content);
    const encoding = typeof options === 'string' ? options : options?.encoding;
    return encoding ? bytes.toString(encoding) : bytes;
  }
  return replaceProperties([
    [process, 'stdin', stdin],
    [fs, 'readFileSync', readFile],
  ]);
}
