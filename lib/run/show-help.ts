// A shared symbol, because the command may have imported another copy of fncli than the one that runs it.
const HELP_REQUEST = Symbol.for('fncli.showHelp');

/** Ends the running command, prints its help on stdout, and exits 0. It does so by throwing. */
export function showHelp(): never {
  const message =
    'showHelp() ends a command by throwing, so it must be called from a running command';
  throw Object.assign(new Error(message), { [HELP_REQUEST]: true });
}

export const isHelpRequest = (thrown: unknown): boolean => HELP_REQUEST in Object(thrown);
