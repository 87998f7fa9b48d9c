// Captures the console for one run, so that runs at the same time keep their output apart.
import { builtin } from '../system/builtin.js';

export interface Output {
  stdout: string;
  stderr: string;
  /** What the function set `process.exitCode` to. */
  exitCode: number;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

const METHODS = 'log info debug warn error trace dir table assert group groupCollapsed groupEnd';

const current = new (builtin('node:async_hooks').AsyncLocalStorage)<Methods>();
let running = 0;
/** Of the process before any run. A run that starts later could see another's code. */
let before: typeof process.exitCode;
let restore = (): void => {};

function divert(): () => void {
  const methods = console as unknown as Methods;
  const saved = METHODS.split(' ').map((name) => [name, methods[name]!] as const);
  for (const [name, original] of saved) {
    methods[name] = (...args) => (current.getStore()?.[name] ?? original).apply(console, args);
  }
  return () => void Object.assign(console, Object.fromEntries(saved));
}

function consoleInto(output: Output): Methods {
  const sink = (name: 'stdout' | 'stderr'): NodeJS.WritableStream =>
    new (builtin('node:stream').Writable)({
      write(chunk, _encoding, done) {
        output[name] += chunk;
        done();
      },
    });
  const { Console } = builtin('node:console');
  const own = new Console({ stdout: sink('stdout'), stderr: sink('stderr'), colorMode: false });
  const methods = own as unknown as Methods;
  return Object.fromEntries(METHODS.split(' ').map((name) => [name, methods[name]!.bind(own)]));
}

/** Runs `work` with the console diverted, and puts `process.exitCode` back afterwards. */
export async function capturing<T>(work: () => Promise<T>): Promise<{ output: Output; value: T }> {
  const output = { stdout: '', stderr: '', exitCode: 0 };
  if (running++ === 0) [before, restore] = [process.exitCode, divert()];
  try {
    return { output, value: await current.run(consoleInto(output), work) };
  } finally {
    if (--running === 0) restore();
    if (process.exitCode !== before) {
      output.exitCode = Number(process.exitCode ?? 0);
      // Bun keeps the old code when it is given undefined.
      process.exitCode = before ?? ('Bun' in globalThis ? 0 : undefined);
    }
  }
}
