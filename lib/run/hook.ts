import type { SignatureStore } from '../store/signatures.js';
import type { Config, Target } from '../types.js';

/** A call of `fncli()` that a tool such as `fncli docs` intercepted, so that it did not run. */
export interface InterceptedCall {
  target: Target;
  config: Config | undefined;
  typed: boolean;
  /** Comes from the program's own copy of fncli, so the tool refuses the same builds as a run. */
  signatures: SignatureStore;
}

/** Returns the promise that `fncli()` should return, or undefined to let the program run. */
type Hook = (call: InterceptedCall) => Promise<never> | undefined;

// The symbol is global because the tool and the program may use different copies of fncli.
const HOOK = Symbol.for('fncli.hook');
const globals = globalThis as { [HOOK]?: Hook };

/** A tool sets the hook before it imports a program's file. */
export const currentHook = (): Hook | undefined => globals[HOOK];

export const setHook = (hook: Hook): void => void (globals[HOOK] = hook);
