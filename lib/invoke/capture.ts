// Captures the output and exit code of one run, separately from other runs at the same time.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { builtin } from '../system/builtin.js';
import { simulateExit, exitSuppressed } from './exit.js';
import { replaceProperties, type Undo } from './replace.js';
import { recordListeners, RunListeners } from './streams.js';

export interface Captured<T> {
  stdout: string;
  stderr: string;
  /** The code that the function passed to `process.exit` or assigned to `process.exitCode`. */
  exitCode: number;
  /** What the work returned. It is absent after `process.exit`. */
  value?: T;
}

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method>;
type Stream = 'stdout' | 'stderr';

interface RunCapture {
  console: Methods;
  write(stream: Stream, chunk: unknown, encoding?: unknown): void;
  exit(code: unknown): never;
  listeners: RunListeners;
  /** Set when the run ends. Output from its leftover timers is no longer captured. */
  finished?: boolean;
}

const STREAMS: Stream[] = ['stdout', 'stderr'];
const CONSOLE_METHODS =
  'log info debug warn error trace dir table assert group groupCollapsed groupEnd'.split(' ');

let storage: AsyncLocalStorage<RunCapture> | undefined;
let activeRuns = 0;
/** Saved before the first of several concurrent runs, since a later one could see another's. */
let originalExitCode: typeof process.exitCode;
let restore: Undo;

function currentCapture(): RunCapture | undefined {
  const capture = storage?.getStore();
  return capture?.finished ? undefined : capture;
}

/** Whether the caller is running inside a captured run. */
export const isCaptured = (): boolean => currentCapture() !== undefined;

/** Builds a replacement that calls `instead` inside a run, and the original method outside. */
function interceptor(
  owner: object,
  name: string,
  instead: (capture: RunCapture, ...args: unknown[]) => unknown,
): [object, string, Method] {
  const original = (owner as Methods)[name]!;
  const method: Method = (...args) => {
    const capture = currentCapture();
    return capture ? instead(capture, ...args) : original.apply(owner, args);
  };
  return [owner, name, method];
}

function streamInterceptors(name: Stream): [object, string, Method][] {
  const stream = process[name];
  function write(capture: RunCapture, ...args: unknown[]): boolean {
    const done = typeof args.at(-1) === 'function' ? (args.pop() as Method) : undefined;
    capture.write(name, args[0] ?? '', args[1]);
    if (done) queueMicrotask(() => done());
    return true;
  }
  function close({ listeners }: RunCapture, ...event: [string, ...unknown[]]): unknown {
    queueMicrotask(() => {
      listeners.emit(stream, ...event);
      listeners.emit(stream, 'close');
    });
    return stream;
  }
  return [
    interceptor(stream, 'write', write),
    interceptor(
      stream,
      'end',
      (capture, ...args) => write(capture, ...args) && close(capture, 'finish'),
    ),
    interceptor(stream, 'destroy', (capture, error) =>
      error ? close(capture, 'error', error) : close(capture, 'close'),
    ),
  ];
}

function interceptProcess(): Undo {
  const undos = [
    replaceProperties([
      ...CONSOLE_METHODS.map((name) =>
        interceptor(console, name, (capture, ...args) => capture.console[name]!(...args)),
      ),
      ...STREAMS.flatMap(streamInterceptors),
      interceptor(process, 'exit', (capture, code) => capture.exit(code)),
    ]),
    ...STREAMS.map((name) => recordListeners(process[name], () => currentCapture()?.listeners)),
  ];
  return () => undos.forEach((undo) => undo());
}

function consoleWritingTo(write: RunCapture['write']): Methods {
  const sink = (stream: Stream): NodeJS.WritableStream =>
    new (builtin('node:stream').Writable)({
      write: (chunk, _encoding, done) => done(void write(stream, chunk)),
    });
  const { Console } = builtin('node:console');
  const options = { stdout: sink('stdout'), stderr: sink('stderr'), colorMode: false };
  return new Console(options) as unknown as Methods;
}

/** Returns the `process.exitCode` that a run has set, and restores the original one. */
function takeExitCode(): number {
  const { exitCode } = process;
  if (exitCode === originalExitCode) return 0;
  // Bun keeps the old code when it is given undefined.
  process.exitCode = originalExitCode ?? ('Bun' in globalThis ? 0 : undefined);
  return Number(exitCode ?? 0);
}

/** Runs `work` until it returns or calls `process.exit`, and then restores the process. */
export async function captureRun<T>(work: () => Promise<T>): Promise<Captured<T>> {
  const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let exited: number | undefined;
  let onExit: (value?: undefined) => void;
  const exiting = new Promise<undefined>((resolve) => (onExit = resolve));
  const write: RunCapture['write'] = (stream, chunk, encoding) => {
    // A `catch` block may catch the simulated exit and print, which a real exit would prevent.
    if (exited !== undefined) return;
    const charset = typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined;
    chunks[stream].push(Buffer.from(chunk as string, charset));
  };
  const capture: RunCapture = {
    console: consoleWritingTo(write),
    write,
    listeners: new RunListeners(),
    exit(code) {
      exited ??= Number(code ?? takeExitCode());
      onExit();
      return simulateExit(exited);
    },
  };

  storage ??= new (builtin('node:async_hooks').AsyncLocalStorage)();
  if (activeRuns++ === 0) [originalExitCode, restore] = [process.exitCode, interceptProcess()];
  try {
    const value = await Promise.race([exiting, storage.run(capture, work)]);
    const exitCode = takeExitCode();
    if (exited !== undefined) {
      // The error thrown by the simulated exit is still propagating.
      await exitSuppressed();
      takeExitCode();
    }
    const [stdout, stderr] = [`${Buffer.concat(chunks.stdout)}`, `${Buffer.concat(chunks.stderr)}`];
    if (exited !== undefined) return { stdout, stderr, exitCode: exited };
    return { stdout, stderr, exitCode, value };
  } finally {
    capture.finished = true;
    capture.listeners.removeAll();
    if (--activeRuns === 0) restore();
  }
}
