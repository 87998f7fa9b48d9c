import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { isReserved } from '../model/build/form.js';
import { isFlag, wordCount } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import type { Steps } from '../util/steps.js';
import { camel, isLetter } from '../text/case.js';
import { bare, quote } from '../text/quote.js';
import type { Given } from './given.js';
import { beforeEquals, pastedDash, unknownCommand, unknownOption } from './unknown.js';
import {
  holdsSecret,
  isOwnOption,
  looksLikeOption,
  mentionsIn,
  pastedOption,
  takesWord,
} from './words.js';
import type { Mention } from './words.js';

/**
 * Sorts words into a command, its options and its arguments. It continues after a mistake, so that
 * `--help` works anywhere and completion can ask what would come next.
 */
export class Line {
  command!: Command;
  /** The options that were given. An MCP call, which names every value, adds arguments here too. */
  readonly given = new Map<Param, Given>();
  readonly arguments: string[] = [];
  /** Undeclared options, for a command that collects them. */
  readonly collected = new Map<string, string | boolean>();
  /** The built-in options that were given, by key. */
  readonly asked = new Map<string, string | boolean>();
  /** The first mistake. */
  error?: UsageError;
  /** No later word can be an option. */
  literal = false;
  /** The index of the first argument after `--`. */
  literalFrom = Infinity;
  /** Maps an argument's index to the option without a value that came directly before it. */
  readonly afterOptions = new Map<number, Param>();
  /** The option that would take one more word: it lacks a value, or it is variadic. */
  open?: { param: Param; needsValue: boolean; index?: number };

  private scope!: Scope;
  private index = 0;
  private lastBareOption: Param | undefined;
  private collects = false;
  private stopsEarly = false;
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
  *fallBack(): Steps<void> {
    while (this.command.fallback) yield* this.enter(this.command.fallback);
  }

  private *enter(command: Command): Steps<void> {
    while (command.load) command.loaded(yield command.load());
    this.command = command;
    this.scope = command.scope;
    this.collects = command.form?.collects ?? false;
    this.stopsEarly = command.stopsEarly;
  }

  /** Reads one word at a group, and returns the next command if the word leads to one. */
  private readInGroup(): Command | undefined {
    const { command, literal } = this;
    const word = this.words[this.index]!;
    const { fallback } = command;
    const isOption = !literal && (looksLikeOption(word, this.scope) || pastedOption(word));
    if (isOption && fallback && this.isOptionOf(fallback, word)) return fallback;
    if (isOption) return void this.readOption();
    const child = command.child(word);
    const isHelp = !child && word === 'help' && !literal && command.program.config.help !== false;
    if (!child && !isHelp && fallback && !this.helpCommand) return fallback;
    this.index++;
    this.open = this.lastBareOption = undefined;
    if (isHelp) this.asked.set('help', (this.helpCommand = true));
    else if (!child) {
      this.error ??= unknownCommand(command, word);
      // After `help`, a word can only be a command's name, so `help biuld` is an error.
      if (this.helpCommand) this.asked.delete('help');
    }
    return child;
  }

  private isOptionOf(fallback: Command, word: string): boolean {
    const mentions = mentionsIn(word, this.scope);
    if (word === '--' || mentions.some(({ match }) => !match)) return true;
    const overridden = ({ name, match }: Mention): boolean =>
      Boolean(match?.param.builtin && !fallback.load && fallback.scope.related(name));
    return mentions.some(overridden);
  }

  private readInCommand(): undefined {
    const { words } = this;
    while (this.index < words.length) {
      const word = words[this.index]!;
      if (!this.literal && (looksLikeOption(word, this.scope) || pastedOption(word))) {
        this.readOption();
      } else {
        if (this.lastBareOption) this.afterOptions.set(this.arguments.length, this.lastBareOption);
        this.arguments.push(word);
        this.index++;
        this.open = this.lastBareOption = undefined;
        this.literal ||= this.stopsEarly;
      }
    }
  }

