import { DefinitionError } from '../errors.js';
import { printable } from '../text/quote.js';

/** Reports a problem with the user's file as one line and exit code 1, with no stack or usage. */
export async function reportDefinitionErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    console.error(`error: ${printable(error.message)}`);
    process.exitCode = 1;
  }
}
