// Handles a process that ends early, because of a signal or an error that nothing catches.
export { createInterrupt } from './signals.js';
export type { Interrupt } from './signals.js';
export { printPlainlyIfUncaught, printUncaughtWith } from './uncaught.js';