  private readOption(): void {
    const word = this.words[this.index++]!;
    this.open = this.lastBareOption = undefined;
    if (word === '--') {
      this.literalFrom = this.arguments.length;
      return void (this.literal = true);
    }
    if (pastedOption(word)) return void (this.error ??= pastedDash(this.command, word));
    const mentions = mentionsIn(word, this.scope, this.collects);
    if (mentions.some((mention) => !mention.match)) return this.readUndeclared(mentions, word);
    for (const mention of mentions) this.readDeclared(mention, word);
  }

  /** Reads a word in which some option is not declared. */
  private readUndeclared(mentions: Mention[], word: string): void {
    // None of a bad cluster counts, or `-height` would ask for help.
    const unknown = mentions.find((mention) => !mention.match && !this.collectedKey(mention, word));
    if (unknown) return void (this.error ??= unknownOption(this.command, unknown.name, word));
    for (const mention of mentions) {
      if (mention.match) this.readDeclared(mention, word);
      else {
        const negated = mention.value === undefined && mention.name.startsWith('no-');
        this.collected.set(this.collectedKey(mention, word)!, mention.value ?? !negated);
      }
    }
  }

  /** The key that an undeclared option would get, unless it may not be collected. */
  private collectedKey({ name, value }: Mention, word: string): string | undefined {
    if (!this.collects || (word[1] !== '-' && /[\s=-]/.test(name))) return undefined;
    const key = camel(value === undefined && name.startsWith('no-') ? name.slice(3) : name);
    // An undeclared option must not set a declared option's key, which would bypass its checks.
    const declared =
      this.scope.related(key) ??
      this.scope.declared.find((each) => each.key === key) ??
      isReserved(this.command.form!, key);
    return declared || key === '__proto__' || key[0] === '-' ? undefined : key || undefined;
  }

  private readDeclared({ name, match, value }: Mention, word: string): void {
    const { param, negated } = match!;
    const parameter = param.label;
    if (value !== undefined && (negated || (param.builtin && isFlag(param)))) {
      const spelling = isLetter(name) ? `-${name}` : beforeEquals(word);
      const message = `${bare(spelling)} takes no value, but was given ${param.details.secret ? 'one' : quote(value)}`;
      this.error ??= new UsageError(message, { code: 'invalid-value', parameter, word: value });
      return;
    }
    const isBare =
      value === undefined && (negated || !takesWord(param, this.words[this.index] ?? ''));
    const first = isBare ? !negated : (value ?? this.takeValue(param, 0));
    if (isBare && !negated && !param.builtin && param.type !== 'count') this.lastBareOption = param;
    if (first === undefined) return;
    if (param.builtin) return void this.asked.set(param.key, first);
    let given = this.given.get(param);
    if (!given) this.given.set(param, (given = { values: [] }));
    else if (param.details.once) {
      const message = `${parameter} may be given only once`;
      this.error ??= new UsageError(message, { code: 'repeated-option', parameter });
    }
    given.values.push(first);
    if (isBare) return;
    if (param.details.variadic && value === undefined) this.takeVariadicValues(param, given);
    if (param.whole?.some(({ text }) => text === first)) return;
    for (let index = 1; index < wordCount(param); index++) {
      const next = this.takeValue(param, index);
      if (next === undefined) return;
      given.values.push(next);
    }
  }

  private takeValue(param: Param, index: number): string | undefined {
    const next = this.words[this.index];
    if (next !== undefined && next !== '--' && !isOwnOption(next, this.scope)) {
      return this.words[this.index++];
    }
    if (next === undefined) this.open = { param, needsValue: true, index };
    const { label } = param;
    const hint =
      next && index === 0 && !holdsSecret(next, this.scope)
        ? ` (to give it ${quote(next)}, write ${label}=${bare(next)})`
        : '';
    const facts = { code: 'missing-value', parameter: label, word: next } as const;
    return void (this.error ??= new UsageError(
      `${label} needs ${param.items?.[1] ? `${param.items.length} values` : 'a value'}${hint}`,
      facts,
    ));
  }

  private takeVariadicValues(param: Param, given: Given): void {
    const { words, command } = this;
    for (; this.index < words.length; this.index++) {
      const word = words[this.index]!;
      if (looksLikeOption(word, this.scope) || pastedOption(word)) return;
      if (!command.fn && command.child(word)) return;
      given.values.push(word);
    }
    this.open = { param, needsValue: false };
  }
}
