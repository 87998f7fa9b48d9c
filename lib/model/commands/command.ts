import { DefinitionError } from '../../errors.js';
import {
  type Address,
  type AnnotationNeeds,
  type AnyFunction,
  lacksAnnotations,
  type Signature,
} from '../../signature/signature.js';
import { buildFix, packageName } from '../../system/package-name.js';
import { commandLineName, kebab, legacyKebab } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, Config, Target } from '../../types.js';
import { omitUndefined } from '../../util/compact.js';
import { getOrAdd } from '../../util/memo.js';
import { type Form, type FormSettings, makeForm } from '../build/form.js';
import { definitionError, toList } from '../params/check-details.js';
import type { Param } from '../params/param.js';
import { customizeBuiltins } from './builtins.js';
import { commandsIn, mainExport } from './members.js';
import { Scope } from './scope.js';
import { checkTargetDetails, checkTarget, unwrapTarget, type WrappedTarget } from './wrappers.js';

/** What all the commands of one program share. */
export interface Program extends FormSettings {
  name: string;
  config: Config;
  builtins: Param[];
  signatureOf(fn: AnyFunction, address: Address, needs: AnnotationNeeds): Signature;
}

/**
 * A function or a group in the tree of commands. Everything is worked out on first use, so a run
 * reads only the signatures on its own path.
 */
export class Command {
  /** The command names that a user enters to reach it. A `default` command adds none. */
  readonly path: string[];
  readonly address: Address;
  readonly name: string;
  private computed: {
    signature?: Signature;
    form?: Form;
    scope?: Scope;
    members?: Map<string, Target>;
    children?: Map<string, Command>;
    before?: Command;
  } = {};

  constructor(
    readonly program: Program,
    private wrapped: WrappedTarget,
    readonly parent?: Command,
    readonly key = '',
    /** Its key in the source, which is `''` or `default` for a default command. */
    sourceKey = key,
  ) {
    this.name = parent ? parent.nameFor(key) : program.name;
    const named = parent && key !== 'default';
    this.path = named ? [...parent.path, this.name] : (parent?.path ?? []);
    this.address = parent ? [...parent.address, sourceKey] : [];
  }

  /** Its name in a `DefinitionError`. */
  get where(): string {
    const { target } = this.wrapped;
    const own = typeof target === 'function' ? target.name : '';
    if (!this.parent) return own || this.program.name;
    const keys = this.address.map((key) => key || "''");
    return keys.join(' ').replace('#', '');
  }

  /** The function, unless this is a group or is not loaded. */
  get fn(): AnyFunction | undefined {
    const { target } = this.wrapped;
    return typeof target === 'function' ? (target as AnyFunction) : undefined;
  }

  /** The `this` of its call. */
  get thisArg(): unknown {
    return this.parent?.wrapped.thisArg ?? this.parent?.wrapped.target;
  }

  /** A lazy command's loader, until its module has been loaded. */
  get load(): (() => unknown) | undefined {
    return this.wrapped.load;
  }

  setLoaded(module: unknown): void {
    checkTarget(module, `${this.where}, lazy()`);
    this.wrapped = unwrapTarget(mainExport(module), this.wrapped.details);
    this.computed = {};
  }

  get signature(): Signature | undefined {
    const { fn, address, program } = this;
    const { signature: other, schema } = this.wrapped.details;
    if (!fn) return undefined;
    const needs = { typed: () => program.typed, schema: schema && (true as const) };
    return (this.computed.signature ??= program.signatureOf(
      other ?? fn,
      other ? [...address, '#signature'] : address,
      needs,
    ));
  }

  /** Under `fncli/typed`, a private or protected method is not a command. */
  get isPrivate(): boolean {
    return this.signature?.private === true && this.program.typed;
  }

  /** Whether it is private, or is a group in which everything is, such as a private field's object. */
  get isAllPrivate(): boolean {
    if (this.fn || this.load || !this.program.typed) return this.isPrivate;
    return [...this.members.keys()].every((key) => this.commandAt(key).isAllPrivate);
  }

