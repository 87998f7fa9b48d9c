import { DefinitionError } from '../../errors.js';

/** The program could only run with another interface than the one in its source, so it does not. */
export const refusal = (why: string, otherFix = ''): DefinitionError =>
  new DefinitionError(
    `${why}. ${otherFix ? `${otherFix}, or run` : 'Run'} \`fncli embed SOURCE BUILT\` after the build`,
  );
