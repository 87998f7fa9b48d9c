/** Shells report death by a signal as 128 plus the signal's number. */
export const SIGNAL_EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export type SignalName = keyof typeof SIGNAL_EXIT_CODES;
