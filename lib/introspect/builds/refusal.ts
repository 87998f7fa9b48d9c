import { recordIn } from '../../signature/embedded.js';
import { DefinitionError } from '../../errors.js';
import { BUILD_FIX } from '../../text/advice.js';
import type { Files } from '../modules/files.js';

/** The program could only run with another interface than the one in its source, so it does not. */
export function refusal(why: string, otherFix?: string): DefinitionError {
  const error = new DefinitionError(`${why}. ${BUILD_FIX}${otherFix ? `. Or ${otherFix}` : ''}`);
  // Node.js prints the line of the top frame first. In a minified bundle that is the whole
  // program, and a pipe loses the message behind it.
  error.stack = String(error);
  return error;
}

/** Refuses a build that lost something. `entry` is the file that is running. */
export function lossyBuild(why: string, entry: string | undefined, files: Files): Error {
  return entry && recordIn(files.text(entry) ?? '')
    ? refusal(
        'this program was bundled, and the interface embedded in it lacks this command',
        "check that SOURCE was this program's entry file",
      )
    : refusal(why, 'build with a source map');
}

export const BUNDLED =
  'this program was bundled, which lost comments or names that its interface is read from';
