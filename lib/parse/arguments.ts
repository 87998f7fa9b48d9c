import { UsageError } from '../errors.js';
import { wordCount } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { bare, quote } from '../text/quote.js';
import { fromVariable } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';
import { Line } from './scan.js';
import { unknownCommand } from './unknown.js';
import { holdsSecret } from './words.js';

/**
 * How many of `count` words each argument gets. Required arguments come first, then optional ones,
 * then the list. `isGiven` is true for an argument that already has a value from another source.
 */
export function shareOut(
  params: Param[],
  count: number,
  isGiven: (param: Param) => boolean,
): number[] {
  let spare = count;
  const take = (wanted: number): number => {
    const taken = Math.min(wanted, spare);
    spare -= taken;
    return taken;
  };
  const counts = params.map((param) =>
    param.required && !isGiven(param) ? take(wordCount(param)) : 0,
  );
  params.forEach((param, index) => {
    if (param.holds !== 'list') counts[index] ||= take(wordCount(param));
  });
  return counts.map((taken, index) => taken + (params[index]!.holds ? take(spare) : 0));
}

/** A hint about why a word became an argument, when it was probably meant as something else. */
function hintAt({ arguments: words, afterOptions, literalFrom }: Line, index: number): string {
  if (index >= literalFrom && words[index]![0] === '-')
    return ' (it came after --, which ends the options)';
  for (const [at, { label, names, bare: alone }] of afterOptions) {
    const word = words[at]!;
    if (/^(?:false|no|off|0)$/i.test(word))
      return ` (${label} takes no word after it. To turn it off, write --no-${names[0]})`;
    if (/^(?:true|yes|on)$/i.test(word))
      return ` (${label} takes no word after it. To turn it on, write it alone)`;
    if (alone) return ` (to give ${label} a value, write ${label}=VALUE)`;
  }
  return '';
}

function extraArgument(line: Line, index: number): UsageError {
  const { command } = line;
  const word = line.arguments[index]!;
  const group = command.key === 'default' ? command.parent : undefined;
  const facts = { code: 'extra-argument', word } as const;
  // The word reached the default command because it named no command, or came after an option.
  if (index === 0 && group?.children.length) {
    if (!group.child(word)) return unknownCommand(group, word);
    const early = [...line.given.keys()].find((param) => command.form!.options.includes(param));
    const message = `${early?.label ?? (line.literal ? '--' : 'an option')} goes after the command ${bare(word)}, not before it`;
    return new UsageError(message, { code: 'unknown-command', word, parameter: early?.label });
  }
  // The word may be the second half of a secret that has a space in it, or a misplaced secret.
  const mayBeSecret =
    holdsSecret(word, command.scope) ||
    [...command.form!.arguments, ...line.given.keys()].some(({ details }) => details.secret);
  return new UsageError(
    `unexpected argument${mayBeSecret ? '' : ` ${quote(word)}`}${hintAt(line, index)}`,
    facts,
  );
}

/** The input for each argument, from the command line or else from an environment variable. */
export function assignArguments(line: Line, variables: Variables): Map<Param, Given> {
  const params = line.command.form!.arguments;
  const words = line.arguments;
  const fromOtherSource = (param: Param): Given | undefined =>
    line.given.get(param) ?? fromVariable(param, variables);
  const counts = shareOut(params, words.length, (param) => fromOtherSource(param) !== undefined);
  const assigned = new Map<Param, Given>();
  let start = 0;
  params.forEach((param, index) => {
    const values = words.slice(start, (start += counts[index]!));
    const secret = values.some((word) => word[0] === '-' && holdsSecret(word, line.command.scope));
    const given = values.length > 0 ? { values, secret } : fromOtherSource(param);
    if (given) assigned.set(param, given);
  });
  if (start < words.length) throw extraArgument(line, start);
  return assigned;
}
