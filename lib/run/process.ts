// Reads this process's arguments and sets its exit code.
import { DefinitionError } from '../errors.js';
import { builtin } from '../system/builtin.js';
import { SIGNAL_EXIT_CODES } from '../system/signals.js';
import type { Config } from '../types.js';
import type { RunOutcome } from './context.js';
import { drained } from './host.js';
import { late } from './late.js';

/** The program's arguments. Under `node -e`, no script name comes before them in `process.argv`. */
export function processArgs({ argv }: Config): readonly string[] {
  if (argv) return argv.slice(2);
  const isEval = process.execArgv.some((flag) => /^(?:-e|-pe?|--eval|--print)(?:=|$)/.test(flag));
  // A worker thread inherits `-e`, but its own argv does include a script name.
  const lacksScriptName =
    isEval && !('Deno' in globalThis) && builtin('node:worker_threads').isMainThread;
  return process.argv.slice(lacksScriptName ? 1 : 2);
}

/** True while an error waits for output to drain. A closed pipe must not hide that error. */
let errorIsPending = false;

function onOutputError(error: NodeJS.ErrnoException): void {
  // EPIPE means that the reader has closed the pipe, as `head` does. That is not a failure.
  if (error.code === 'EPIPE') {
    // Ctrl-C ends the reader too, and then the command must be left to finish its clean-up.
    const isInterrupted = Object.values(SIGNAL_EXIT_CODES).includes(Number(process.exitCode));
    if (!errorIsPending && !isInterrupted) process.exit();
  } else if (process.stdout.listenerCount('error') === 1) throw error;
}

let pendingRuns = 0;
let isStalled = false;
let hasListeners = false;

/** Node.js exits with 0 when its event loop is empty, even if a command's promise never settled. */
function installListeners(): void {
  if (hasListeners) return;
  hasListeners = true;
  process.stdout.on('error', onOutputError);
  process.on('beforeExit', () => void (isStalled = pendingRuns > 0));
  process.on('exit', (code) => {
    if (!isStalled || pendingRuns === 0) return;
    console.error(
      'error: the command never finished: it is waiting for a promise that can never settle',
    );
    if (!code) process.exitCode = 1;
  });
}

async function prepareToThrow(error: unknown): Promise<void> {
  process.exitCode ||= 1;
  if (error instanceof DefinitionError) {
    // The message says where the mistake is. The stack would show only fncli's own frames.
    error.stack = String(error);
    // The error may be that the runtime is too old, and then it cannot load more of fncli.
    if ('getBuiltinModule' in process) late.interrupt().printPlainlyIfUncaught(error);
  }
  // An unhandled rejection ends the process at once, and output still queued would be lost.
  errorIsPending = true;
  await drained(process.stdout);
  await drained(process.stderr);
  errorIsPending = false;
}

/** Runs a program that owns this process, so that its outcome sets the exit code. */
export async function runAsProcess(start: () => Promise<RunOutcome>): Promise<unknown> {
  installListeners();
  pendingRuns++;
  try {
    const { exitCode, result } = await start();
    if (exitCode) process.exitCode = exitCode;
    return result;
  } catch (error) {
    await prepareToThrow(error);
    throw error;
  } finally {
    pendingRuns--;
  }
}