  /** The details from the comments, overridden by those that the author gave in code. */
  get details(): CommandDetails {
    const { target, details } = this.wrapped;
    const synopsis = this.fn ? undefined : (target as { synopsis?: unknown } | undefined)?.synopsis;
    const described = typeof synopsis === 'string' && { description: synopsis };
    const written: CommandDetails = { ...described, ...this.signature?.tags };
    // The earlier package named fncli hid a command whose description was this word.
    const hidden = written.description === 'HIDE' && { description: undefined, hidden: true };
    return { ...written, ...hidden, ...details };
  }

  get form(): Form | undefined {
    const { signature, program, where } = this;
    if (!signature) return undefined;
    if (program.typed && lacksAnnotations(signature, this.wrapped.details.schema)) {
      const sentences = [
        `${packageName()}/typed cannot find its TypeScript source`,
        buildFix(),
        `If it is written in JavaScript, import ${packageName()} itself`,
        'If it is a wrapper, give command() the real function as `signature`',
      ];
      throw definitionError(where, sentences.join('. '));
    }
    if (this.computed.form) return this.computed.form;
    const details = { ...this.wrapped.details, greedy: this.inherited('greedy') };
    // The config's `params` are for the top function, or for the top group's `before`.
    const isTop = !this.parent || (this.key === '#before' && !this.parent.parent);
    const builtins = isTop ? program.builtins : [];
    try {
      return (this.computed.form = makeForm(signature, details, program, where, builtins));
    } catch (error) {
      // Babel and esbuild move a comment from the end of a line to the start of the next one.
      const hasTagBelowParameter = /,\s*\n\s*\/\/.*@/.test(String(this.fn));
      if (error instanceof DefinitionError && signature.erased && hasTagBelowParameter)
        error.message += `. If this file was built, the build may have moved a comment to the next parameter. ${buildFix()}`;
      throw error;
    }
  }

  /** The function that runs first, whose options are global. */
  get before(): Command | undefined {
    const { before } = this.wrapped.details;
    return before && (this.computed.before ??= this.makeBefore(before));
  }

  private makeBefore(before: Target): Command {
    const { params, schema } = this.wrapped.details;
    const wrapped = unwrapTarget(before, this.fn ? {} : omitUndefined({ params, schema }));
    const command = new Command(this.program, wrapped, this, '#before');
    const { form } = command;
    if (!form || form.arguments.length > 0 || form.acceptsUndeclared) {
      throw definitionError(
        command.where,
        'it must be a function that takes only declared options',
      );
    }
    return command;
  }

  /** The commands from the top of the tree down to this one. */
  get lineage(): Command[] {
    return this.parent ? [...this.parent.lineage, this] : [this];
  }

  /** The `before` functions that run ahead of this command, outermost first. */
  get beforeHooks(): Command[] {
    return this.lineage.flatMap(({ before }) => before ?? []);
  }

  /** Its arguments, and every option that the author has declared for it. */
  get params(): Param[] {
    return [...(this.form?.arguments ?? []), ...this.scope.declared];
  }

  /** A detail that a group sets for all the commands inside it, unless they set it themselves. */
  inherited(name: 'stopEarly' | 'passUnknown' | 'greedy'): boolean {
    return this.details[name] ?? this.parent?.inherited(name) ?? false;
  }

  /** Its aliases and its old names. */
  get otherNames(): string[] {
    const { aliases, formerly } = this.details;
    return [...toList(aliases), ...toList(formerly)];
  }

  /** Whether a word that selects this command is one of its old names. */
  isFormerName(word: string): boolean {
    return toList(this.details.formerly).some(
      (name) => this.foldCase(name) === this.foldCase(word),
    );
  }

  get scope(): Scope {
    if (this.computed.scope) return this.computed.scope;
    const { program, where } = this;
    checkTargetDetails(this.wrapped, where, this.parent ? [] : program.builtins);
    const layers = [...this.beforeHooks, this].map(({ form }) => form?.options ?? []);
    const ignoreCase = program.config.ignoreCase === true;
    const scope = new Scope(layers, this.lineage[0]!.builtins, ignoreCase, where);
    // A function that takes undeclared options gets `--dry-run` as one of those.
    if (this.form && !this.form.acceptsUndeclared) scope.addArgumentFlags(this.form.arguments);
    return (this.computed.scope = scope);
  }

