// Captures what one run prints and how it exits, so that runs at the same time are kept apart.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { builtin } from '../system/builtin.js';
import { unwind, unwound } from './exit.js';
import { replace } from './replace.js';
import type { Undo } from './replace.js';

export interface Captured<T> {
  stdout: string;
  stderr: string;
  /** What the function gave to `process.exit` or `process.exitCode`. */
  exitCode: number;
  /** Absent after `process.exit`. */
  value?: T;
}

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method>;
type Stream = 'stdout' | 'stderr';

interface Capture {
  console: Methods;
  write(stream: Stream, chunk: unknown, encoding?: unknown): void;
  exit(code: unknown): never;
  /** The run is over, so what it left running prints as any other code does. */
  over?: boolean;
}

const METHODS =
  'log info debug warn error trace dir table assert group groupCollapsed groupEnd'.split(' ');

let storage: AsyncLocalStorage<Capture> | undefined;
let running = 0;
/** Of the process before any run. A run that starts later could see another's code. */
let before: typeof process.exitCode;
let restore: Undo;

function current(): Capture | undefined {
  const capture = storage?.getStore();
  return capture?.over ? undefined : capture;
}

/** Whether this code is part of a run that is being captured. */
export const isCaptured = (): boolean => current() !== undefined;

/** A method that does `instead` within a run, and otherwise what it always did. */
function diverted(
  holder: object,
  name: string,
  instead: (capture: Capture, ...args: unknown[]) => unknown,
): [object, string, Method] {
  const original = (holder as Methods)[name]!;
  const method: Method = (...args) => {
    const capture = current();
    return capture ? instead(capture, ...args) : original.apply(holder, args);
  };
  return [holder, name, method];
}

function divert(): Undo {
  return replace([
    ...METHODS.map((name) =>
      diverted(console, name, (capture, ...args) => capture.console[name]!(...args)),
    ),
    ...(['stdout', 'stderr'] as const).map((stream) =>
      diverted(process[stream], 'write', (capture, chunk, ...rest) => {
        capture.write(stream, chunk, rest[0]);
        const done = rest.at(-1);
        if (typeof done === 'function') queueMicrotask(() => done());
        return true;
      }),
    ),
    diverted(process, 'exit', (capture, code) => capture.exit(code)),
  ]);
}

function consoleInto(write: Capture['write']): Methods {
  const sink = (stream: Stream): NodeJS.WritableStream =>
    new (builtin('node:stream').Writable)({
      write: (chunk, _encoding, done) => done(void write(stream, chunk)),
    });
  const { Console } = builtin('node:console');
  return new Console({
    stdout: sink('stdout'),
    stderr: sink('stderr'),
    colorMode: false,
  }) as unknown as Methods;
}

/** What `process.exitCode` was set to since the runs began, which is undone. */
function takeExitCode(): number {
  const { exitCode } = process;
  if (exitCode === before) return 0;
  // Bun keeps the old code when it is given undefined.
  process.exitCode = before ?? ('Bun' in globalThis ? 0 : undefined);
  return Number(exitCode ?? 0);
}

/** Runs `work` until it ends or exits, and then puts everything back. */
export async function capturing<T>(work: () => Promise<T>): Promise<Captured<T>> {
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let exited: number | undefined;
  let onExit: (value?: undefined) => void;
  const exiting = new Promise<undefined>((resolve) => (onExit = resolve));
  const write: Capture['write'] = (stream, chunk, encoding) => {
    // A `catch` block may see the exit and print, which the real program never would.
    if (exited !== undefined) return;
    chunks[stream].push(
      Buffer.from(
        chunk as string,
        typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined,
      ),
    );
  };
  const capture: Capture = {
    console: consoleInto(write),
    write,
    exit(code) {
      exited ??= Number(code ?? takeExitCode());
      onExit();
      return unwind(exited);
    },
  };

  storage ??= new (builtin('node:async_hooks').AsyncLocalStorage)();
  if (running++ === 0) [before, restore] = [process.exitCode, divert()];
  try {
    const value = await Promise.race([exiting, storage.run(capture, work)]);
    const exitCode = takeExitCode();
    if (exited !== undefined) {
      // What the exit threw is still on its way out.
      await unwound();
      takeExitCode();
    }
    const [stdout, stderr] = [`${Buffer.concat(chunks.stdout)}`, `${Buffer.concat(chunks.stderr)}`];
    return exited === undefined
      ? { stdout, stderr, exitCode, value }
      : { stdout, stderr, exitCode: exited };
  } finally {
    capture.over = true;
    if (--running === 0) restore();
  }
}
