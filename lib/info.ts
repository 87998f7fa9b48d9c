// The plain data that `introspect` returns.
import type { ValueType } from './types.js';

/** What one word may be. */
export interface ValueInfo {
  /** The type of the value, or of each item. */
  type: ValueType;
  /** The only words allowed. */
  choices?: string[];
  /** The choices and words that have a comment of their own. */
  describedChoices?: { value: string; description: string }[];
  /** Words that are allowed in addition to the type's values, as `auto` is for `number | 'auto'`. */
  words?: string[];
  /** Forms such as `<number>px`. A string must match one of them. Any other type is allowed as well as them. */
  patterns?: string[];
}

/** An argument or option, as `introspect` describes it. */
export interface ParamInfo extends ValueInfo {
  /** An argument's name, or an option's main spelling without dashes. */
  name: string;
  /** An option's spellings as help shows them, short ones first. Empty for an argument. */
  spellings: string[];
  /** Set when it takes many values, or many `key=value` pairs. */
  holds?: 'list' | 'record';
  /** Set when it takes a fixed number of words. */
  items?: ValueInfo[];
  /** For an option that takes a value: `true` if it may appear without one, `false` if it has a `--no-` form. */
  bare?: boolean[];
  required: boolean;
  /** When it applies or is required, if that depends on other options: `required with --format=xml`. */
  condition?: string;
  /** A default that is a literal in the source, as a user would enter it. */
  default?: string | string[];
  /** The default is the text of a `@default` tag, and fncli does not apply it. */
  documented?: boolean;
  description?: string;
  metavar?: string;
  group?: string;
  min?: string;
  max?: string;
  nonEmpty?: boolean;
  separator?: string;
  variadic?: boolean;
  /** Its optional value, or a flag's `true` or `false`, may be the next word. */
  greedy?: boolean;
  /** Old spellings that are still accepted. */
  formerly?: string[];
  /** For an optional boolean argument, the flag that also sets it, such as `--dry-run`. */
  flag?: string;
  once?: boolean;
  conflicts?: string[];
  requires?: string[];
  env?: string;
  secret?: boolean;
  hidden?: boolean;
  deprecated?: boolean | string;
  /** It is an option of a group's `before`. */
  global?: boolean;
  /** fncli provides it, as it does `--help`. */
  builtin?: boolean;
}

/** An object whose members are dotted options, as `db` is for `--db.host`. */
export interface ObjectInfo {
  name: string;
  description?: string;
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
  group?: string;
  hidden?: boolean;
  deprecated?: boolean | string;
  /** It can be run without naming a command: a function, or a group with a `default`. */
  runnable: boolean;
  /** It has not been loaded, so only its details are known. */
  lazy?: boolean;
  /** It accepts options that it does not declare. */
  collects?: boolean;
  /** It treats an unknown option as an argument. */
  passUnknown?: boolean;
  /** Old names that are still accepted. */
  formerly?: string[];
  /** The program's `envPrefix`. */
  envPrefix?: string;
  /** Set on a program that has the built-in `--completion`. */
  completion?: boolean;
  arguments: ParamInfo[];
  options: ParamInfo[];
  objects?: ObjectInfo[];
  commands: CommandInfo[];
}
