// Runtimes print an uncaught error with source lines and a stack. This prints a message or JSON.
import { builtin } from '../system/builtin.js';
import { printable } from '../text/quote.js';

const plainErrors = new WeakSet<object>();
let customPrinter: ((thrown: unknown) => boolean) | undefined;
let watchTimer: NodeJS.Timeout | undefined;

function printAndExit(thrown: unknown): void {
  if (!customPrinter?.(thrown)) {
    if (!plainErrors.has(thrown as object)) return;
    console.error('%s', printable(String(thrown)));
  }
  process.exit(1);
}

const hasExceptionHandler = (): boolean =>
  process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback?.();

function onException(thrown: unknown): void {
  if (!hasExceptionHandler()) printAndExit(thrown);
}

function onRejection(thrown: unknown): void {
  if (process.listenerCount('unhandledRejection') > 1) return;
  onException(thrown);
  throw thrown;
}

function unwatch(): void {
  process.off('uncaughtExceptionMonitor', onException).off('unhandledRejection', onRejection);
}

function watch(): void {
  // A worker's error belongs to the thread that started it.
  if (!builtin('node:worker_threads').isMainThread) return;
  clearTimeout(watchTimer);
  unwatch();
  process.on('uncaughtExceptionMonitor', onException);
  // Bun does not report unhandled rejections to the monitor.
  if ('Bun' in globalThis) process.on('unhandledRejection', onRejection);
  if (!customPrinter) watchTimer = setTimeout(unwatch, 1000).unref();
}

/** If the error goes uncaught, prints only its message. It can still be caught as usual. */
export function printPlainlyIfUncaught(error: Error): void {
  plainErrors.add(error);
  watch();
}

/** From now on, `print` gets any error that nothing catches. It returns false to decline. */
export function printUncaughtWith(print: (thrown: unknown) => boolean): void {
  customPrinter = print;
  watch();
}
