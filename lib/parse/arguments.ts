import { UsageError } from '../errors.js';
import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import { quote } from '../text/quote.js';
import { fromVariable } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';
import { unknownCommand } from './unknown.js';

/** Shares the words out: required arguments first, then optional ones, then the list. */
export function assignArguments(
  command: Command,
  words: string[],
  variables: Variables,
): Map<Param, Given> {
  const params = command.form!.arguments;
  const needed = params.filter((param) => param.required && !fromVariable(param, variables));
  let spare = words.length - needed.length;
  if (spare < 0) {
    const parameter = needed[words.length]!.label;
    throw new UsageError(`missing argument ${parameter}`, { code: 'missing-argument', parameter });
  }
  if (words.length > params.length && !params.some((param) => param.holds)) {
    const word = words[params.length]!;
    const group = command.key === 'default' ? command.parent : undefined;
    // The word went to `default` only because it named no command.
    if (params.length === 0 && group?.children.length) throw unknownCommand(group, word);
    throw new UsageError(`unexpected argument ${quote(word)}`, { code: 'extra-argument', word });
  }
  const counts = params.map((param) =>
    needed.includes(param) || (param.holds !== 'list' && spare-- > 0) ? 1 : 0,
  );

  const assigned = new Map<Param, Given>();
  let start = 0;
  params.forEach((param, index) => {
    const count = counts[index]! + (param.holds && spare > 0 ? spare : 0);
    const values = words.slice(start, (start += count));
    const given = count > 0 ? { values } : fromVariable(param, variables);
    if (given) assigned.set(param, given);
  });
  return assigned;
}
