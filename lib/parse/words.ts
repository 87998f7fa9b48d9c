// Classifies one word of a command line, given the options in scope.
import { isFlag, type Param } from '../model/params/param.js';
import type { OptionMatch, Scope } from '../model/commands/scope.js';
import { dashed, isSingleCharacter } from '../text/case.js';
import { unicodePattern } from '../text/unicode.js';

/** One option in a word. A cluster such as `-abc` contains several. */
export interface OptionToken {
  /** Without dashes. */
  name: string;
  /** Absent when no such option is declared. */
  match?: OptionMatch;
  /** The value, when it is part of the same word. */
  value?: string;
}

const LONG_DASHES = '\u2012\u2013\u2014\u2015\u2212';
const longDashPattern = unicodePattern(
  '^[-\\u2012-\\u2015\\u2212]+(\\p{L}[\\p{L}\\p{N}_-]{0,200})(?:=|$)',
);

export function looksLikeOption(word: string, scope: Scope): boolean {
  if (word[0] !== '-' || word.length === 1) return false;
  const first = word[word[1] === '.' ? 2 : 1] ?? '';
  return scope.hasDigit || first < '0' || first > '9';
}

/** If a word processor has turned an option's hyphens into a dash, returns the intended option. */
export function longDashOption(word: string): string | undefined {
  const first = word[word[0] === '-' ? 1 : 0];
  if (!first || !LONG_DASHES.includes(first)) return undefined;
  const name = longDashPattern().exec(word)?.[1];
  return name && dashed(name);
}

export const isOptionWord = (word: string, scope: Scope): boolean =>
  looksLikeOption(word, scope) || longDashOption(word) !== undefined;

/** Whether an option takes the rest of its own word, as in `-ovalue`. */
function takesAttached(param: Param, rest: string): boolean {
  if (!param.bareValues?.includes(true)) return !isFlag(param);
  if (param.greedy) return true;
  // Otherwise an optional value takes only one of its choices. The exception is a type such as
  // `boolean | (boolean | string)[]`, whose list accepts whatever the option alone can mean.
  const isListOfAll = param.collection && !param.wholeKeywords?.some(({ value }) => value === true);
  return param.choices?.some(({ text }) => text === rest) ?? (!!isListOfAll && /^[^-]/.test(rest));
}

export function takesNextWord(param: Param, next: string | undefined, scope: Scope): boolean {
  if (!param.greedy) return takesAttached(param, next ?? '');
  if (isFlag(param)) return param.type === 'boolean' && (next === 'true' || next === 'false');
  return !param.bareValues?.includes(true) || (next !== undefined && !isOptionWord(next, scope));
}

function longOption(word: string, scope: Scope): OptionToken {
  const equals = word.indexOf('=');
  const name = word.slice(2, equals < 0 ? undefined : equals);
  const found = name && name !== '--' ? scope.find(name) : undefined;
  // `--n` is accepted for an option that has no long name. For `s: shout`, `--s` would be a prefix.
  const match =
    isSingleCharacter(name) && !found?.param.names.every(isSingleCharacter) ? undefined : found;
  return { name, match, value: equals < 0 ? undefined : word.slice(equals + 1) };
}

/** The options in a word that looks like one. By default it stops at an undeclared one. */
export function optionsInWord(
  word: string,
  scope: Scope,
  acceptsUndeclared = false,
): OptionToken[] {
  if (word[1] === '-') return [longOption(word, scope)];
  const tokens: OptionToken[] = [];
  for (let at = 1; at < word.length;) {
    const name = String.fromCodePoint(word.codePointAt(at)!);
    const token: OptionToken = { name, match: scope.find(name) };
    tokens.push(token);
    at += name.length;
    if (word[at] === '=') token.value = word.slice(at + 1);
    else if (!token.match) {
      if (!acceptsUndeclared) break;
    } else if (at < word.length && takesAttached(token.match.param, word.slice(at)))
      token.value = word.slice(at);
    if (token.value !== undefined) break;
  }
  return tokens;
}

/** Whether a word is made of options in scope, and so cannot be taken as a value. */
export function isKnownOption(word: string, scope: Scope): boolean {
  const meant = longDashOption(word) ?? word;
  // The flag form of an argument came after version 1.1, which accepted such a word as a value.
  const isOption = ({ match }: OptionToken): unknown => match && !match.argument;
  return looksLikeOption(meant, scope) && optionsInWord(meant, scope).every(isOption);
}

/** Whether a word such as `--token=abc` contains the value of a secret option. */
export const containsSecret = (word: string, scope: Scope): boolean =>
  looksLikeOption(word, scope) &&
  optionsInWord(word, scope).some(
    ({ match, value }) => value !== undefined && match && scope.isSecret(match.param),
  );
