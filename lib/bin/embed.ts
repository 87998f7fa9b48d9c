import { embedInto } from '../ship/embed.js';
import { printable } from '../text/quote.js';
import { orFail } from './failure.js';

function warn(address: readonly string[]): void {
  const name = printable(address.join(' '));
  console.error(
    `warning: ${name} is only known at run time. If it is a command, it is not embedded`,
  );
}

/**
 * Write a program's interface into its built file
 *
 * The built file then needs no source and loads no parser. Nothing is run, the shebang and the
 * source map stay right, and it is safe to do twice.
 *
 * @example fncli embed src/cli.ts dist/cli.js
 */
export function embed(
  source: string, // The program's entry file, as written @metavar SOURCE @complete file
  built: string, // The JavaScript file that the build made of it @metavar BUILT @complete file
): Promise<void> {
  return orFail(() => {
    embedInto(source, built, warn);
  });
}
