// Runtimes print an uncaught error with source lines and a stack. Ours need only their message.
import { builtin } from '../system/builtin.js';
import { printable } from '../text/quote.js';

const plainErrors = new WeakSet<object>();
let watchTimer: NodeJS.Timeout | undefined;

function exitIfPlainError(thrown: unknown): void {
  if (!plainErrors.has(thrown as object)) return;
  console.error('%s', printable(String(thrown)));
  process.exit(1);
}

function onException(thrown: unknown): void {
  const handled =
    process.listenerCount('uncaughtException') > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.();
  if (!handled) exitIfPlainError(thrown);
}

function onRejection(thrown: unknown): void {
  if (process.listenerCount('unhandledRejection') > 1) return;
  exitIfPlainError(thrown);
  throw thrown;
}

function unwatch(): void {
  process.off('uncaughtExceptionMonitor', onException).off('unhandledRejection', onRejection);
}

/** If the error goes uncaught, prints only its message. It can still be caught as usual. */
export function printPlainlyIfUncaught(error: Error): void {
  // A worker's error belongs to the thread that started it.
  if (!builtin('node:worker_threads').isMainThread) return;
  plainErrors.add(error);
  clearTimeout(watchTimer);
  unwatch();
  process.on('uncaughtExceptionMonitor', onException);
  // Bun does not report unhandled rejections to the monitor.
  if ('Bun' in globalThis) process.on('unhandledRejection', onRejection);
  watchTimer = setTimeout(unwatch, 1000).unref();
}
