// Builds minimist's result from what the scanner finds.
import { isBooleanOption, readDeclared, type Option } from './declared.js';
import { append } from './lists.js';
import { guessNumber, parseWholeWord } from './numbers.js';
import { getOwn, type PlainObject } from './own.js';
import { Scanner, type OptionValue } from './scanner.js';
import { isContainer, stateOf, store } from './store.js';
import { checkCount, checkName, checkValue } from './strict.js';
import type { MinimistOptions, ParsedWords } from './types.js';

/** Converts an entered value to the option's declared type, or else guesses its type. */
function convertValue(option: Option, entered: OptionValue, word: string): unknown {
  if (typeof entered === 'boolean') return entered;
  if (option.number && !isBooleanOption(option)) return parseWholeWord(String(entered));
  if (entered === undefined) return option.string ? '' : true;
  if (option.boolean && word[1] === '-') return entered !== 'false';
  return option.string ? entered : guessNumber(entered);
}

/** Parses one command line. An instance is used only once. */
export class MinimistReader extends Scanner {
  private readonly options: MinimistOptions;
  private readonly defaults: PlainObject;
  private positionals: unknown[] = [];
  private readonly result: PlainObject = { _: this.positionals };
  private readonly keepsStrings: boolean;

  constructor(options: MinimistOptions) {
    super(readDeclared(options), options.boolean === true);
    this.options = options;
    this.defaults = options.default || {};
    this.keepsStrings = this.declared.get('_')?.string === true;
  }

  read(words: readonly string[]): ParsedWords {
    const { options, result } = this;
    const separator = words.indexOf('--');
    const end = separator < 0 ? words.length : separator;
    this.presetBooleans();
    const { positionals } = this;
    append(positionals, words, this.scan(words, end), end);
    this.addDefaults();
    if (options['--']) result['--'] = words.slice(end + 1);
    else append(positionals, words, end + 1, words.length);
    if (options.strict) checkCount(positionals, options);
    return result as ParsedWords;
  }

  protected override alwaysTakesValue(option: Option): boolean {
    // Otherwise strict mode would report a missing value although the user entered one.
    return super.alwaysTakesValue(option) || (option.string && Boolean(this.options.strict));
  }

  protected onOption(option: Option, entered: OptionValue, word: string): void {
    const { strict, unknown } = this.options;
    // `boolean: true` declares every `--name` that is entered without `=`.
    const isImplicitFlag =
      this.options.boolean === true && word.startsWith('--') && !word.includes('=');
    if (strict) {
      if (!isImplicitFlag) checkName(option, entered, word, this.declared, this.defaults);
      entered = checkValue(option, entered, word);
    }
    if (!option.declared && !isImplicitFlag && typeof unknown === 'function') {
      if (unknown(word, option.name) === false) return;
    }
    this.set(option, convertValue(option, entered, word), option.array);
  }

  protected onPositional(word: string): boolean {
    const { stopEarly, unknown } = this.options;
    if (typeof unknown !== 'function' || unknown(word) !== false) {
      this.positionals.push(this.keepsStrings ? word : guessNumber(word));
    }
    return !stopEarly;
  }

  private set(option: Option, value: unknown, asArray: boolean): void {
    const { declared, result } = this;
    const { aliases } = option;
    store(result, declared, option, value, asArray);
    for (let at = 0; at < aliases.length; at++)
      store(result, declared, aliases[at]!, value, asArray);
  }

  /** Every boolean starts as its default, or as false. */
  private presetBooleans(): void {
    for (const option of this.declared.booleans) {
      if (option.array) continue;
      const preset = getOwn(this.defaults, option.name);
      if (preset === undefined) this.set(option, false, false);
      else this.set(option, option.string ? preset : guessNumber(preset), false);
    }
    // If `_` is declared as a boolean, its default may just have replaced the list of positionals.
    const list = this.result._;
    if (list !== this.positionals && Array.isArray(list) && isContainer(list))
      this.positionals = list;
  }

  private addDefaults(): void {
    const { declared, defaults, result } = this;
    for (const name of Object.keys(defaults)) {
      const option = this.optionNamed(name);
      if (stateOf(result, option) !== 'unset') continue;
      const value = defaults[name];
      const asArray = option.array && value !== undefined && !Array.isArray(value);
      store(result, declared, option, value, asArray);
      for (const alias of option.aliases) {
        if (stateOf(result, alias) !== 'blocked') store(result, declared, alias, value, asArray);
      }
    }
  }
}
