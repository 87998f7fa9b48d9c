import { recordIn } from '../../embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Origin } from '../../system/origin.js';
import type { Files } from '../modules/files.js';

/** The program could only run with another interface than the one in its source, so it does not. */
export function refusal(why: string, otherFix = ''): DefinitionError {
  const fix = `${otherFix ? `${otherFix}, or run` : 'Run'} \`fncli embed SOURCE BUILT\``;
  const error = new DefinitionError(`${why}. ${fix} after the build`);
  // Node.js prints the line of the top frame first. In a minified bundle that is the whole
  // program, and a pipe loses the message behind it.
  error.stack = String(error);
  return error;
}

export function lossyBundle(origin: Origin, files: Files): Error {
  const [path] = origin.files;
  return path && recordIn(files.text(path) ?? '')
    ? refusal(
        'this program was bundled, and the interface embedded in it lacks this command',
        "Check that SOURCE was this program's entry file",
      )
    : refusal(
        'this program was bundled, which lost comments or names that its interface is read from',
        'Build with a source map',
      );
}
