import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { isDeclaredKey } from '../model/build/form.js';
import { isFlag, wordCount, type Param } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import type { Steps } from '../util/steps.js';
import { camel, dashed, isSingleCharacter } from '../text/case.js';
import { quoteIfNeeded, quote } from '../text/quote.js';
import { renameWarning, type ParamInput } from './input.js';
import { strayWordMayBeSecret } from './secrets.js';
import { beforeEquals, longDashError, unknownCommandError, unknownOptionError } from './unknown.js';
import {
  containsSecret,
  isKnownOption,
  isOptionWord,
  optionsInWord,
  longDashOption,
  takesNextWord,
} from './words.js';
import type { OptionToken } from './words.js';

/**
 * Sorts words into a command, its options and its arguments. It continues after a mistake, so that
 * `--help` works anywhere and completion can ask what would come next.
 */
export class CommandLine {
  command!: Command;
  /** The options that were given. An MCP call, which names every value, adds arguments here too. */
  readonly inputs = new Map<Param, ParamInput>();
  readonly arguments: string[] = [];
  /** Undeclared options, for a command that accepts them. */
  readonly undeclared = new Map<string, string | boolean>();
  /** The built-in options that were given, by key. */
  readonly builtins = new Map<string, string | boolean | string[]>();
  /** Warnings about old names that were used. */
  readonly warnings: string[] = [];
  /** The first mistake. */
  error?: UsageError;
  /** No later word can be an option. */
  optionsEnded = false;
  /** The index of the first argument after `--`. */
  firstAfterDashes = Infinity;
  /** Maps an argument's index to the option without a value that came directly before it. */
  readonly bareOptionBefore = new Map<number, Param>();
  /** The option that would take one more word: it lacks a value, or it is variadic. */
  pendingOption?: { param: Param; needsValue: boolean; index?: number };

  private scope!: Scope;
  private index = 0;
  private lastBareOption: Param | undefined;
  private acceptsUndeclared = false;
  private helpCommand = false;

  constructor(private readonly words: readonly string[]) {}

  /** Reads every word. It stops at a group when no word names one of its commands. */
  *scan(root: Command): Steps<void> {
    yield* this.enter(root);
    while (this.index < this.words.length) {
      const next = this.command.fn ? this.readInCommand() : this.readInGroup();
      if (next) yield* this.enter(next);
    }
  }

  /** Moves from a group to its default command, if it has one. */
  *enterDefault(): Steps<void> {
    while (this.command.defaultCommand) yield* this.enter(this.command.defaultCommand);
  }

  private *enter(command: Command): Steps<void> {
    while (command.load) command.setLoaded(yield command.load());
    this.command = command;
    this.scope = command.scope;
    this.acceptsUndeclared = command.form?.acceptsUndeclared ?? false;
  }

  /** Reads one word at a group, and returns the next command if the word leads to one. */
  private readInGroup(): Command | undefined {
    const { command, optionsEnded } = this;
    const word = this.words[this.index]!;
    const { defaultCommand } = command;
    const isOption = !optionsEnded && isOptionWord(word, this.scope);
    if (isOption && defaultCommand && this.isOptionOf(defaultCommand, word)) return defaultCommand;
    if (isOption) return void this.readOption();
    const child = command.child(word);
    const isHelp =
      !child && word === 'help' && !optionsEnded && command.program.config.help !== false;
    if (!child && !isHelp && defaultCommand && !this.helpCommand) return defaultCommand;
    this.index++;
    this.pendingOption = this.lastBareOption = undefined;
    if (child?.isFormerName(word)) this.warnings.push(renameWarning(word, child.name));
    if (isHelp) this.builtins.set('help', (this.helpCommand = true));
    else if (!child) {
      const mayBeSecret = strayWordMayBeSecret(command, this.inputs, word);
      this.error ??= unknownCommandError(command, word, mayBeSecret);
      // After `help`, a word can only be a command's name, so `help biuld` is an error.
      if (this.helpCommand) this.builtins.delete('help');
    }
    return child;
  }

  private isOptionOf(fallback: Command, word: string): boolean {
    const tokens = optionsInWord(word, this.scope);
    if (word === '--' || tokens.some(({ match }) => !match)) return true;
    const overridden = ({ name, match }: OptionToken): boolean =>
      Boolean(match?.param.builtin && !fallback.load && fallback.scope.optionNamed(name));
    return tokens.some(overridden);
  }

  private readInCommand(): undefined {
    const { words, scope, command } = this;
    const stopsEarly = command.inherited('stopEarly');
    const passesUnknown = command.inherited('passUnknown');
    const doubleDash = this.firstAfterDashes === Infinity ? scope.find('--')?.param : undefined;
    while (this.index < words.length) {
      const word = words[this.index]!;
      const isOption = !this.optionsEnded && isOptionWord(word, scope);
      if (doubleDash && word === '--') this.readAfterDashes(doubleDash);
      else if (isOption && !(passesUnknown && this.isUnknown(word))) this.readOption();
      else {
        if (this.lastBareOption)
          this.bareOptionBefore.set(this.arguments.length, this.lastBareOption);
        this.arguments.push(word);
        this.index++;
        this.pendingOption = this.lastBareOption = undefined;
        this.optionsEnded ||= stopsEarly;
      }
    }
  }

  private isUnknown(word: string): boolean {
    if (longDashOption(word)) return true;
    return word !== '--' && optionsInWord(word, this.scope).some(({ match }) => !match);
  }

