import { compact } from '../../util/compact.js';
import type { Address, AnyFunction, Signature, Wanted } from '../../signature/signature.js';
import { BUILD_FIX } from '../../text/advice.js';
import { formerKebab, kebab, typedName } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { CommandDetails, Config, Target } from '../../types.js';
import { checkDetails, listed, mistake } from '../params/check-details.js';
import { makeForm } from '../build/form.js';
import type { Form, FormSettings } from '../build/form.js';
import { mainExport, membersOf } from './members.js';
import type { Param } from '../params/param.js';
import { Scope } from './scope.js';
import { TOOL_HINTS } from '../../tables/details.js';
import { checkTarget, unwrap } from './wrappers.js';
import type { Wrapped } from './wrappers.js';

/** What all the commands of one program share. */
export interface Program extends FormSettings {
  name: string;
  config: Config;
  builtins: Param[];
  signatureOf(fn: AnyFunction, address: Address, wanted: Wanted): Signature;
}

/**
 * A function or a group in the tree of commands. Everything is worked out on first use, so a run
 * reads only the signatures on its own path.
 */
export class Command {
  /** The names typed to reach it. A `default` adds none. */
  readonly path: string[];
  readonly address: Address;
  readonly name: string;
  private known: {
    signature?: Signature;
    form?: Form;
    scope?: Scope;
    members?: Map<string, Target>;
    children?: Map<string, Command>;
    before?: Command;
  } = {};

  constructor(
    readonly program: Program,
    private wrapped: Wrapped,
    readonly parent?: Command,
    readonly key = '',
  ) {
    this.name = parent ? parent.nameFor(key) : program.name;
    const named = parent && key !== 'default';
    this.path = named ? [...parent.path, this.name] : (parent?.path ?? []);
    this.address = parent ? [...parent.address, key] : [];
  }

  /** What an author's mistake calls it. */
  get where(): string {
    const { target } = this.wrapped;
    const own = typeof target === 'function' ? target.name : '';
    return this.parent ? this.address.join(' ').replace('#', '') : own || this.program.name;
  }

  /** The function, unless this is a group or is not loaded. */
  get fn(): AnyFunction | undefined {
    const { target } = this.wrapped;
    return typeof target === 'function' ? (target as AnyFunction) : undefined;
  }

  /** The `this` of its call. */
  get self(): unknown {
    return this.parent?.wrapped.target;
  }

  /** Set until a lazy command has been given what it loads. */
  get load(): (() => unknown) | undefined {
    return this.wrapped.load;
  }

  loaded(module: unknown): void {
    checkTarget(module, `${this.where}, lazy()`);
    this.wrapped = unwrap(mainExport(module), this.wrapped.details);
    this.known = {};
  }

  get signature(): Signature | undefined {
    const { fn, address, program } = this;
    const { signature: other, schema } = this.wrapped.details;
    if (!fn) return undefined;
    const wanted = { typed: () => program.typed, schema: schema && (true as const) };
    return (this.known.signature ??= program.signatureOf(
      other ?? fn,
      other ? [...address, '#signature'] : address,
      wanted,
    ));
  }

  /** A private or protected method is no command, where annotations count. */
  get isPrivate(): boolean {
    return this.signature?.private === true && this.program.typed;
  }

  /** Whether it is private, or a group of only such commands, as a private field's object is. */
  get isAllPrivate(): boolean {
    if (this.fn || this.load || !this.program.typed) return this.isPrivate;
    return [...this.members.keys()].every((key) => this.member(key).isAllPrivate);
  }

  /** The author's details, over what the comments say. */
  get details(): CommandDetails {
    const { target, details } = this.wrapped;
    const synopsis = this.fn ? undefined : (target as { synopsis?: unknown } | undefined)?.synopsis;
    const described = typeof synopsis === 'string' && { description: synopsis };
    return { ...described, ...this.signature?.tags, ...details };
  }

  get form(): Form | undefined {
    const { signature, program, where } = this;
    if (!signature) return undefined;
    if (
      program.typed &&
      signature.erased &&
      signature.parameters.length > (this.wrapped.details.schema ? 1 : 0)
    ) {
      throw mistake(where, `fncli/typed cannot find its TypeScript source. ${BUILD_FIX}`);
    }
    return (this.known.form ??= makeForm(signature, this.wrapped.details, program, where));
  }

  /** The function that runs first, whose options are global. */
  get before(): Command | undefined {
    const { before } = this.wrapped.details;
    return before && (this.known.before ??= this.hookFor(before));
  }

