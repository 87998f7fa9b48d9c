// Prompts for the value of one parameter.
import {
  autocomplete,
  autocompleteMultiselect,
  confirm,
  multiselect,
  password,
  select,
  text,
} from '@clack/prompts';
import { UsageError } from '../errors.js';
import { isFlag, namedValues, wordCount, type Param } from '../model/params/param.js';
import type { ParamInput } from '../parse/input.js';
import { errorMessageFor } from '../run/error-message.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { printable, summaryOf } from '../text/quote.js';
import type { Config } from '../types.js';
import { discardUnread, withRawInput, type PromptStreams } from './keys.js';
import { droppedPaths, splitWords } from './words.js';

/** A longer menu is filtered by typing. */
const MAX_PLAIN_MENU = 12;

function showMenu(
  param: Param,
  common: PromptStreams & { message: string },
): Promise<string | string[] | symbol> {
  const options = namedValues(param).map(({ text: value }) => ({ value, label: printable(value) }));
  const menu = { ...common, options };
  if (options.length <= MAX_PLAIN_MENU) return param.collection ? multiselect(menu) : select(menu);
  const long = { ...menu, maxItems: MAX_PLAIN_MENU };
  if (param.collection) return autocompleteMultiselect({ ...long, required: true });
  const validate = (value: unknown): string | undefined =>
    value === undefined ? 'Change the search to find a choice' : undefined;
  return autocomplete({ ...long, validate });
}

function listPlaceholder({ collection, tupleItems, details: { separator } }: Param): string {
  const values = tupleItems ? `${tupleItems.length} values` : 'Values';
  const between = separator ? printable(JSON.stringify(separator)) : 'spaces';
  return `${collection === 'record' ? 'key=value pairs' : values}, separated by ${between}`;
}

async function showPrompt(param: Param, streams: PromptStreams): Promise<ParamInput | symbol> {
  const { description, secret, separator } = param.details;
  const common = { ...streams, message: printable(summaryOf(description) || param.label) };
  const toInput = (answer: string | string[] | boolean | symbol): ParamInput | symbol =>
    typeof answer === 'symbol' ? answer : { values: [answer].flat() };

  if (isFlag(param) && param.type === 'boolean')
    return toInput(await confirm({ ...common, initialValue: false }));
  if (
    param.choices &&
    !secret &&
    !param.patterns &&
    !param.tupleItems &&
    param.collection !== 'record'
  )
    return toInput(await showMenu(param, common));

  const takesMany = param.collection !== undefined || wordCount(param) > 1;
  const isEmpty = (entered = ''): boolean => (takesMany ? entered.trim() : entered) === '';
  const validate = (entered?: string): string | undefined =>
    isEmpty(entered) ? `${printable(param.label)} needs a value` : undefined;
  const placeholder = takesMany ? listPlaceholder(param) : undefined;
  const answer = await (secret
    ? password({ ...common, validate })
    : text({ ...common, validate, placeholder }));
  if (typeof answer === 'symbol') return answer;
  const isSplit = takesMany && !separator;
  const asEntered = isSplit ? splitWords(answer) : [answer];
  const dropped = VALUE_TYPES[param.type].path ? droppedPaths(answer, asEntered) : undefined;
  const values = dropped && (takesMany || dropped.length === 1) ? dropped : asEntered;
  // With `isSplit`, an extra word is an error. Otherwise it would start a second tuple.
  return isSplit && param.tupleItems && !param.collection ? { values, isSplit } : { values };
}

/** Returns the user's answer, or undefined if stdin ends first. */
export async function ask(
  config: Config,
  param: Param,
  lastError?: UsageError,
): Promise<ParamInput | undefined> {
  if (lastError) process.stderr.write(`error: ${printable(errorMessageFor(lastError, config))}\n`);
  const answer = await withRawInput((streams) => showPrompt(param, streams));
  // Clack returns a symbol for Escape.
  if (typeof answer === 'symbol') process.exit(130);
  // The next prompt would show the other lines of a secret, such as a private key.
  if (param.details.secret) refuseUnreadLines();
  return answer;
}

/** Pasted lines answer one question each. Any that are left over would be lost silently. */
export function refuseUnreadLines(): void {
  if (!discardUnread()) return;
  throw new UsageError(
    'an answer must be one line, and more were entered. Give a longer value on the command line',
    { code: 'invalid-value' },
  );
}
