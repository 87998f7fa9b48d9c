import { UsageError } from '../errors.js';
import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import { quote } from '../text/quote.js';
import { fromVariable } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';
import { unknownCommand } from './mistakes.js';

function extra(command: Command, word: string, isFirst: boolean): UsageError {
  const group = command.key === 'default' ? command.parent : undefined;
  // The word went to `default` only because it named no command.
  if (isFirst && group?.children.length) return unknownCommand(group, word);
  return new UsageError(`unexpected argument ${quote(word)}`, { code: 'extra-argument', word });
}

/** Shares the words out: required arguments first, then optional ones, then the list. */
export function assignArguments(
  command: Command,
  words: string[],
  variables: Variables,
): Map<Param, Given> {
  const params = command.form!.arguments;
  const needed = params.filter((param) => param.required && !fromVariable(param, variables));
  const missing = needed[words.length]?.label;
  if (missing !== undefined) {
    const facts = { code: 'missing-argument', parameter: missing } as const;
    throw new UsageError(`missing argument ${missing}`, facts);
  }
  const counts = new Map(params.map((param) => [param, needed.includes(param) ? 1 : 0]));
  let spare = words.length - needed.length;
  for (const param of params) {
    if (spare === 0 || param.holds === 'list' || needed.includes(param)) continue;
    counts.set(param, 1);
    spare--;
  }
  const list = params.find((param) => param.holds);
  if (list) counts.set(list, counts.get(list)! + spare);
  else if (spare > 0) throw extra(command, words[params.length]!, params.length === 0);

  const assigned = new Map<Param, Given>();
  let start = 0;
  for (const [param, count] of counts) {
    const values = words.slice(start, (start += count));
    const given = count > 0 ? { values } : fromVariable(param, variables);
    if (given) assigned.set(param, given);
  }
  return assigned;
}