  /** Assigns all the remaining words to the option named `--`. */
  private readAfterDashes(param: Param): void {
    const values = this.words.slice(this.index + 1);
    if (values.length > 0) this.inputs.set(param, { values });
    this.index = this.words.length;
    this.optionsEnded = true;
    this.pendingOption = { param, needsValue: false };
  }

  private readOption(): void {
    const word = this.words[this.index++]!;
    this.pendingOption = this.lastBareOption = undefined;
    if (word === '--') {
      this.firstAfterDashes = this.arguments.length;
      return void (this.optionsEnded = true);
    }
    if (longDashOption(word)) return void (this.error ??= longDashError(this.command, word));
    const tokens = optionsInWord(word, this.scope, this.acceptsUndeclared);
    if (tokens.some((token) => !token.match)) return this.readUndeclared(tokens, word);
    for (const token of tokens) this.readDeclared(token, word);
  }

  /** Reads a word in which some option is not declared. */
  private readUndeclared(tokens: OptionToken[], word: string): void {
    // None of a bad cluster counts, or `-height` would ask for help.
    const unknown = tokens.find((token) => !token.match && !this.undeclaredKey(token, word));
    if (unknown) return void (this.error ??= unknownOptionError(this.command, unknown.name, word));
    for (const token of tokens) {
      if (token.match) this.readDeclared(token, word);
      else {
        const negated = token.value === undefined && token.name.startsWith('no-');
        this.undeclared.set(this.undeclaredKey(token, word)!, token.value ?? !negated);
      }
    }
  }

  /** The key that an undeclared option would get, or undefined if it is not allowed. */
  private undeclaredKey({ name, value }: OptionToken, word: string): string | undefined {
    if (!this.acceptsUndeclared || (word[1] !== '-' && /[\s=-]/.test(name))) return undefined;
    const key = camel(value === undefined && name.startsWith('no-') ? name.slice(3) : name);
    // An undeclared option must not set a declared option's key, which would bypass its checks.
    const declared =
      this.scope.optionNamed(key) ??
      this.scope.declared.find((each) => each.key === key) ??
      isDeclaredKey(this.command.form!, key);
    return declared || key === '__proto__' || key[0] === '-' ? undefined : key || undefined;
  }

  private readDeclared({ name, match, value }: OptionToken, word: string): void {
    const { param, negated, isFormer, argument = param } = match!;
    const parameter = param.label;
    const takesNoValue = negated || (param.builtin && isFlag(param) && param.key !== 'help');
    if (value !== undefined && takesNoValue) {
      const spelling = isSingleCharacter(name) ? `-${name}` : beforeEquals(word);
      const message = `${quoteIfNeeded(spelling)} takes no value, but was given ${this.scope.isSecret(param) ? 'one' : quote(value)}`;
      this.error ??= new UsageError(message, { code: 'invalid-value', parameter, word: value });
      return;
    }
    if (isFormer)
      this.warnings.push(
        renameWarning(dashed(name), negated ? `--no-${param.names[0]}` : parameter),
      );
    const isBare =
      value === undefined && (negated || !takesNextWord(param, this.words[this.index], this.scope));
    const first = isBare ? !negated : (value ?? this.takeValue(param, 0));
    if (isBare && !negated && !param.builtin && param.type !== 'count') this.lastBareOption = param;
    if (first === undefined) return;
    if (param.builtin) {
      const earlier = (this.builtins.get(param.key) ?? []) as string[];
      return void this.builtins.set(param.key, param.collection ? [...earlier, `${first}`] : first);
    }
    let input = this.inputs.get(argument);
    if (!input) this.inputs.set(argument, (input = { values: [] }));
    else if (param.details.once) {
      const message = `${parameter} may be given only once`;
      this.error ??= new UsageError(message, { code: 'repeated-option', parameter });
    }
    input.values.push(first);
    if (isBare) return;
    if (param.details.variadic && value === undefined) this.takeVariadicValues(param, input);
    if (!param.wholeKeywords?.some(({ text }) => text === first))
      this.takeTupleValues(param, input);
  }

  /** Takes the words of a tuple that follow its first. */
  private takeTupleValues(param: Param, input: ParamInput): void {
    for (let index = 1; index < wordCount(param); index++) {
      const next = this.takeValue(param, index);
      if (next === undefined) return;
      input.values.push(next);
    }
  }

  private takeValue(param: Param, index: number): string | undefined {
    const next = this.words[this.index];
    if (next !== undefined && next !== '--' && !isKnownOption(next, this.scope)) {
      return this.words[this.index++];
    }
    if (next === undefined) this.pendingOption = { param, needsValue: true, index };
    const { label } = param;
    const hint =
      next && index === 0 && !containsSecret(next, this.scope)
        ? ` (to give it ${quote(next)}, write ${label}=${quoteIfNeeded(next)})`
        : '';
    const facts = { code: 'missing-value', parameter: label, word: next } as const;
    return void (this.error ??= new UsageError(
      `${label} needs ${param.tupleItems?.[1] ? `${param.tupleItems.length} values` : 'a value'}${hint}`,
      facts,
    ));
  }

  private takeVariadicValues(param: Param, input: ParamInput): void {
    const { words, command } = this;
    for (; this.index < words.length; this.index++) {
      const word = words[this.index]!;
      if (isOptionWord(word, this.scope)) return;
      if (!command.fn && command.child(word)) return;
      input.values.push(word);
    }
    this.pendingOption = { param, needsValue: false };
  }
}
