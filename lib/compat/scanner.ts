// minimist's grammar: which words are options, and which value each one takes.
import { isBooleanOption, undeclared, type DeclaredOptions, type Option } from './declared.js';
import { parseWholeWord } from './numbers.js';

const DASH = 0x2d;
const DOT = 0x2e;
const EQUALS = 0x3d;
const UNDERSCORE = 0x5f;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const isSymbol = (code: number): boolean =>
  !isLetter(code) && !isDigit(code) && code !== UNDERSCORE;
const isLineBreak = (code: number): boolean =>
  code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029;

/** `-` and `---x` do not count, so they can be values. */
function looksLikeOption(word: string): boolean {
  if (word.length < 2 || word.charCodeAt(0) !== DASH) return false;
  return word.charCodeAt(1) !== DASH || (word.length > 2 && word.charCodeAt(2) !== DASH);
}

function isValueFor(option: Option, word: string): boolean {
  if (typeof word !== 'string' || !looksLikeOption(word)) return true;
  return option.number && !Number.isNaN(parseWholeWord(word));
}

/** Where the last digit is, in a word that ends like `5` or `5.`; otherwise -1. */
function trailingDigitIndex(word: string): number {
  const at = word.length - (word.charCodeAt(word.length - 1) === DOT ? 2 : 1);
  return isDigit(word.charCodeAt(at)) ? at : -1;
}

/** An option's value: text, a boolean from `--no-` or a following `true` or `false`, or none. */
export type OptionValue = string | boolean | undefined;

/** Reads words from left to right, and tells a subclass what each one is. */
export abstract class Scanner {
  protected readonly declared: DeclaredOptions;
  private readonly allBoolean: boolean;

  constructor(declared: DeclaredOptions, allBoolean: boolean) {
    this.declared = declared;
    this.allBoolean = allBoolean;
  }

  protected abstract option(option: Option, given: OptionValue, word: string): void;

  /** Returns whether to go on. */
  protected abstract positional(word: string): boolean;

  /** Whether a non-boolean option takes the next word even where minimist would leave it. */
  protected alwaysTakesValue(option: Option): boolean {
    return option.number || option.array;
  }

  /** Reads the words before `end`, and returns the index of the first that it left unread. */
  protected scan(words: readonly string[], end: number): number {
    let at = 0;
    while (at < end) {
      const item = words[at++]!;
      // Scripts that build their own list put numbers in it, and minimist lets them.
      const word = typeof item === 'string' ? item : '';
      const next = at < end ? words[at] : undefined;
      if (word.length > 1 && word.charCodeAt(0) === DASH) {
        if (word.charCodeAt(1) !== DASH) {
          if (this.short(word, next)) at++;
          continue;
        }
        if (!isLineBreak(word.charCodeAt(2))) {
          if (this.long(word, next)) at++;
          continue;
        }
      }
      if (!this.positional(item)) break;
    }
    return at;
  }

  protected named(name: string): Option {
    return this.declared.get(name) ?? undeclared(name);
  }

  /** Returns whether it took `next`, as `short` and `last` do. */
  private long(word: string, next: string | undefined): boolean {
    let end = 3;
    for (; end < word.length; end++) {
      const code = word.charCodeAt(end);
      if (isLineBreak(code)) break;
      if (code === EQUALS) {
        this.option(this.named(word.slice(2, end)), word.slice(end + 1), word);
        return false;
      }
    }
    if (end > 5 && word.charCodeAt(4) === DASH && word.startsWith('--no')) {
      this.option(this.named(word.slice(5, end)), false, word);
      return false;
    }
    const option = this.named(word.slice(2, end));
    return this.last(option, word, next, !this.allBoolean);
  }

  private short(word: string, next: string | undefined): boolean {
    const last = word.length - 1;
    const digit = trailingDigitIndex(word);
    for (let at = 1; at < last; at++) {
      const option = this.named(word[at]!);
      const letter = isLetter(word.charCodeAt(at));
      const after = word.charCodeAt(at + 1);
      if (letter && after === EQUALS) {
        this.option(option, word.slice(at + 2), word);
        return false;
      }
      if ((letter && digit > at) || (at + 1 < last ? isSymbol(after) : after === DASH)) {
        this.option(option, word.slice(at + 1), word);
        return false;
      }
      this.option(option, undefined, word);
    }
    return this.last(this.named(word[last]!), word, next, Boolean(next));
  }

  /** The option that ends a word, which alone can take the next one. */
  private last(option: Option, word: string, next: string | undefined, open: boolean): boolean {
    let given: OptionValue;
    if (next !== undefined && !isBooleanOption(option) && (open || this.alwaysTakesValue(option))) {
      if (isValueFor(option, next)) given = next;
    } else if (next === 'true' || next === 'false') given = next === 'true';
    this.option(option, given, word);
    return given !== undefined;
  }
}
