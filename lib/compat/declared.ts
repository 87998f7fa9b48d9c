import { listOf } from './lists.js';
import type { MinimistOptions } from './types.js';

/** What minimist's options say about one name. */
export interface Option {
  readonly name: string;
  /** The parts of a dotted name. */
  readonly path: readonly string[] | undefined;
  declared: boolean;
  /** The other names that receive its value. */
  aliases: readonly Option[];
  /** Listed in `boolean` under this very name: minimist treats an alias of one differently. */
  boolean: boolean;
  string: boolean;
  number: boolean;
  array: boolean;
}

export type Declared = Map<string, Option>;

const NO_ALIASES: readonly Option[] = [];

export function undeclared(name: string): Option {
  return {
    name,
    path: name.includes('.') ? name.split('.') : undefined,
    declared: false,
    aliases: NO_ALIASES,
    boolean: false,
    string: false,
    number: false,
    array: false,
  };
}

/** Whether it is a boolean under any of its names. */
export function isFlag(option: Option): boolean {
  if (option.boolean) return true;
  for (const alias of option.aliases) if (alias.boolean) return true;
  return false;
}

function declare(declared: Declared, name: string): Option {
  let option = declared.get(name);
  if (option === undefined) {
    // A digit may be listed as a number, and is looked up as text.
    if (typeof name !== 'string') return declare(declared, String(name));
    option = undeclared(name);
    option.declared = true;
    declared.set(name, option);
  }
  return option;
}

/** A name that is in two groups keeps the later one: minimist does not merge them. */
function declareAliases(declared: Declared, name: string, others: readonly string[]): void {
  const head = declare(declared, name);
  const group = others.map((other) => declare(declared, other));
  head.aliases = group;
  for (const member of group) {
    const aliases = [head];
    for (const other of head.aliases) if (other !== member) aliases.push(other);
    member.aliases = aliases;
  }
}

function declareType(
  declared: Declared,
  names: readonly string[],
  type: 'string' | 'number' | 'array',
): void {
  for (const name of names) {
    if (!name) continue;
    const option = declare(declared, name);
    option[type] = true;
    for (const alias of option.aliases) alias[type] = true;
  }
}

/** Every name that the options declare. A name that only has a default is not among them. */
export function readDeclared(options: MinimistOptions): Declared {
  const declared: Declared = new Map();
  const { alias } = options;
  if (alias) {
    for (const name of Object.keys(alias)) {
      const others = alias[name]!;
      declareAliases(declared, name, Array.isArray(others) ? others : [others]);
    }
  }
  for (const name of listOf(options.boolean)) if (name) declare(declared, name).boolean = true;
  declareType(declared, listOf(options.string), 'string');
  declareType(declared, listOf(options.number), 'number');
  declareType(declared, listOf(options.array), 'array');
  return declared;
}
