import { DefinitionError } from '../../errors.js';

/** The program could only run with another interface than the one in its source, so it does not. */
export function refusal(why: string, otherFix = ''): DefinitionError {
  const fix = `${otherFix ? `${otherFix}, or run` : 'Run'} \`fncli embed SOURCE BUILT\``;
  const error = new DefinitionError(`${why}. ${fix} after the build`);
  // Node.js prints the line of the top frame first. In a minified bundle that is the whole
  // program, and a pipe loses the message behind it.
  error.stack = String(error);
  return error;
}
