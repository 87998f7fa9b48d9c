// minimist's grammar: which words are options, and which value each one takes.
// This runs for every word, so it compares character codes instead of using regular expressions.
import { isBooleanOption, undeclared, type DeclaredOptions, type Option } from './declared.js';
import { parseWholeWord } from './numbers.js';

const DASH = 0x2d;
const DOT = 0x2e;
const EQUALS = 0x3d;
const UNDERSCORE = 0x5f;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
/** Setting the bit 0x20 turns an ASCII capital into its lowercase letter. */
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const isSymbol = (code: number): boolean =>
  !isLetter(code) && !isDigit(code) && code !== UNDERSCORE;
/** minimist matches names with the pattern `.`, so a name ends at any of these characters. */
const isLineBreak = (code: number): boolean =>
  code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029;

/** `-` and `---x` do not count, so they can be values. */
function looksLikeOption(word: string): boolean {
  if (word.length < 2 || word.charCodeAt(0) !== DASH) return false;
  return word.charCodeAt(1) !== DASH || (word.length > 2 && word.charCodeAt(2) !== DASH);
}

/** A word that looks like an option is a value only for a number option, as in `--offset -5`. */
function isValueFor(option: Option, word: string): boolean {
  if (typeof word !== 'string' || !looksLikeOption(word)) return true;
  return option.number && !Number.isNaN(parseWholeWord(word));
}

/** Returns the index of the last digit if the word ends like `5` or `5.`, and otherwise -1. */
function trailingDigitIndex(word: string): number {
  const at = word.length - (word.charCodeAt(word.length - 1) === DOT ? 2 : 1);
  return isDigit(word.charCodeAt(at)) ? at : -1;
}

/** It is a boolean for `--no-name` and `--name true`, and undefined for an option with no value. */
export type OptionValue = string | boolean | undefined;

/** Reads words from left to right, and reports each option and positional to a subclass. */
export abstract class Scanner {
  protected readonly declared: DeclaredOptions;
  private readonly allBoolean: boolean;

  constructor(declared: DeclaredOptions, allBoolean: boolean) {
    this.declared = declared;
    this.allBoolean = allBoolean;
  }

  protected abstract onOption(option: Option, value: OptionValue, word: string): void;

  /** Returns false to stop the scan. */
  protected abstract onPositional(word: string): boolean;

  /** Whether a non-boolean option takes the next word even where minimist would leave it. */
  protected alwaysTakesValue(option: Option): boolean {
    return option.number || option.array;
  }

  /** Reads the words before `end`, and returns the index of the first unread word. */
  protected scan(words: readonly string[], end: number): number {
    let at = 0;
    while (at < end) {
      const item = words[at++]!;
      // minimist allows numbers in a list that a script has built. They are never options.
      const word = typeof item === 'string' ? item : '';
      const next = at < end ? words[at] : undefined;
      if (word.length > 1 && word.charCodeAt(0) === DASH) {
        if (word.charCodeAt(1) !== DASH) {
          if (this.readShort(word, next)) at++;
          continue;
        }
        if (!isLineBreak(word.charCodeAt(2))) {
          if (this.readLong(word, next)) at++;
          continue;
        }
      }
      if (!this.onPositional(item)) break;
    }
    return at;
  }

  protected optionNamed(name: string): Option {
    return this.declared.get(name) ?? undeclared(name);
  }

  /** Reads `--name=value`, `--no-name` or `--name`. Returns whether `next` was used as the value. */
  private readLong(word: string, next: string | undefined): boolean {
    // The search starts at the name's second character, because a name cannot be empty.
    let end = 3;
    for (; end < word.length; end++) {
      const code = word.charCodeAt(end);
      if (isLineBreak(code)) break;
      if (code === EQUALS) {
        this.onOption(this.optionNamed(word.slice(2, end)), word.slice(end + 1), word);
        return false;
      }
    }
    // Checking the dash of `--no-` first saves most words the call of `startsWith`.
    if (end > 5 && word.charCodeAt(4) === DASH && word.startsWith('--no')) {
      this.onOption(this.optionNamed(word.slice(5, end)), false, word);
      return false;
    }
    const option = this.optionNamed(word.slice(2, end));
    return this.readWithNextWord(option, word, next, !this.allBoolean);
  }

  /** Reads a cluster such as `-abc` or `-n5`. Returns whether `next` was used as a value. */
  private readShort(word: string, next: string | undefined): boolean {
    const last = word.length - 1;
    const lastDigit = trailingDigitIndex(word);
    for (let at = 1; at < last; at++) {
      const option = this.optionNamed(word[at]!);
      const atLetter = isLetter(word.charCodeAt(at));
      const after = word.charCodeAt(at + 1);
      // `-o=file`
      if (atLetter && after === EQUALS) {
        this.onOption(option, word.slice(at + 2), word);
        return false;
      }
      // The rest of the word is the value in `-n5`, `-I/usr` and `-o-`. In `-a?`, `?` is an option.
      if ((atLetter && lastDigit > at) || (at + 1 < last ? isSymbol(after) : after === DASH)) {
        this.onOption(option, word.slice(at + 1), word);
        return false;
      }
      this.onOption(option, undefined, word);
    }
    // Unlike a long option, a short one does not take an empty string as its value.
    return this.readWithNextWord(this.optionNamed(word[last]!), word, next, Boolean(next));
  }

  /** Reports the last option in a word. Returns whether `next` was used as its value. */
  private readWithNextWord(
    option: Option,
    word: string,
    next: string | undefined,
    mayTakeNext: boolean,
  ): boolean {
    let value: OptionValue;
    const takesValue =
      next !== undefined &&
      !isBooleanOption(option) &&
      (mayTakeNext || this.alwaysTakesValue(option));
    if (takesValue) {
      if (isValueFor(option, next)) value = next;
    } else if (next === 'true' || next === 'false') {
      value = next === 'true';
    }
    this.onOption(option, value, word);
    return value !== undefined;
  }
}
