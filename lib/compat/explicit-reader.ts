// rminimist's rules. They share little with minimist's: types are not guessed, dotted names
// do not nest, and a value is not copied to its aliases.
import { UsageError } from '../errors.js';
import { printable } from '../text/quote.js';
import { append, listOf } from './lists.js';
import { getOwn, setOwn, type PlainObject } from './own.js';
import type { ParsedWords, RminimistOptions } from './types.js';

// These repeat a character class, because a repeated group overflows the stack on a very long word.
const LONG = /^--([\p{L}\p{N}][\p{L}\p{M}\p{N}-]*)(?<!-)(?:=(.*))?$/u;
const SHORT = /^-[\p{L}\p{N}@][\p{L}\p{M}\p{N}@]*$/u;
const LETTER = /\P{M}\p{M}*/gu;

const TYPES = ['boolean', 'string', 'number'] as const;
type Type = (typeof TYPES)[number];

function valueError(name: string, type: Type, value: unknown): UsageError {
  const parameter = name.length === 1 ? `-${name}` : `--${name}`;
  const facts =
    value === undefined
      ? ({ code: 'missing-value', parameter } as const)
      : ({ code: 'invalid-value', parameter, word: String(value) } as const);
  return new UsageError(`${printable(parameter)} requires a ${type}`, facts);
}

/** Parses one command line. An instance is used only once. */
export class RminimistReader {
  private readonly words: readonly string[];
  private readonly options: RminimistOptions;
  private readonly positionals: unknown[] = [];
  private readonly result: PlainObject = { _: this.positionals };
  private at = 0;

  constructor(words: readonly string[], options: RminimistOptions) {
    this.words = words;
    this.options = options;
  }

  read(): ParsedWords {
    const { words, positionals, result } = this;
    this.addDefaults();
    while (this.at < words.length) {
      const word = words[this.at++]!;
      if (word === '--') {
        if (this.options['--']) result['--'] = words.slice(this.at);
        else append(positionals, words, this.at, words.length);
        break;
      }
      if (!this.readWord(word)) {
        positionals.push(word);
        append(positionals, words, this.at, words.length);
        break;
      }
    }
    return result as ParsedWords;
  }

  /** Arrays are copied, because values are added to them. */
  private addDefaults(): void {
    for (const [name, value] of Object.entries(this.options.default ?? {})) {
      if (name !== '_') setOwn(this.result, name, Array.isArray(value) ? [...value] : value);
      else if (Array.isArray(value)) append(this.positionals, value, 0, value.length);
    }
  }

  /** This and `readOption` return false if `stopEarly` ends the parse. */
  private readWord(word: string): boolean {
    const long = LONG.exec(word);
    if (long) {
      const name = long[1]!;
      if (long[2] !== undefined) return this.readOption(name, long[2]);
      return name.startsWith('no-') ? this.readOption(name.slice(3), false) : this.readOption(name);
    }
    if (SHORT.test(word)) {
      const letters = word.slice(1).match(LETTER)!;
      return letters.every((letter) => this.readOption(letter));
    }
    this.positionals.push(word);
    return true;
  }

  private readOption(entered: string, attached?: string | false): boolean {
    const { alias, stopEarly } = this.options;
    const name = ((alias && getOwn(alias, entered)) || entered) as string;
    const type = TYPES.find((type) => listOf(this.options[type]).includes(name));
    if (stopEarly && type === undefined) return false;
    const value = attached ?? this.takeValue(type);
    if (value === undefined) throw valueError(name, type!, value);
    if (type === 'number' && Number.isNaN(Number(value))) throw valueError(name, type, value);
    this.set(name, type === 'number' ? Number(value) : value);
    return true;
  }

  private takeValue(type: Type | undefined): string | true | undefined {
    if (type === 'boolean') return true;
    const next = this.words[this.at];
    if (type === undefined && (next === undefined || String(next).startsWith('-'))) return true;
    this.at++;
    return next;
  }

  private set(name: string, value: unknown): void {
    const { result } = this;
    if (listOf(this.options.array).includes(name)) {
      const old = getOwn(result, name);
      if (Array.isArray(old)) old.push(value);
      else setOwn(result, name, [value]);
      return;
    }
    // The key moves to the end, so that keys are in the order that they were entered.
    delete result[name];
    setOwn(result, name, value);
  }
}
