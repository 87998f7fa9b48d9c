// Simulates `process.exit` by throwing, since it must not return. When it is called from a
// callback, nothing catches the error, so it has to be kept from the test runner.
import { isBunOrDeno } from '../system/runtime.js';
import { replaceProperties, type Undo } from './replace.js';

class SimulatedExit extends Error {}

// Saved on import, because a test may install fake timers.
const realSetImmediate = setImmediate;
let suppressing: Promise<void> | undefined;

/** Hides the error from the test runner's listeners, which would fail the test. */
function hideFromListeners(): Undo {
  const emit = process.emit as (...args: unknown[]) => boolean;
  const filteredEmit = (...args: unknown[]): boolean =>
    args[1] instanceof SimulatedExit || emit.apply(process, args);
  return replaceProperties([[process, 'emit', filteredEmit]]);
}

function ignoreExit(error: unknown): void {
  if (!(error instanceof SimulatedExit)) throw error;
}

/** Bun and Deno report an uncaught error only when there is a listener. */
function listenAndIgnore(): Undo {
  process.on('uncaughtException', ignoreExit).on('unhandledRejection', ignoreExit);
  return () => process.off('uncaughtException', ignoreExit).off('unhandledRejection', ignoreExit);
}

export function simulateExit(code: number): never {
  suppressing ??= new Promise((resolve) => {
    const undo = isBunOrDeno() ? listenAndIgnore() : hideFromListeners();
    realSetImmediate(() => {
      undo();
      suppressing = undefined;
      resolve();
    });
  });
  throw new SimulatedExit(`process.exit(${code})`);
}

/** Resolves once the error from `simulateExit` has propagated and been suppressed. */
export const exitSuppressed = (): Promise<void> | undefined => suppressing;
