import type { Signatures } from '../store/signatures.js';
import type { Config, Target } from '../types.js';

/** A call of fncli that was handed over, and not run. */
export interface Handed {
  target: Target;
  config: Config | undefined;
  typed: boolean;
  /** The program's own reader, so that a build which it would refuse is refused here too. */
  signatures: Signatures;
}

/** Returns what the call is to return, or nothing to let the program run. */
type Hook = (handed: Handed) => Promise<never> | undefined;

// A shared symbol, because the tools and the program each hold their own copy of the library.
const HOOK = Symbol.for('fncli.hook');
const holder = globalThis as { [HOOK]?: Hook };

/** Set while a tool loads a file, to take the program that the file would run. */
export const currentHook = (): Hook | undefined => holder[HOOK];

export const setHook = (hook: Hook): void => void (holder[HOOK] = hook);
