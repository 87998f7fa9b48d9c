import { parseEmbeddedRecord } from '../../signature/embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Files } from '../modules/files.js';
import { buildFix } from '../../system/package-name.js';

/** The error for a built program that would otherwise run with a different interface. */
export function buildError(why: string, otherFix?: string, note?: string): DefinitionError {
  const sentences = [why, buildFix(), otherFix && `Or ${otherFix}`, note];
  const error = new DefinitionError(sentences.filter(Boolean).join('. '));
  // Node.js prints the source line of the top stack frame first. In a minified bundle, that line is
  // the whole program, and the message after it is cut off when stderr is a pipe.
  error.stack = String(error);
  return error;
}

/** The error for a build that lost comments or names. `entry` is the file that is running. */
export function lossyBuildError(why: string, entry: string | undefined, files: Files): Error {
  // An executable cannot read a map. Bun's reports a virtual path, and Node's reports its own.
  if (!entry || entry === process.execPath || /\$bunfs|~BUN/.test(entry))
    return buildError(why, '', 'For an executable, do that to the bundle before you compile it');
  if (!parseEmbeddedRecord(files.text(entry) ?? ''))
    return buildError(why, 'build with a source map');
  return buildError(
    'this program was bundled, and the interface embedded in it lacks this command',
    "check that SOURCE was this program's entry file",
  );
}

export const BUNDLED_MESSAGE =
  'this program was bundled, which lost comments or names that its interface is read from';