  /** The built-in options, with whatever the top command's `params` set on them. */
  private get builtins(): Param[] {
    const { params } = this.wrapped.details;
    if (!params) return this.program.builtins;
    const keys = (this.form ?? this.before?.form)?.builtinKeys ?? Object.keys(params);
    return customizeBuiltins(this.program.builtins, params, keys);
  }

  private get members(): Map<string, Target> {
    const { target } = this.wrapped;
    if (!target || this.fn) return new Map();
    if (this.computed.members) return this.computed.members;
    const groups = this.lineage.map((each) => each.wrapped.target);
    const members = commandsIn(target, groups);
    if (members.size === 0)
      throw definitionError(this.where, 'it has no functions to use as commands');
    return (this.computed.members = members);
  }

  /** `listURLs` keeps its spelling of version 1.0, `list-ur-ls`, if there is also a `listUrls`. */
  private nameFor(key: string): string {
    const [name, former] = [kebab(key), legacyKebab(key)];
    const isTaken =
      name !== former &&
      [...this.members.keys()].some((other) => other !== key && kebab(other) === name);
    return isTaken ? former : name;
  }

  private commandAt(key: string): Command {
    return getOrAdd((this.computed.children ??= new Map()), key, () => {
      const role = key === this.defaultKey ? 'default' : key;
      return new Command(this.program, unwrapTarget(this.members.get(key)!), this, role, key);
    });
  }

  /** The command that runs when none is named. */
  get defaultCommand(): Command | undefined {
    return this.members.has(this.defaultKey) ? this.commandAt(this.defaultKey) : undefined;
  }

  /** The earlier package named fncli used the key `''` for the default command. */
  private get defaultKey(): string {
    return this.members.has('default') ? 'default' : '';
  }

  /** Every named command of a group. This reads all their signatures, for their aliases. */
  get children(): Command[] {
    const keys = [...this.members.keys()].filter((key) => key !== this.defaultKey);
    const children = keys.map((key) => this.commandAt(key)).filter((child) => !child.isAllPrivate);
    const owners = new Map<string, Command>();
    for (const child of children) {
      for (const name of [child.name, ...child.otherNames]) {
        if (name !== child.name && /^$|^-|\s/.test(name)) {
          throw definitionError(child.where, `${quote(name)} cannot be the name of a command`);
        }
        const owner = owners.get(this.foldCase(name)) ?? child;
        if (owner !== child) throw this.nameClash(owner.key, child.key, name);
        owners.set(this.foldCase(name), child);
      }
    }
    return children;
  }

  /** The default command, if any, and the named ones. */
  get subcommands(): Command[] {
    return [this.defaultCommand ?? [], this.children].flat();
  }

  private nameClash(one: string, other: string, name: string): Error {
    return definitionError(this.where, `the commands ${one} and ${other} are both called ${name}`);
  }

  private foldCase(word: string): string {
    return this.program.config.ignoreCase ? word.toLowerCase() : word;
  }

  /** The command that a word names. */
  child(entered: string): Command | undefined {
    const word = this.foldCase(entered);
    const isNamed = (key: string): boolean =>
      this.foldCase(key) === word ||
      (word.length >= key.length && (this.nameFor(key) === word || legacyKebab(key) === word));
    const [key, duplicate] = [...this.members.keys()].filter(
      (each) => each !== this.defaultKey && isNamed(each) && !this.commandAt(each).isPrivate,
    );
    if (duplicate !== undefined) throw this.nameClash(key!, duplicate, word);
    if (key !== undefined) return this.commandAt(key);
    const { children } = this;
    return (
      children.find((child) => child.otherNames.some((name) => this.foldCase(name) === word)) ??
      children.find((child) => commandLineName(child.key) === word)
    );
  }
}
