// A runtime frames an uncaught error in lines of its own code, and a refusal needs only its message.
import { builtin } from '../system/builtin.js';
import { printable } from '../text/quote.js';

const refusals = new WeakSet<object>();
let watching: NodeJS.Timeout | undefined;

function endIfRefusal(thrown: unknown): void {
  if (!refusals.has(thrown as object)) return;
  console.error('%s', printable(String(thrown)));
  process.exit(1);
}

function onException(thrown: unknown): void {
  const handled =
    process.listenerCount('uncaughtException') > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.();
  if (!handled) endIfRefusal(thrown);
}

function onRejection(thrown: unknown): void {
  if (process.listenerCount('unhandledRejection') > 1) return;
  endIfRefusal(thrown);
  throw thrown;
}

function unwatch(): void {
  process.off('uncaughtExceptionMonitor', onException).off('unhandledRejection', onRejection);
}

/** Shows the error alone if it now ends the process. A caller or a handler that catches it still does. */
export function plainIfUncaught(error: Error): void {
  // A worker's error belongs to the thread that started it.
  if (!builtin('node:worker_threads').isMainThread) return;
  refusals.add(error);
  clearTimeout(watching);
  unwatch();
  process.on('uncaughtExceptionMonitor', onException);
  // Bun tells the monitor nothing of rejections.
  if ('Bun' in globalThis) process.on('unhandledRejection', onRejection);
  watching = setTimeout(unwatch, 1000).unref();
}