  private hookFor(before: Target): Command {
    const { params, schema } = this.wrapped.details;
    const wrapped = unwrap(before, this.fn ? {} : compact({ params, schema }));
    const hook = new Command(this.program, wrapped, this, '#before');
    const { form } = hook;
    if (!form || form.arguments.length > 0 || form.collects) {
      throw mistake(hook.where, 'it must be a function that takes only declared options');
    }
    return hook;
  }

  /** From the top of the tree down to this command. */
  get lineage(): Command[] {
    return this.parent ? [...this.parent.lineage, this] : [this];
  }

  get stopsEarly(): boolean {
    return this.wrapped.details.stopEarly ?? this.parent?.stopsEarly ?? false;
  }

  get scope(): Scope {
    if (this.known.scope) return this.known.scope;
    const { program, where } = this;
    const { params, schema, before, signature, tool } = this.wrapped.details;
    if (!this.fn && !this.load && (signature || ((params || schema) && !before))) {
      const detail = signature ? 'signature' : params ? 'params' : 'schema';
      throw mistake(
        where,
        `${detail} is for a function, and this is a group. Use command() on one`,
      );
    }
    if (typeof tool === 'object') checkDetails(tool, TOOL_HINTS, `${where}, tool`);
    const forms = [...this.lineage.map((each) => each.before?.form), this.form];
    const layers = forms.map((form) => form?.options ?? []);
    const ignoreCase = program.config.ignoreCase === true;
    return (this.known.scope = new Scope(layers, program.builtins, ignoreCase, where));
  }

  private get members(): Map<string, Target> {
    const { target } = this.wrapped;
    if (!target || this.fn) return new Map();
    if (this.known.members) return this.known.members;
    const groups = this.lineage.map((each) => each.wrapped.target);
    const members = membersOf(target, groups);
    if (members.size === 0) throw mistake(this.where, 'it has no functions to use as commands');
    return (this.known.members = members);
  }

  /** `listURLs` keeps its former spelling beside a `listUrls`. */
  private nameFor(key: string): string {
    const [name, former] = [kebab(key), formerKebab(key)];
    const isTaken =
      name !== former &&
      [...this.members.keys()].some((other) => other !== key && kebab(other) === name);
    return isTaken ? former : name;
  }

  private member(key: string): Command {
    const children = (this.known.children ??= new Map());
    if (!children.has(key)) {
      children.set(key, new Command(this.program, unwrap(this.members.get(key)!), this, key));
    }
    return children.get(key)!;
  }

  /** The command that runs when none is named. */
  get fallback(): Command | undefined {
    return this.members.has('default') ? this.member('default') : undefined;
  }

  /** Every named command of a group. This reads all their signatures, for their aliases. */
  get children(): Command[] {
    const keys = [...this.members.keys()].filter((key) => key !== 'default');
    const children = keys.map((key) => this.member(key)).filter((child) => !child.isAllPrivate);
    const owners = new Map<string, Command>();
    for (const child of children) {
      for (const name of [child.name, ...listed(child.details.aliases)]) {
        if (name !== child.name && /^$|^-|\s/.test(name)) {
          throw mistake(child.where, `${quote(name)} cannot be the name of a command`);
        }
        const owner = owners.get(this.fold(name)) ?? child;
        if (owner !== child) throw this.clash(owner.key, child.key, name);
        owners.set(this.fold(name), child);
      }
    }
    return children;
  }

  private clash(one: string, other: string, name: string): Error {
    return mistake(this.where, `the commands ${one} and ${other} are both called ${name}`);
  }

  private fold(word: string): string {
    return this.program.config.ignoreCase ? word.toLowerCase() : word;
  }

  /** The command that a word names. */
  child(typed: string): Command | undefined {
    const word = this.fold(typed);
    const [key, rival] = [...this.members.keys()].filter(
      (each) =>
        each !== 'default' &&
        (this.fold(each) === word ||
          (word.length >= each.length &&
            (this.nameFor(each) === word || formerKebab(each) === word))),
    );
    if (rival !== undefined) throw this.clash(key!, rival, word);
    if (key !== undefined && !this.member(key).isPrivate) return this.member(key);
    const { children } = this;
    return (
      children.find(({ details }) =>
        listed(details.aliases).some((alias) => this.fold(alias) === word),
      ) ?? children.find((child) => typedName(child.key) === word)
    );
  }
}
