// The errors for unknown options and commands, with suggestions.
import { UsageError } from '../errors.js';
import { toList } from '../model/params/check-details.js';
import { Command } from '../model/commands/command.js';
import { isFlag } from '../model/params/param.js';
import { dashed } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { quoteIfNeeded, didYouMean, quote } from '../text/quote.js';

/** The spellings, with dashes, that may be suggested to a user. */
const visibleSpellings = ({ scope }: Command): string[] =>
  [...scope.declared, ...scope.builtins]
    .filter((param) => !param.details.hidden)
    .flatMap((param) => {
      const negated =
        (isFlag(param) && !param.builtin) || param.bareValues?.includes(false)
          ? [`--no-${param.names[0]}`]
          : [];
      return [...param.names.map(dashed), ...negated];
    });

export const beforeEquals = (word: string): string => word.split('=', 1)[0]!;

/** An unknown letter may be in a cluster, and `-force` may have been meant as `--force`. */
export function unknownOptionError(command: Command, name: string, entered: string): UsageError {
  const whole = beforeEquals(entered);
  const word = entered[1] === '-' ? whole : `-${name}`;
  const spellings = visibleSpellings(command);
  // Many other programs use `-V` for the version.
  const version = whole === '-V' && spellings.includes('--version');
  const suggestion = version ? '--version' : nearest(whole, spellings);
  const within = whole === word ? '' : ` in ${quoteIfNeeded(whole)}`;
  const hint = command.fn ? '' : " (a command's own options go after its name)";
  const message = `unknown option ${quoteIfNeeded(word)}${within}${didYouMean(suggestion) || hint}`;
  return new UsageError(message, { code: 'unknown-option', word: whole, suggestion });
}

export function longDashError(command: Command, entered: string): UsageError {
  const word = beforeEquals(entered);
  const suggestion = nearest(word, visibleSpellings(command));
  const hint = didYouMean(suggestion) || ' (put -- before it if it is an argument)';
  const message = `${quote(word)} starts with a long dash, not with hyphens${hint}`;
  return new UsageError(message, { code: 'unknown-option', word, suggestion });
}

export function unknownCommandError(group: Command, word: string): UsageError {
  const names = group.children.flatMap(({ name, details }) =>
    details.hidden ? [] : [name, ...toList(details.aliases)],
  );
  const suggestion = nearest(word, names);
  const message = `unknown command ${quote(word)}${didYouMean(suggestion)}`;
  return new UsageError(message, { code: 'unknown-command', word, suggestion });
}
