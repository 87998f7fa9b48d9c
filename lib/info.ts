// The plain data that `introspect` returns.
import type { ValueType } from './types.js';

/** The type and the allowed values of a single value. */
export interface ValueInfo {
  /** The type of the value, or of each item. */
  type: ValueType;
  /** The only values allowed. */
  choices?: string[];
  /** The entries of `choices` and `words` that have their own description. */
  describedChoices?: { value: string; description: string }[];
  /** Keywords that are allowed in addition to the type's values, such as `auto` for `number | 'auto'`. */
  words?: string[];
  /** Patterns such as `<number>px`. If `type` is `string`, the value must match one. Otherwise they are alternatives to `type`. */
  patterns?: string[];
}

/** An argument or option, as `introspect` describes it. */
export interface ParamInfo extends ValueInfo {
  /** An argument's name, or an option's main name without dashes. */
  name: string;
  /** An option's names as help shows them, such as `['-p', '--port']`. Empty for an argument. */
  spellings: string[];
  /** Set when it takes many values, or many `key=value` pairs. */
  holds?: 'list' | 'record';
  /** For a tuple, describes each of its items. */
  items?: ValueInfo[];
  /** For an option that takes a value. Contains `true` if the value may be omitted, and `false` if there is a `--no-` form. */
  bare?: boolean[];
  required: boolean;
  /** When it applies or is required, if that depends on other options: `required with --format=xml`. */
  condition?: string;
  /** The default as a user would enter it, if it is a literal in the source. */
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
  /** Old names that are still accepted. */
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
  /** It is a built-in option, such as `--help`. */
  builtin?: boolean;
}

/** An object whose members are options with dotted names, such as `db` for `--db.host`. */
export interface ObjectInfo {
  name: string;
  description?: string;
}

/** A program, group or command, as `introspect` describes it. */
export interface CommandInfo {
  /** The command's name, or the program's. */
  name: string;
  /** The command's path, such as `['db', 'migrate']`. Empty for the program itself. */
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
