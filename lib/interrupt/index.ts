// Handles a process that ends early, because of a signal or an uncaught definition error.
export { createInterrupt } from './signals.js';
export type { Interrupt } from './signals.js';
export { printPlainlyIfUncaught } from './uncaught.js';
