// Turns the first SIGINT or SIGTERM into an abort, for a command that takes an `AbortSignal`.
import type { AnyFunction } from '../signature/signature.js';
import type { Steps } from '../util/steps.js';
import { EXIT_CODES } from '../system/signals.js';

type Name = keyof typeof EXIT_CODES;
const NAMES = Object.keys(EXIT_CODES) as Name[];

/** `npm run` and `npx` pass on a Ctrl-C that the terminal has already sent, within this time. */
const ECHO_MS = 50;
/** A command that has not ended by now may not be looking at its signal. */
const HINT_MS = 2000;
/** For the code after the run, and for what the abort set going. */
const LINGER_MS = 1000;

export interface Interrupt {
  signal: AbortSignal;
  /** Calls one of the author's functions, unless the run has been interrupted. */
  apply(fn: AnyFunction, self: unknown, args: unknown[]): unknown;
  /** Does the steps that call them. An error that the abort caused is not thrown on. */
  during(steps: Steps<unknown>): Steps<unknown>;
}

/** Whether an error, or one behind it, is an abort, or the end of a child that got the same signal. */
function isAbort(error: unknown, name: Name, seen = new Set<unknown>()): boolean {
  if (Object(error) !== error || seen.has(error)) return false;
  seen.add(error);
  const facts = error as Record<string, unknown>;
  if (facts.name === 'AbortError' || facts.signal === name || facts.isCanceled === true)
    return true;
  return [facts.cause, facts.errors].flat().some((each) => isAbort(each, name, seen));
}

/** A signal that came while JavaScript was busy is delivered only when the loop next polls. */
const polled = (): Promise<void> =>
  new Promise((resolve) => setTimeout(() => setImmediate(resolve), 1));

/** A timer or a socket that was left open must not keep an interrupted program running. */
function exitSoon(): void {
  setTimeout(() => {
    const queued = process.stdout.writableLength + process.stderr.writableLength;
    if (queued > 0) exitSoon();
    else process.exit();
  }, LINGER_MS).unref();
}

const exitBy = (name: Name): never => process.exit(EXIT_CODES[name]);

export function interruptFor(host: {
  borrowed?: boolean;
  stderr(text: string): unknown;
}): Interrupt {
  const controller = new AbortController();
  const { signal } = controller;
  if (host.borrowed) return { signal, apply: Reflect.apply, during: (steps) => steps };
  let received: Name | undefined;
  let aborted: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;

  function listen(): void {
    if (timer) return;
    // Handlers alone do not keep a process running, and the command may be waiting for just this.
    timer = setInterval(() => {}, 2 ** 30);
    for (const name of NAMES) process.on(name, onSignal);
  }

  function stopListening(): void {
    clearInterval(timer);
    for (const name of NAMES) process.off(name, onSignal).off(name, exitBy);
  }

  function abort(name: Name, typed: boolean): void {
    // With no handler, the next signal ends even a command that blocks.
    stopListening();
    for (const each of NAMES) if (process.listenerCount(each) > 0) process.on(each, exitBy);
    if (typed)
      timer = setTimeout(
        () => host.stderr('Still stopping. Press Ctrl-C again to end at once'),
        HINT_MS,
      ).unref();
    controller.abort(new DOMException(`interrupted by ${name}`, 'AbortError'));
  }

  function onSignal(name: Name): void {
    if (received) return;
    received = name;
    process.exitCode ??= EXIT_CODES[name];
    const typed = name === 'SIGINT' && process.stderr.isTTY;
    aborted = new Promise((resolve) => {
      const go = (): void => resolve(abort(name, typed));
      // Not at once: a library's handler that finds itself alone would end the process.
      if (typed) setTimeout(go, ECHO_MS);
      else queueMicrotask(go);
    });
  }

  return {
    signal,
    apply(fn, self, args) {
      if (received) throw new DOMException('interrupted', 'AbortError');
      // A handler cannot run while a function blocks. One that is not async, and only has a signal
      // among its options, is left for Ctrl-C to end until it returns.
      const isAsync = Object.prototype.toString.call(fn).includes('Async');
      if (isAsync || args.includes(signal)) listen();
      const result = Reflect.apply(fn, self, args);
      listen();
      return result;
    },
    *during(steps) {
      try {
        try {
          return yield* steps;
        } finally {
          yield polled();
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
