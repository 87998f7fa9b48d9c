import { UsageError } from '../errors.js';
import { printable } from '../text/quote.js';
import { reportDefinitionErrors } from './failure.js';

/**
 * Write a program's interface into its built file
 *
 * Use this for a build that cannot take a plugin, such as tsc. With no arguments, it finds the
 * files from the bin field of package.json and the tsconfig. The built file then works without its
 * source. Nothing is run, the shebang and the source map stay valid, and repeating it is safe.
 *
 * @example tsc && fncli embed
 * @example fncli embed src/cli.ts dist/cli.js
 */
export function embed(
  source?: string, // The program's entry file, before the build @metavar SOURCE @complete file
  built?: string, // The JavaScript file that was built from it @metavar BUILT @complete file
): Promise<void> {
  if (source !== undefined && built === undefined) {
    throw new UsageError('give both SOURCE and BUILT, or neither', { code: 'missing-argument' });
  }
  return reportDefinitionErrors(async () => {
    const { embedInto, findPairs } = await import('../ship/index.js');
    for (const [from, into] of source === undefined ? findPairs() : [[source, built!] as const]) {
      for (const text of embedInto(from, into)) console.error(`warning: ${printable(text)}`);
    }
  });
}
