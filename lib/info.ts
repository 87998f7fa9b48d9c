// The plain data that `introspect` returns.
import type { ValueType } from './types.js';

/** An argument or option, as `introspect` describes it. */
export interface ParamInfo {
  /** An argument's name, or an option's main spelling without dashes. */
  name: string;
  /** An option's spellings as help shows them, short ones first. Empty for an argument. */
  spellings: string[];
  /** The type of the value, or of each item. */
  type: ValueType;
  /** Set when it takes many values, or many `key=value` pairs. */
  holds?: 'list' | 'record';
  required: boolean;
  /** A default that is written out in the source, as a user would type it. */
  default?: string | string[];
  description?: string;
  metavar?: string;
  group?: string;
  choices?: string[];
  min?: string;
  max?: string;
  nonEmpty?: boolean;
  separator?: string;
  variadic?: boolean;
  once?: boolean;
  conflicts?: string[];
  requires?: string[];
  env?: string;
  hidden?: boolean;
  deprecated?: boolean | string;
  /** It is an option of a group's `before`. */
  global?: boolean;
  /** fncli provides it, as it does `--help`. */
  builtin?: boolean;
}

/** A program, group or command, as `introspect` describes it. */
export interface CommandInfo {
  /** The command's name, or the program's. */
  name: string;
  /** The names that lead to it. Empty for the program itself. */
  path: string[];
  description?: string;
  usage?: string;
  epilog?: string;
  examples: string[];
  aliases: string[];
  hidden?: boolean;
  deprecated?: boolean | string;
  /** It can be run without naming a command: a function, or a group with a `default`. */
  runnable: boolean;
  /** It has not been loaded, so only its details are known. */
  lazy?: boolean;
  /** It accepts options that it does not declare. */
  collects?: boolean;
  arguments: ParamInfo[];
  options: ParamInfo[];
  commands: CommandInfo[];
}
