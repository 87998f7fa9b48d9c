import { CommandError, UsageError } from '../errors.js';
import type { CommandLine } from '../parse/scan.js';
import type { Run } from './context.js';
import { late } from './late.js';
import { errorMessageFor } from './error-message.js';

export const isErrorString = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith('error:');

/** Prints a UsageError or a CommandError and returns the exit code. Rethrows any other error. */
export function reportError(
  thrown: unknown,
  { root, host, addNamedValues, words }: Run,
  line: CommandLine,
): number {
  const error = isErrorString(thrown) ? new UsageError(thrown) : thrown;
  const isUsage = error instanceof UsageError;
  if (!isUsage && !(error instanceof CommandError)) throw thrown;
  const message = errorMessageFor(error, root.program.config);
  // This searches the raw words, because scanning stops at a lazy command that fails to load.
  const options = words.slice(0, [...words, '--'].indexOf('--'));
  const json =
    root.program.config.json && options.includes('--json') && !line.arguments.includes('--json');
  if (json) host.stderr(late.print().jsonError(error, message));
  else if (isUsage && !addNamedValues) {
    // A program that is lazy as a whole has no command yet if its loader fails.
    line.command ??= root;
    host.stderr(late.help().usageErrorText(error, message, line, host.terminal('stderr')));
  } else if (message) host.stderr(late.print().errorLine(message));
  return isUsage ? (root.program.config.usageExitCode ?? 2) : error.exitCode;
}
