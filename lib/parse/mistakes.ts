// The errors that a scan can find, each naming the word and the way out.
import { UsageError } from '../errors.js';
import { listed } from '../model/check-details.js';
import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import { nearest } from '../text/nearest.js';
import { bare, didYouMean, quote } from '../text/quote.js';

/** `whole` is the cluster that a short option stood in, which may be a long one short of a dash. */
export function unknownOption(command: Command, word: string, whole = word): UsageError {
  const spellings = command.scope.visibleSpellings();
  // Many other programs spell it so.
  const version = whole === '-V' && spellings.includes('--version');
  const suggestion = version ? '--version' : nearest(whole, spellings);
  const within = whole === word ? '' : ` in ${bare(whole)}`;
  const hint = command.fn ? '' : " (a command's own options go after its name)";
  const message = `unknown option ${bare(word)}${within}${didYouMean(suggestion) || hint}`;
  return new UsageError(message, { code: 'unknown-option', word: whole, suggestion });
}

export function pastedDash(command: Command, word: string): UsageError {
  const suggestion = nearest(word, command.scope.visibleSpellings());
  const hint = didYouMean(suggestion) || ' (put -- before it if it is an argument)';
  const message = `${quote(word)} starts with a long dash, not with hyphens${hint}`;
  return new UsageError(message, { code: 'unknown-option', word, suggestion });
}

export function unknownCommand(group: Command, word: string): UsageError {
  const names = group.children.flatMap(({ name, details }) =>
    details.hidden ? [] : [name, ...listed(details.aliases)],
  );
  const suggestion = nearest(word, names);
  const message = `unknown command ${quote(word)}${didYouMean(suggestion)}`;
  return new UsageError(message, { code: 'unknown-command', word, suggestion });
}

export function missingValue({ label }: Param, next: string | undefined): UsageError {
  const hint = next && ` (to give it ${quote(next)}, write ${label}=${bare(next)})`;
  const facts = { code: 'missing-value', parameter: label, word: next } as const;
  return new UsageError(`${label} needs a value${hint ?? ''}`, facts);
}

export const unwantedValue = ({ label }: Param, spelling: string, word: string): UsageError =>
  new UsageError(`${bare(spelling)} takes no value, but was given ${quote(word)}`, {
    code: 'invalid-value',
    parameter: label,
    word,
  });

export const repeated = ({ label }: Param): UsageError =>
  new UsageError(`${label} may be given only once`, { code: 'repeated-option', parameter: label });
