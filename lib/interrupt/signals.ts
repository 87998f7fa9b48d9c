// Turns the first SIGINT or SIGTERM into an abort, for a command that takes an `AbortSignal`.
import type { AnyFunction } from '../signature/signature.js';
import type { Steps } from '../util/steps.js';
import { SIGNAL_EXIT_CODES } from '../system/signals.js';

type SignalName = keyof typeof SIGNAL_EXIT_CODES;
const SIGNAL_NAMES = Object.keys(SIGNAL_EXIT_CODES) as SignalName[];

/** `npm run` and `npx` forward a Ctrl-C, so the same one can arrive twice within this time. */
const DUPLICATE_MS = 50;
/** A command that is still running after this time may be ignoring its AbortSignal. */
const HINT_MS = 2000;
const HINT = 'Still stopping. Press Ctrl-C again to end at once';
/** How long abort handlers, and the code after the run, have before the process exits. */
const CLEANUP_MS = 1000;

export interface Interrupt {
  signal: AbortSignal;
  /** Calls a command or a `before` hook, unless the run has already been interrupted. */
  apply(fn: AnyFunction, self: unknown, args: unknown[]): unknown;
  /** Runs the steps that make those calls, and swallows an error caused by the abort. */
  guard(steps: Steps<unknown>): Steps<unknown>;
}

/** Whether an error or its cause is an abort, or reports a child killed by the same signal. */
function isAbort(error: unknown, name: SignalName, seen = new Set<unknown>()): boolean {
  if (Object(error) !== error || seen.has(error)) return false;
  seen.add(error);
  const { name: errorName, signal, isCanceled, cause, errors } = error as Record<string, unknown>;
  if (errorName === 'AbortError' || signal === name || isCanceled === true) return true;
  return [cause, errors].flat().some((each) => isAbort(each, name, seen));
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

const exitForSignal = (name: SignalName): never => process.exit(SIGNAL_EXIT_CODES[name]);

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
    for (const name of SIGNAL_NAMES) process.on(name, onSignal);
  }

  function stopListening(): void {
    clearInterval(timer);
    for (const name of SIGNAL_NAMES) process.off(name, onSignal).off(name, exitForSignal);
  }

  function abort(name: SignalName, fromKeyboard: boolean): void {
    // Without our handler, a second signal kills even a command that blocks the event loop.
    stopListening();
    for (const each of SIGNAL_NAMES)
      if (process.listenerCount(each) > 0) process.on(each, exitForSignal);
    if (fromKeyboard) timer = setTimeout(() => host.stderr(HINT), HINT_MS).unref();
    controller.abort(new DOMException(`interrupted by ${name}`, 'AbortError'));
  }

  function onSignal(name: SignalName): void {
    if (received) return;
    received = name;
    process.exitCode ??= SIGNAL_EXIT_CODES[name];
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
