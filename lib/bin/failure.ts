import { DefinitionError } from '../errors.js';
import { printable } from '../text/quote.js';

/** A fault in the file that was given is one line and exit code 1, with no stack or usage. */
export async function orFail(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    console.error(`error: ${printable(error.message)}`);
    process.exitCode = 1;
  }
}
