// Turns the first SIGINT, SIGTERM or SIGHUP into an abort, for a command that takes an `AbortSignal`.
import { CommandError, UsageError } from '../errors.js';
import type { AnyFunction } from '../signature/signature.js';
import type { Steps } from '../util/steps.js';
import { SIGNAL_EXIT_CODES, type SignalName } from '../system/signals.js';
import { dieAtExit, dieNow } from './die.js';
import { mayIgnoreHangup, programHandlesHangup } from './hangup.js';

const SIGNAL_NAMES = Object.keys(SIGNAL_EXIT_CODES) as SignalName[];

/** `npm run` and `npx` forward a Ctrl-C, so the same one can arrive twice within this time. */
const DUPLICATE_MS = 50;
/** A command that is still running after this time may be ignoring its AbortSignal. */
const HINT_MS = 2000;
const HINT = 'Still stopping. Press Ctrl-C again to exit immediately';
/** How long abort handlers, and the code after the run, have before the process exits. */
const CLEANUP_MS = 1000;

export interface Interrupt {
  signal: AbortSignal;
  /** Calls a command or a `before` hook, unless the run has already been interrupted. */
  apply(fn: AnyFunction, self: unknown, args: unknown[]): unknown;
  /** Runs the steps that make those calls, and swallows an error caused by the abort. */
  guard(steps: Steps<unknown>): Steps<unknown>;
}

/** Whether an error reports nothing but the abort, or a child that the same signal killed. */
function isAbort(error: unknown, name: SignalName, outer: unknown[] = []): boolean {
  if (Object(error) !== error || outer.includes(error)) return false;
  // These were written for the user, and may say what state the interruption left things in.
  if (error instanceof CommandError || error instanceof UsageError) return false;
  const { name: errorName, signal, isCanceled, cause, errors } = error as Record<string, unknown>;
  if (errorName === 'AbortError' || signal === name || isCanceled === true) return true;
  const causes = Array.isArray(errors) && errors.length > 0 ? errors : [cause];
  return causes.every((each) => isAbort(each, name, [...outer, error]));
}

/** A signal that arrives while JavaScript is busy is delivered at the event loop's next poll. */
const afterNextPoll = (): Promise<void> =>
  new Promise((resolve) => setTimeout(() => setImmediate(resolve), 1));

/** A timer or a socket that was left open must not keep an interrupted program running. */
function exitSoon(): void {
  setTimeout(() => {
    if (process.stdout.writableLength + process.stderr.writableLength > 0) exitSoon();
    else process.exit();
  }, CLEANUP_MS).unref();
}

const ignore = (): void => {};
const exitForSignal = (name: SignalName): never => dieNow(name);

export function createInterrupt(host: {
  sharesProcess?: boolean;
  stderr(text: string): unknown;
}): Interrupt {
  const controller = new AbortController();
  const { signal } = controller;
  if (host.sharesProcess) return { signal, apply: Reflect.apply, guard: (steps) => steps };
  let received: SignalName | undefined;
  let aborted: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;

  function listen(): void {
    if (timer) return;
    // Signal handlers do not keep a process alive, and the command may be waiting only for one.
    timer = setInterval(() => {}, 2 ** 30);
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
    // Ours goes first, because a handler that was added with `once` is not counted after it has run.
    if (!mayIgnoreHangup()) process.prependListener('SIGHUP', onSignal as NodeJS.SignalsListener);
  }

  function stopListening(): void {
    clearInterval(timer);
    for (const name of SIGNAL_NAMES) process.off(name, onSignal).off(name, exitForSignal);
  }

  function abort(name: SignalName, fromKeyboard: boolean): void {
    // Without our handler, a second signal kills even a command that blocks the event loop.
    stopListening();
    for (const each of ['SIGINT', 'SIGTERM'])
      if (process.listenerCount(each) > 0) process.on(each, exitForSignal);
    // A closing terminal sends SIGHUP twice: once through the shell, and once when the shell ends.
    if (name === 'SIGHUP') process.on(name, ignore);
    if (fromKeyboard) timer = setTimeout(() => host.stderr(HINT), HINT_MS).unref();
    controller.abort(new DOMException(`interrupted by ${name}`, 'AbortError'));
  }

  function onSignal(name: SignalName): void {
    if (received || (name === 'SIGHUP' && programHandlesHangup())) return;
    received = name;
    process.exitCode ??= SIGNAL_EXIT_CODES[name];
    dieAtExit(name);
    // The terminal, or the reader of a pipe, may be gone. Writing to it must not end the clean-up.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', ignore);
    const fromKeyboard = name === 'SIGINT' && process.stderr.isTTY;
    aborted = new Promise((resolve) => {
      const abortNow = (): void => resolve(abort(name, fromKeyboard));
      // Abort later: a library's signal handler exits the process if it finds that ours is gone.
      if (fromKeyboard) setTimeout(abortNow, DUPLICATE_MS);
      else queueMicrotask(abortNow);
    });
  }

  return {
    signal,
    apply(fn, self, args) {
      if (received) throw new DOMException('interrupted', 'AbortError');
      // A handler cannot run while a function blocks. So for a synchronous function with the signal
      // only in its options, handlers are added after it returns, and Ctrl-C can still kill it.
      const isAsync = Object.prototype.toString.call(fn).includes('Async');
      if (isAsync || args.includes(signal)) listen();
      const result = Reflect.apply(fn, self, args);
      listen();
      return result;
    },
    *guard(steps) {
      try {
        try {
          return yield* steps;
        } finally {
          yield afterNextPoll();
          yield aborted;
          stopListening();
          if (received) exitSoon();
        }
      } catch (error) {
        if (received && isAbort(error, received)) return undefined;
        throw error;
      }
    },
  };
}
