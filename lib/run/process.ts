// The one place that reads this process's words and decides how it ends.
import { DefinitionError } from '../errors.js';
import { builtin } from '../system/builtin.js';
import type { Config } from '../types.js';
import { drained } from './host.js';
import { late } from './late.js';
import type { Outcome } from './run.js';

/** The words for the program. Code given by `-e` has no file name before them. */
export function wordsOf({ argv }: Config): readonly string[] {
  if (argv) return argv.slice(2);
  const evaluated = process.execArgv.some((word) =>
    /^(?:-e|-pe?|--eval|--print)(?:=|$)/.test(word),
  );
  // A worker inherits the flag, though its own words do follow a name.
  const nameless =
    evaluated && !('Deno' in globalThis) && builtin('node:worker_threads').isMainThread;
  return process.argv.slice(nameless ? 1 : 2);
}

/** An error is waiting for output to drain, and must be seen even if the reader leaves. */
let failing = false;

function onOutputError(error: NodeJS.ErrnoException): void {
  // The reader has all that it wanted, as `head` does.
  if (error.code === 'EPIPE') return void (failing || process.exit());
  if (process.stdout.listenerCount('error') === 1) throw error;
}

let unsettled = 0;
let idle = false;
let watching = false;

/** A process with nothing left to do ends, and would report success for a command that hung. */
function watch(): void {
  if (watching) return;
  watching = true;
  process.stdout.on('error', onOutputError);
  process.on('beforeExit', () => void (idle = unsettled > 0));
  process.on('exit', (code) => {
    if (!idle || unsettled === 0) return;
    console.error('error: the command never finished: it waits for something that cannot happen');
    if (!code) process.exitCode = 1;
  });
}

async function prepareToFail(error: unknown): Promise<void> {
  process.exitCode ||= 1;
  if (error instanceof DefinitionError) {
    // Its message says where the mistake is, and its frames are all inside this library.
    error.stack = String(error);
    // A runtime that is too old may not be able to load a part.
    if ('getBuiltinModule' in process) late.interrupt().plainIfUncaught(error);
  }
  // An unhandled rejection ends the process at once, and output still queued would be lost.
  failing = true;
  await drained(process.stdout);
  await drained(process.stderr);
  failing = false;
}

/** Runs a program as this process's own. */
export async function own(start: () => Promise<Outcome>): Promise<unknown> {
  watch();
  unsettled++;
  try {
    const { exitCode, result } = await start();
    if (exitCode) process.exitCode = exitCode;
    return result;
  } catch (error) {
    await prepareToFail(error);
    throw error;
  } finally {
    unsettled--;
  }
}
