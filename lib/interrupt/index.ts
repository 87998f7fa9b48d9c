// The ways in which a process ends early: by a signal, or by a refusal that nobody catches.
export { interruptFor } from './signals.js';
export type { Interrupt } from './signals.js';
export { plainIfUncaught } from './uncaught.js';
