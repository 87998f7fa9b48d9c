// The errors for unknown options and commands, with suggestions.
import { DefinitionError, UsageError } from '../errors.js';
import { Command } from '../model/commands/command.js';
import { toList } from '../model/params/check-details.js';
import { isNegatable } from '../model/params/param.js';
import { dashed, isSingleCharacter } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote, quoteIfNeeded } from '../text/quote.js';

/** The spellings, with dashes, that may be suggested to a user. */
const visibleSpellings = ({ scope }: Command): string[] =>
  [...scope.declared, ...scope.argumentFlags.values(), ...scope.builtins]
    .filter((param) => !param.details.hidden)
    .flatMap((param) => {
      const negated = isNegatable(param) ? [`--no-${param.names[0]}`] : [];
      return [...param.names.map(dashed), ...negated];
    });

export const beforeEquals = (word: string): string => word.split('=', 1)[0]!;

/**
 * The part of an unknown option's word that a message may show. The rest could be a secret, as in
 * `-phunter2` before the command that has `-p`, or in `--tokenhunter2`.
 */
function safePart({ scope, form, key }: Command, word: string, letter?: string): string {
  if (form?.arguments.some((param) => scope.isSecret(param))) return '';
  const secrets = scope.declared.filter((param) => scope.isSecret(param));
  if (letter !== undefined) {
    const mayBeSecret = !form || key === 'default' || secrets.length > 0;
    return mayBeSecret ? word.slice(0, word.indexOf(letter, 1) + letter.length) : word;
  }
  const start = word.search(/[^-\u2012-\u2015\u2212]/);
  const name = secrets
    .flatMap(({ names }) => names)
    .filter((each) => start < 2 || !isSingleCharacter(each))
    .find((each) => word.startsWith(each, start));
  return name ? word.slice(0, start + name.length) : word;
}

/** An unknown letter may be in a cluster, and `-force` may have been meant as `--force`. */
export function unknownOptionError(command: Command, name: string, entered: string): UsageError {
  const whole = beforeEquals(entered);
  const isLong = entered[1] === '-';
  const shown = safePart(command, whole, isLong ? undefined : name);
  const word = isLong ? shown + (shown === whole ? '' : '...') : `-${name}`;
  const spellings = visibleSpellings(command);
  // Many other programs use `-V` for the version.
  const version = whole === '-V' && spellings.includes('--version');
  const suggestion = version ? '--version' : nearest(whole, spellings);
  const within = isLong || shown === word ? '' : ` in ${quoteIfNeeded(shown)}`;
  const what = shown ? quoteIfNeeded(word) + within : '(not shown, because it may be a secret)';
  const hint = command.fn ? '' : " (a command's own options go after its name)";
  const message = `unknown option ${what}${didYouMean(suggestion) || hint}`;
  return new UsageError(message, { code: 'unknown-option', word: whole, suggestion });
}

export function longDashError(command: Command, entered: string): UsageError {
  const word = beforeEquals(entered);
  const suggestion = nearest(word, visibleSpellings(command));
  const hint = didYouMean(suggestion) || ' (put -- before it if it is an argument)';
  const shown = safePart(command, word);
  const message = `${shown ? quote(shown) : 'a word'} starts with a long dash, not with hyphens${hint}`;
  return new UsageError(message, { code: 'unknown-option', word, suggestion });
}

/** Each visible command below a group, by each of its names. Lazy groups are not loaded. */
function* commandsBelow(group: Command): Generator<[name: string, group: Command]> {
  let children: Command[] = [];
  try {
    children = group.children.filter(({ details }) => !details.hidden);
  } catch (error) {
    // A mistake in another group must not replace the user's error.
    if (!(error instanceof DefinitionError)) throw error;
  }
  for (const { name, details } of children) {
    for (const each of [name, ...toList(details.aliases)]) yield [each, group];
  }
  for (const child of children) yield* commandsBelow(child);
}

export function unknownCommandError(
  group: Command,
  word: string,
  mayBeSecret: boolean,
): UsageError {
  // The group's own commands come first, so that they win a tie.
  const known = [
    ...commandsBelow(group),
    ...(group.parent ? commandsBelow(group.lineage[0]!) : []),
  ];
  const name = nearest(
    word,
    known.map(([each]) => each),
  );
  const owner = known.find(([each]) => each === name)?.[1];
  // A command that is not below this group is written out from the program's name on.
  const path = owner?.lineage.includes(group)
    ? owner.path.slice(group.path.length)
    : [group.program.name, ...(owner?.path ?? [])];
  const suggestion = name && [...path, name].join(' ');
  const message = `unknown command${mayBeSecret ? '' : ` ${quote(word)}`}${didYouMean(suggestion)}`;
  return new UsageError(message, { code: 'unknown-command', word, suggestion });
}
