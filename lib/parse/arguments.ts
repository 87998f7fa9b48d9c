import type { Command } from '../model/command.js';
import type { Param } from '../model/param.js';
import { part } from '../parts/load.js';
import { fromVariable } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';

/** Shares the words out: required arguments first, then optional ones, then the list. */
export function assignArguments(
  command: Command,
  words: string[],
  variables: Variables,
): Map<Param, Given> {
  const params = command.form!.arguments;
  const needed = params.filter((param) => param.required && !fromVariable(param, variables));
  let spare = words.length - needed.length;
  if (spare < 0) throw part('mistakes').missingArgument(needed[words.length]!);
  if (words.length > params.length && !params.some((param) => param.holds)) {
    throw part('mistakes').extraArgument(command, words[params.length]!, params.length === 0);
  }
  const counts = params.map((param) =>
    needed.includes(param) || (param.holds !== 'list' && spare-- > 0) ? 1 : 0,
  );

  const assigned = new Map<Param, Given>();
  let start = 0;
  params.forEach((param, index) => {
    const count = counts[index]! + (param.holds && spare > 0 ? spare : 0);
    // A copy of a very long list is dear.
    const values = count === words.length ? words : words.slice(start, start + count);
    start += count;
    const given = count > 0 ? { values } : fromVariable(param, variables);
    if (given) assigned.set(param, given);
  });
  return assigned;
}
