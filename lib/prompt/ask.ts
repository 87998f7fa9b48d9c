// Prompts for the value of one parameter.
import { confirm, multiselect, password, select, text } from '@clack/prompts';
import type { UsageError } from '../errors.js';
import { isFlag, namedValues, wordCount, type Param } from '../model/params/param.js';
import type { ParamInput } from '../parse/input.js';
import { errorMessageFor } from '../run/error-message.js';
import { printable, summaryOf } from '../text/quote.js';
import type { Config } from '../types.js';
import { withRawInput, type PromptStreams } from './keys.js';

/** Splits at spaces, except inside quotes. A backslash is not an escape, for Windows paths. */
function splitWords(line: string): string[] {
  const matches = line.matchAll(/([^\s"'=]+=)?(?:"([^"]*)"|'([^']*)')(?!\S)|\S+/g);
  return Array.from(matches, ([word, key = '', double, single]) => {
    const quoted = double ?? single;
    return quoted === undefined ? word : key + quoted;
  });
}

function listPlaceholder({ collection, tupleItems, details: { separator } }: Param): string {
  const values = tupleItems ? `${tupleItems.length} values` : 'Values';
  const between = separator ? printable(JSON.stringify(separator)) : 'spaces';
  return `${collection === 'record' ? 'key=value pairs' : values}, separated by ${between}`;
}

async function showPrompt(param: Param, streams: PromptStreams): Promise<ParamInput | symbol> {
  const { description, secret, separator } = param.details;
  const common = { ...streams, message: printable(summaryOf(description) || param.label) };
  const toGiven = (answer: string | string[] | boolean | symbol): ParamInput | symbol =>
    typeof answer === 'symbol' ? answer : { values: [answer].flat() };

  if (isFlag(param) && param.type === 'boolean')
    return toGiven(await confirm({ ...common, initialValue: false }));
  if (
    param.choices &&
    !secret &&
    !param.patterns &&
    !param.tupleItems &&
    param.collection !== 'record'
  ) {
    const names = namedValues(param).map((choice) => choice.text);
    const options = names.map((value) => ({ value, label: printable(value) }));
    const menu = { ...common, options };
    return toGiven(await (param.collection ? multiselect(menu) : select(menu)));
  }

  const takesMany = param.collection !== undefined || wordCount(param) > 1;
  const validate = (entered = ''): string | undefined =>
    (takesMany ? entered.trim() : entered) ? undefined : `${printable(param.label)} needs a value`;
  const placeholder = takesMany ? listPlaceholder(param) : undefined;
  const answer = await (secret
    ? password({ ...common, validate })
    : text({ ...common, validate, placeholder }));
  if (typeof answer === 'symbol' || !takesMany || separator) return toGiven(answer);
  // With `pieces`, an extra word is an error. Otherwise it would start a second tuple.
  const values = splitWords(answer);
  return param.tupleItems && !param.collection ? { values, isSplit: true } : { values };
}

/** Returns the user's answer, or undefined if stdin ends first. */
export async function ask(
  config: Config,
  param: Param,
  lastError?: UsageError,
): Promise<ParamInput | undefined> {
  if (lastError) process.stderr.write(`error: ${printable(errorMessageFor(lastError, config))}\n`);
  const answer = await withRawInput((streams) => showPrompt(param, streams));
  // Clack returns a symbol for Ctrl-C, which outside raw mode would have ended the program.
  return typeof answer === 'symbol' ? process.exit(130) : answer;
}
