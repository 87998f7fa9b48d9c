import { UsageError } from '../errors.js';
import { isFlag, wordCount, type Param } from '../model/params/param.js';
import { quoteIfNeeded, quote } from '../text/quote.js';
import { inputFromEnv, type ReadEnv } from './gather.js';
import type { ParamInput } from './input.js';
import { CommandLine } from './scan.js';
import { strayWordMayBeSecret } from './secrets.js';
import { unknownCommandError } from './unknown.js';

/**
 * How many of `count` words each argument gets. Required arguments come first, then optional ones,
 * then the list. `isGiven` is true for an argument that already has a value from another source.
 */
export function distributeWords(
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
    if (param.collection !== 'list') counts[index] ||= take(wordCount(param));
  });
  return counts.map((taken, index) => taken + (params[index]!.collection ? take(spare) : 0));
}

/** A hint about why a word became an argument, when it was probably meant as something else. */
function hintAt(
  { arguments: words, bareOptionBefore, firstAfterDashes }: CommandLine,
  index: number,
): string {
  if (index >= firstAfterDashes && words[index]![0] === '-')
    return ' (it came after --, which ends the options)';
  for (const [at, { label, names, bareValues }] of bareOptionBefore) {
    const word = words[at]!;
    if (/^(?:false|no|off|0)$/i.test(word))
      return ` (${label} takes no value after it. To turn it off, write --no-${names[0]})`;
    if (/^(?:true|yes|on)$/i.test(word))
      return ` (${label} takes no value after it. To turn it on, write it alone)`;
    if (bareValues) return ` (to give ${label} a value, write ${label}=VALUE)`;
  }
  return '';
}

/** In `--force false` the flag is on, and `false` is an argument. The user rarely means that. */
export function strayBooleanWarnings({
  arguments: words,
  bareOptionBefore,
}: CommandLine): string[] {
  return [...bareOptionBefore].flatMap(([index, flag]) => {
    const word = words[index];
    if (!isFlag(flag) || (word !== 'false' && word !== 'true')) return [];
    const fix =
      word === 'true' ? `on, write ${flag.label} alone` : `off, write --no-${flag.names[0]}`;
    return `warning: "${word}" after ${flag.label} is an argument. To turn the flag ${fix}`;
  });
}

function extraArgument(line: CommandLine, index: number): UsageError {
  const { command } = line;
  const word = line.arguments[index]!;
  const group = command.key === 'default' ? command.parent : undefined;
  const facts = { code: 'extra-argument', word } as const;
  const mayBeSecret = strayWordMayBeSecret(command, line.inputs, word);
  // The word reached the default command because it named no command, or came after an option.
  if (index === 0 && group?.children.length) {
    if (!group.child(word)) return unknownCommandError(group, word, mayBeSecret);
    const early = [...line.inputs.keys()].find((param) => command.form!.options.includes(param));
    const message = `${early?.label ?? (line.optionsEnded ? '--' : 'an option')} goes after the command ${quoteIfNeeded(word)}, not before it`;
    return new UsageError(message, { code: 'unknown-command', word, parameter: early?.label });
  }
  return new UsageError(
    `unexpected argument${mayBeSecret ? '' : ` ${quote(word)}`}${hintAt(line, index)}`,
    facts,
  );
}

/** The input for each argument, from the command line or else from an environment variable. */
export function assignArguments(line: CommandLine, readEnv: ReadEnv): Map<Param, ParamInput> {
  const all = line.command.form!.arguments;
  const words = line.arguments;
  // An argument that was given by name, as a flag or in an MCP call, takes no word.
  const assigned = new Map([...line.inputs].filter(([param]) => all.includes(param)));
  const params = all.filter((param) => !assigned.has(param));
  const isInEnv = (param: Param): boolean => inputFromEnv(param, readEnv) !== undefined;
  const counts = distributeWords(params, words.length, isInEnv);
  let start = 0;
  params.forEach((param, index) => {
    const values = words.slice(start, (start += counts[index]!));
    const input = values.length > 0 ? { values } : inputFromEnv(param, readEnv);
    if (input) assigned.set(param, input);
  });
  if (start < words.length) throw extraArgument(line, start);
  return assigned;
}
