// Shows the errors that a program expects.
import { CommandError, UsageError } from '../errors.js';
import type { Line } from '../parse/scan.js';
import { late } from './late.js';
import type { Run } from './run.js';
import { wordingOf } from './wording.js';

export const isErrorText = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith('error:');

/** Shows a user's mistake or a command's failure, and gives the exit code. Any other error is thrown on. */
export function report(thrown: unknown, { root, host, fill, words }: Run, line: Line): number {
  const error = isErrorText(thrown) ? new UsageError(thrown) : thrown;
  const isUsage = error instanceof UsageError;
  if (!isUsage && !(error instanceof CommandError)) throw thrown;
  const message = wordingOf(error, root.program.config);
  // The words are looked at, since a lazy command that fails to load leaves the rest unread.
  const json =
    root.program.config.json && words.includes('--json') && !line.arguments.includes('--json');
  if (json) host.stderr(late.print().jsonError(error, message));
  else if (isUsage && !fill) {
    const whole = error.code === 'missing-command';
    host.stderr(late.help().failure(message, line.command ?? root, host.terminal('stderr'), whole));
  } else if (message) host.stderr(late.print().errorLine(message));
  return isUsage ? 2 : error.exitCode;
}
