// A user's mistakes, each naming the word and the way out.
import { messageOf, UsageError } from '../errors.js';
import { listed } from '../model/check-details.js';
import type { Command } from '../model/command.js';
import { isFlag } from '../model/param.js';
import type { Param } from '../model/param.js';
import { dashed, isLetter } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { bare, didYouMean, quote } from '../text/quote.js';
import type { Given } from './given.js';

/** The spellings, with dashes, that may be suggested to a user. */
const visibleSpellings = ({ scope }: Command): string[] =>
  [...scope.declared, ...scope.builtins]
    .filter((param) => !param.details.hidden)
    .flatMap((param) => {
      const negated = isFlag(param) && !param.builtin ? [`--no-${param.names[0]}`] : [];
      return [...param.names.map(dashed), ...negated];
    });

const beforeEquals = (word: string): string => word.split('=', 1)[0]!;

/** A short option may stand in a cluster, and the cluster may be a long one short of a dash. */
export function unknownOption(command: Command, name: string, typed: string): UsageError {
  const whole = beforeEquals(typed);
  const word = typed[1] === '-' ? whole : `-${name}`;
  const spellings = visibleSpellings(command);
  // Many other programs spell it so.
  const version = whole === '-V' && spellings.includes('--version');
  const suggestion = version ? '--version' : nearest(whole, spellings);
  const within = whole === word ? '' : ` in ${bare(whole)}`;
  const hint = command.fn ? '' : " (a command's own options go after its name)";
  const message = `unknown option ${bare(word)}${within}${didYouMean(suggestion) || hint}`;
  return new UsageError(message, { code: 'unknown-option', word: whole, suggestion });
}

export function pastedDash(command: Command, typed: string): UsageError {
  const word = beforeEquals(typed);
  const suggestion = nearest(word, visibleSpellings(command));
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

export function unwantedValue(
  { label }: Param,
  name: string,
  typed: string,
  word: string,
): UsageError {
  const spelling = isLetter(name) ? `-${name}` : beforeEquals(typed);
  const facts = { code: 'invalid-value', parameter: label, word } as const;
  return new UsageError(`${bare(spelling)} takes no value, but was given ${quote(word)}`, facts);
}

export const repeated = ({ label }: Param): UsageError =>
  new UsageError(`${label} may be given only once`, { code: 'repeated-option', parameter: label });

export function extraArgument(command: Command, word: string, isFirst: boolean): UsageError {
  const group = command.key === 'default' ? command.parent : undefined;
  // The word went to `default` only because it named no command.
  if (isFirst && group?.children.length) return unknownCommand(group, word);
  return new UsageError(`unexpected argument ${quote(word)}`, { code: 'extra-argument', word });
}

export const missingArgument = ({ label }: Param): UsageError =>
  new UsageError(`missing argument ${label}`, { code: 'missing-argument', parameter: label });

export function tooManyArguments({ label }: Param, most: number, count: number): UsageError {
  const message = `too many arguments: ${label} takes at most ${most}, not ${count}`;
  return new UsageError(message, { code: 'too-many-arguments', parameter: label });
}

export function missingOption(param: Param): UsageError {
  const env = param.env ?? param.default?.env;
  const message = `missing option ${param.label}${env ? ` (or set ${env})` : ''}`;
  return new UsageError(message, { code: 'missing-option', parameter: param.label });
}

/** A message with `secret` left out wherever it stands as a word of its own. */
function without(message: string, secret: string): string {
  if (secret.trim() === '') return message;
  const pieces = message.split(secret);
  return pieces.reduce((text, piece, i) => {
    const inWord = /\w/.test(pieces[i - 1]!.slice(-1)) || /^\w/.test(piece);
    return text + (inWord ? secret : '...') + piece;
  });
}

/**
 * Only a typed word is echoed. What comes from a variable or a file may be a secret.
 * With `expected`, the cause's message ends a sentence that starts "must be".
 */
export function invalidValue(
  param: Param,
  given: Given,
  word: string,
  cause: unknown,
  expected: boolean,
): UsageError {
  const { label: parameter, choices = [] } = param;
  const { source, origin } = given;
  const facts = { code: 'invalid-value', word, parameter, source } as const;
  const what = origin ? `for ${parameter} in ${origin}` : `${quote(word)} for ${parameter}`;
  if (expected) {
    const texts = choices.map(({ text }) => text);
    const suggestion = texts.includes(word) ? undefined : nearest(word, texts);
    const why = `must be ${messageOf(cause)}${didYouMean(suggestion)}`;
    return new UsageError(`invalid value ${what}: ${why}`, { ...facts, suggestion });
  }
  const why = messageOf(cause).replace(/^error:\s*/, '');
  const message = `invalid value ${what}: ${origin ? without(why, word) : why}`;
  return new UsageError(message, { ...facts, cause });
}
