// Handles a process that ends early, because of a signal or an uncaught definition error.
export { interruptFor } from './signals.js';
export type { Interrupt } from './signals.js';
export { plainIfUncaught } from './uncaught.js';
