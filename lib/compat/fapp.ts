import { DeclaredOptions, type Option } from './declared.js';
import { append } from './lists.js';
import { guessNumber } from './numbers.js';
import { Scanner, type OptionValue } from './scanner.js';
import { store } from './store.js';
import type { Flags } from './types.js';

/** The arguments of a function written as `(flags, ...positionals)`. */
type FappArguments = [flags: Flags, ...positionals: string[]];

class CallReader extends Scanner {
  private readonly call: FappArguments = [{}];

  read(words: readonly string[]): FappArguments {
    const separator = words.indexOf('--');
    const end = separator < 0 ? words.length : separator;
    this.scan(words, end);
    append(this.call, words, end + 1, words.length);
    return this.call;
  }

  protected onOption(option: Option, value: OptionValue): void {
    if ((option.path?.[0] ?? option.name) === '_') return;
    store(this.call[0], this.declared, option, guessNumber(value ?? true), false);
  }

  protected onPositional(word: string): boolean {
    this.call.push(String(word));
    return true;
  }
}

interface Fapp {
  (args: readonly string[]): FappArguments;
  readonly fapp: Fapp;
  /** `[flags, ...positionals]` for the arguments of this process. */
  readonly default: FappArguments;
  /** Makes a default import that is compiled to `require` return the array, not the function. */
  readonly __esModule: true;
}

/** Parses words into `[flags, ...positionals]`, ready for `main(...fapp(args))`. */
export const fapp = ((args) => new CallReader(new DeclaredOptions(), false).read(args)) as Fapp;

/** `[flags, ...positionals]` for the arguments of this process. */
const call: FappArguments = fapp(process.argv.slice(2));

// `require` returns the function, so it carries the module's exports.
Object.assign(fapp, { fapp, default: call });
Object.defineProperty(fapp, '__esModule', { value: true });

export default call;
