import { inKeyOrder, listOf } from './lists.js';
import type { MinimistOptions, Names } from './types.js';

/** What minimist's options say about one name. */
export interface Option {
  readonly name: string;
  /** The parts of a dotted name. */
  readonly path: readonly string[] | undefined;
  declared: boolean;
  /** The other names that receive its value. */
  aliases: readonly Option[];
  /** Whether `boolean` lists this exact name. minimist treats a boolean's alias differently. */
  boolean: boolean;
  string: boolean;
  number: boolean;
  array: boolean;
}

const MAX_LINEAR_SEARCH = 24;

/** Options by name. Most programs have few, and searching those is quicker than building a Map. */
export class DeclaredOptions {
  readonly all: Option[] = [];
  readonly booleans: Option[] = [];
  private index: Map<string, Option> | undefined;

  get(name: string): Option | undefined {
    if (this.index) return this.index.get(name);
    const { all } = this;
    for (let at = 0; at < all.length; at++) {
      const option = all[at]!;
      if (option.name.length === name.length && option.name === name) return option;
    }
    return undefined;
  }

  add(option: Option): void {
    this.all.push(option);
    if (this.index) this.index.set(option.name, option);
    else if (this.all.length > MAX_LINEAR_SEARCH) {
      this.index = new Map(this.all.map((each) => [each.name, each]));
    }
  }
}

const NO_ALIASES: readonly Option[] = [];

/** For short names, a loop is faster than a call of `includes`. */
function hasDot(name: string): boolean {
  for (let at = 0; at < name.length; at++) if (name.charCodeAt(at) === 0x2e) return true;
  return false;
}

export function undeclared(name: string): Option {
  return {
    name,
    path: hasDot(name) ? name.split('.') : undefined,
    declared: false,
    aliases: NO_ALIASES,
    boolean: false,
    string: false,
    number: false,
    array: false,
  };
}

/** Whether it is a boolean under any of its names. */
export function isBooleanOption(option: Option): boolean {
  if (option.boolean) return true;
  const { aliases } = option;
  for (let at = 0; at < aliases.length; at++) if (aliases[at]!.boolean) return true;
  return false;
}

function declare(declared: DeclaredOptions, name: string): Option {
  // A program may declare the option `-1` with the number 1.
  if (typeof name !== 'string') name = String(name);
  let option = declared.get(name);
  if (option === undefined) {
    option = undeclared(name);
    option.declared = true;
    declared.add(option);
  }
  return option;
}

/** A name in two alias groups keeps only the later group, because minimist does not merge them. */
function declareAliases(declared: DeclaredOptions, name: string, others: string | string[]): void {
  const primary = declare(declared, name);
  if (!Array.isArray(others)) {
    const other = declare(declared, others);
    primary.aliases = [other];
    other.aliases = [primary];
    return;
  }
  const group = others.map((other) => declare(declared, other));
  primary.aliases = group;
  for (const member of group) {
    const aliases = [primary];
    for (const other of primary.aliases) if (other !== member) aliases.push(other);
    member.aliases = aliases;
  }
}

function declareType(
  declared: DeclaredOptions,
  names: Names,
  mark: (option: Option) => void,
): void {
  for (const name of listOf(names)) {
    if (!name) continue;
    const option = declare(declared, name);
    mark(option);
    for (const alias of option.aliases) mark(alias);
  }
}

/** Lists the names that the settings declare. Having a default does not declare a name. */
export function readDeclared(options: MinimistOptions): DeclaredOptions {
  const declared = new DeclaredOptions();
  const { alias, string, number, array } = options;
  if (alias) {
    for (const name of Object.keys(alias)) declareAliases(declared, name, alias[name]!);
  }
  for (const name of inKeyOrder(listOf(options.boolean))) {
    const option = declare(declared, name);
    if (!option.boolean) declared.booleans.push(option);
    option.boolean = true;
  }
  if (string) declareType(declared, string, (option) => (option.string = true));
  if (number) declareType(declared, number, (option) => (option.number = true));
  if (array) declareType(declared, array, (option) => (option.array = true));
  return declared;
}
