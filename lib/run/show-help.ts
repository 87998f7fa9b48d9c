// A shared symbol, because a command may import another copy of fncli than the one that runs it.
const SHOW_HELP = Symbol.for('fncli.showHelp');
const shared = globalThis as { [SHOW_HELP]?: () => void };

/** Sets the function that prints the help of this process's command, or clears it. */
export const setHelpPrinter = (print?: () => void): void => void (shared[SHOW_HELP] = print);

/**
 * It exits at once, as in other libraries, because tools call it from callbacks and inside a `try`
 * that catches everything. In a test, or while output is queued, it throws and `execute` prints.
 */
export function showHelp(): never {
  const print = shared[SHOW_HELP];
  if (print && !process.stdout.writableLength && !process.stderr.writableLength) {
    print();
    process.exit(0);
  }
  const error = new Error('showHelp() must be called from a running command');
  throw Object.assign(error, { [SHOW_HELP]: true });
}

export const isHelpRequest = (thrown: unknown): boolean => SHOW_HELP in Object(thrown);
