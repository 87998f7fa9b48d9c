import { UsageError } from '../errors.js';
import { printable } from '../text/quote.js';
import { orFail } from './failure.js';

/**
 * Write a program's interface into its built file
 *
 * This is for a build that takes no plugin, such as tsc's. Given no files, it finds them from the
 * bin of package.json and the tsconfig. The built file then needs no source. Nothing is run, the
 * shebang and the source map stay right, and it is safe to do twice.
 *
 * @example tsc && fncli embed
 * @example fncli embed src/cli.ts dist/cli.js
 */
export function embed(
  source?: string, // The program's entry file, as written @metavar SOURCE @complete file
  built?: string, // The JavaScript file that the build made of it @metavar BUILT @complete file
): Promise<void> {
  if (source !== undefined && built === undefined) {
    throw new UsageError('give both SOURCE and BUILT, or neither', { code: 'missing-argument' });
  }
  return orFail(async () => {
    const { embedInto, findPairs } = await import('../ship/index.js');
    for (const [from, into] of source === undefined ? findPairs() : [[source, built!] as const]) {
      for (const text of embedInto(from, into)) console.error(`warning: ${printable(text)}`);
    }
  });
}
