// `process.exit` must not return, so in a test it throws. From within a callback, nothing catches that.
import { replace } from './replace.js';
import type { Undo } from './replace.js';

class Exit extends Error {}

// Taken now, since a test may put fake timers in its place.
const immediately = setImmediate;
let absorbing: Promise<void> | undefined;

/** Keeps an exit from the test runner's own listeners, which would fail the test. */
function hide(): Undo {
  const emit = process.emit as (...args: unknown[]) => boolean;
  const emitButExit = (...args: unknown[]): boolean =>
    args[1] instanceof Exit || emit.apply(process, args);
  return replace([[process, 'emit', emitButExit]]);
}

function ignore(error: unknown): void {
  if (!(error instanceof Exit)) throw error;
}

/** Bun and Deno report an uncaught error only when there is a listener. */
function listen(): Undo {
  process.on('uncaughtException', ignore).on('unhandledRejection', ignore);
  return () => process.off('uncaughtException', ignore).off('unhandledRejection', ignore);
}

export function unwind(code: number): never {
  absorbing ??= new Promise((resolve) => {
    const undo = 'Bun' in globalThis || 'Deno' in globalThis ? listen() : hide();
    immediately(() => {
      undo();
      absorbing = undefined;
      resolve();
    });
  });
  throw new Exit(`process.exit(${code})`);
}

/** Waits until what `unwind` threw has left the stack, and has been absorbed. */
export const unwound = (): Promise<void> | undefined => absorbing;
