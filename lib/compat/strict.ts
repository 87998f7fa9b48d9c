// The checks of `strict: true`.
import { UsageError } from '../errors.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, printable, quote } from '../text/quote.js';
import { isBooleanOption, type DeclaredOptions, type Option } from './declared.js';
import { isExactNumber } from './numbers.js';
import type { PlainObject } from './own.js';
import type { OptionValue } from './scanner.js';
import { stateOf } from './store.js';
import type { MinimistOptions } from './types.js';

const withDashes = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);
const isNegation = (value: OptionValue, word: string): boolean =>
  value === false && word.startsWith('--no-');

/** The option as the user entered it, without its value or the rest of its cluster. */
function asEntered({ name }: Option, value: OptionValue, word: string): string {
  if (isNegation(value, word)) return `--no-${name}`;
  return word.startsWith('--') ? `--${name}` : `-${name}`;
}

/** Listing `_` sets the type of the positionals. It does not make `--_` an option. */
function isKnown(option: Option, defaults: PlainObject): boolean {
  if (option.name === '_') return false;
  if (option.declared || Object.hasOwn(defaults, option.name)) return true;
  return stateOf(defaults, option) === 'set';
}

/** The dotted names of the defaults. `seen` guards against circular references. */
function namesIn(defaults: object, seen = new Set<unknown>()): string[] {
  seen.add(defaults);
  return Object.entries(defaults).flatMap(([name, value]) =>
    value?.constructor === Object && !seen.has(value)
      ? [name, ...namesIn(value, seen).map((inner) => `${name}.${inner}`)]
      : name,
  );
}

function suggest(entered: string, word: string, declared: DeclaredOptions, defaults: PlainObject) {
  const names = [...declared.all.map(({ name }) => name), ...namesIn(defaults)].filter(
    (name) => name !== '_',
  );
  const spellings = names.map(withDashes);
  if (entered.startsWith('--no-')) {
    for (const option of declared.all)
      if (isBooleanOption(option)) spellings.push(`--no-${option.name}`);
  }
  // `-verbose` is read as a cluster of short options, so the whole word is the better clue.
  const isCluster = !word.startsWith('--') && word.length > 3;
  const long = spellings.filter((spelling) => spelling.startsWith('--'));
  const forWholeWord = isCluster ? nearest(word.split('=', 1)[0]!, long) : undefined;
  return forWholeWord ?? nearest(entered, spellings);
}

function invalidValue(parameter: string, expected: string, word: string): UsageError {
  const message = `${printable(parameter)} takes ${expected}, not ${quote(word)}`;
  return new UsageError(message, { code: 'invalid-value', word, parameter });
}

/** Refuses an option that was not declared. */
export function checkName(
  option: Option,
  value: OptionValue,
  word: string,
  declared: DeclaredOptions,
  defaults: PlainObject,
): void {
  if (isKnown(option, defaults)) return;
  const entered = asEntered(option, value, word);
  const suggestion = suggest(entered, word, declared, defaults);
  const within = word.startsWith('--') || word.length === 2 ? '' : ` in ${quote(word)}`;
  const message = `unknown option ${quote(entered)}${within}${didYouMean(suggestion)}`;
  throw new UsageError(message, { code: 'unknown-option', word: entered, suggestion });
}

/** Refuses a value that does not fit the option's type, and returns the one to keep. */
export function checkValue(option: Option, value: OptionValue, word: string): OptionValue {
  if (isBooleanOption(option)) {
    if (value === undefined || typeof value === 'boolean') return value;
    if (value === 'true' || value === 'false') return value === 'true';
    throw invalidValue(asEntered(option, value, word), 'true or false', value);
  }
  if (!option.string && !option.number) return value;
  if (value === undefined || typeof value === 'boolean') {
    const parameter = asEntered(option, undefined, word);
    const message = `${printable(parameter)} needs a value`;
    const ending = isNegation(value, word) ? `, so ${quote(word)} is not allowed` : '';
    throw new UsageError(message + ending, { code: 'missing-value', word, parameter });
  }
  if (option.number && !isExactNumber(String(value))) {
    const expected = /^[-+]?\d+$/.test(value)
      ? 'a number that can be represented exactly'
      : 'a number';
    throw invalidValue(asEntered(option, value, word), expected, String(value));
  }
  return value;
}

const argumentCount = (count: number): string => `${count} argument${count === 1 ? '' : 's'}`;

/** Refuses too few or too many positionals. */
export function checkCount(positionals: readonly unknown[], options: MinimistOptions): void {
  const { minPositionals: min = 0, maxPositionals: max = Infinity } = options;
  if (positionals.length < min) {
    const message = `expected at least ${argumentCount(min)}, got ${positionals.length}`;
    throw new UsageError(message, { code: 'missing-argument' });
  }
  if (positionals.length > max) {
    const word = String(positionals[max]);
    const message = `unexpected argument ${quote(word)} (expected at most ${argumentCount(max)})`;
    throw new UsageError(message, { code: 'extra-argument', word });
  }
}
