import type { UsageError, UsageErrorCode } from './errors.js';

/** A function, an object of commands, or the result of `command` or `lazy`. */
export type Target = object;

/** The type of one value. */
export type ValueType =
  | 'string'
  | 'number'
  | 'integer'
  | 'bigint'
  | 'boolean'
  | 'count'
  | 'json'
  | 'path'
  | 'file'
  | 'directory'
  | 'url'
  | 'date';

/** A Standard Schema, such as a Zod or Valibot schema. */
export interface Schema {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

/** A schema that can also describe itself as JSON Schema, such as a Zod or ArkType schema. */
export interface ObjectSchema {
  readonly '~standard': Schema['~standard'] & {
    readonly jsonSchema: {
      readonly input: (options: {
        target: string;
        libraryOptions?: Record<string, unknown>;
      }) => object;
    };
  };
}

/** The result of validating a value with a schema. */
export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: ReadonlyArray<SchemaIssue> | undefined;
}

/** A validation error from a schema, with the path to the invalid part of the value. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined;
}

/** A suggestion for shell completion, with an optional description. */
export type Candidate = string | { value: string; description?: string };

/** The completions for a parameter: a list of suggestions, files with these extensions, or directories. */
export type Completions =
  readonly Candidate[] | { items?: readonly Candidate[]; ext?: readonly string[]; dirs?: boolean };

/** An entry of `completions.handlers`. A function receives the partial word. */
export type CompletionHandler =
  Completions | ((partial: string) => Completions | Promise<Completions>);

/** Extra settings for a parameter. Most can also be written as a comment tag, such as `@min 1`. */
export interface ParamDetails {
  /** Help text. */
  description?: string;
  /** The placeholder in help: the `FILE` of `--config=<FILE>`. */
  metavar?: string;
  /** The heading in help that this option appears under. */
  group?: string;
  /** The type to convert the value to. Add `[]` for a list, or join types with `|` for a union. */
  type?:
    | ValueType
    | `${Exclude<ValueType, 'count'>}[]`
    | 'signal'
    | `${string}|${string}`
    | `[${string}]`;
  /** The only values allowed. */
  choices?: readonly (string | number | bigint)[];
  /** The smallest value allowed. */
  min?: number | bigint | Date | string;
  /** The largest value allowed. */
  max?: number | bigint | Date | string;
  /** Rejects an empty value. */
  nonEmpty?: boolean;
  /** Makes the parameter required. A list needs at least one value. */
  required?: boolean;
  /** Other names for the option. A single letter makes a short option. */
  alias?: string | readonly string[];
  /** Splits each value into items. With `','`, `--tags=a,b` becomes `['a', 'b']`. */
  separator?: string;
  /** Takes every word up to the next option as a value, as in `--files a b c`. */
  variadic?: boolean;
  /** Lets an optional value, or a flag's `true` or `false`, be the next word instead of following `=`. */
  greedy?: boolean;
  /** Old names that still work. They are hidden, and using one prints a warning. */
  formerly?: string | readonly string[];
  /** Makes it an error to repeat the option. */
  once?: boolean;
  /** Options that cannot be used with this one. */
  conflicts?: string | readonly string[];
  /** Options that must be given with this one. */
  requires?: string | readonly string[];
  /** The environment variable to fall back on. */
  env?: string;
  /** Hides it from help and completion. */
  hidden?: boolean;
  /** Hides the value in errors, help and prompts. */
  secret?: boolean;
  /** Prints a warning when it is used. A string is added to the warning, to say what to use instead. */
  deprecated?: boolean | string;
  /** A function or schema that converts the string. If it throws or fails, the user gets a usage error. */
  parse?: ((text: string) => unknown) | Schema;
  /** Runs in place of the command, as `--version` does. If it returns a string, that is printed. */
  // oxlint-disable-next-line typescript/no-explicit-any -- the author knows the option's type
  action?: (value: any) => unknown;
  /** Shell completions for the value. A function receives the partial word and the values entered so far. */
  complete?:
    | 'file'
    | 'directory'
    | ((
        entered: string,
        // oxlint-disable-next-line typescript/no-explicit-any -- `(entered, limit = 20)` must fit too
        values?: any,
      ) => Iterable<Candidate> | Promise<Iterable<Candidate>>);
}

/** Extra settings for a command or a group of commands. */
export interface CommandDetails {
  /** Help text. Its first paragraph is the summary in a list of commands. */
  description?: string;
  /** Example command lines, which help shows unchanged. */
  examples?: string | readonly string[];
  /** Text at the end of help. */
  epilog?: string;
  /** Replaces the generated usage line. */
  usage?: string;
  /** The heading that it appears under in the list of commands. */
  group?: string;
  /** Other names for the command. */
  aliases?: string | readonly string[];
  /** Hides it from help and completion. */
  hidden?: boolean;
  /** Prints a warning when it is used. A string is added to the warning, to say what to use instead. */
  deprecated?: boolean | string;
  /**
   * Settings for each parameter, by name. On a group, they apply to the options of `before`.
   * In the config, they may also set `alias`, `description` or `hidden` of a built-in option.
   */
  params?: Readonly<Record<string, ParamDetails>>;
  /** An object schema that defines the options. The function receives the schema's output. */
  schema?: ObjectSchema;
  /** `false` excludes the command from the MCP tools. An object sets hints for MCP clients. */
  tool?: boolean | { readOnly?: boolean; destructive?: boolean };
  /** Runs before any command in the group. Its options are global. */
  before?: Target;
  /** Stops parsing options after the first argument. Every later word is an argument. */
  stopEarly?: boolean;
  /** Treats an unknown option as an argument, and keeps its position among the arguments. */
  passUnknown?: boolean;
  /** Makes all of the command's options `greedy`. */
  greedy?: boolean;
  /** Old names that still work. They are hidden, and using one prints a warning. */
  formerly?: string | readonly string[];
  /** The function to read the interface from, for a wrapped or bound function. */
  signature?: (...args: never[]) => unknown;
}

/** Where config files are, and how to read them. */
export interface ConfigFile {
  /** The paths to try. Without `discover`, the first file that exists is used. */
  paths: string | readonly string[];
  /**
   * Searches for each path in the working directory and its ancestors, and reads every file that is
   * found. Earlier paths take precedence. Adds `--no-config` and `--print-config`.
   */
  discover?: boolean;
  /** Parses the content of a file into an object. It may be asynchronous. */
  load?: (text: string, path: string) => unknown;
}

/** An optional feature, which a program imports and passes in its config. Its contents are private. */
export interface Extra<Name extends string> {
  readonly extra: Name;
}

/** The settings of a whole program, and those of its root command. */
export interface Config extends CommandDetails {
  /** Replaces `process.argv`. It has the same layout, so the arguments start at index 2. */
  argv?: readonly string[];
  /** The program's name in help. By default, the base name of `argv[1]`. */
  name?: string;
  /** `false` removes the built-in help and completion options. */
  help?: boolean;
  /** `false` disables completion. `name` is the command to complete. `handlers` is keyed by parameter name. */
  completions?: boolean | { name?: string; handlers?: Readonly<Record<string, CompletionHandler>> };
  /** Adds `--version`. `true` reads it from the program's own package.json. */
  version?: string | boolean;
  /** With `'APP'`, the environment variable `APP_DRY_RUN` sets `--dry-run`. */
  envPrefix?: string;
  /** Where to look for a JSON file of options. Adds `--config`. */
  configFile?: string | readonly string[] | ConfigFile;
  /** Prints the return value: a string unchanged, an array of strings one per line, and other data as JSON. */
  print?: boolean;
  /** Adds `--json`, which prints the result, or an error, as JSON. */
  json?: boolean;
  /** Pass `prompt` from this package's `/prompt` entry point to ask for missing required values. Adds `--no-input`. */
  prompt?: Extra<'prompt'>;
  /** Pass `mcp` from this package's `/mcp` entry point to add `--mcp`, which serves the commands as MCP tools. */
  mcp?: Extra<'mcp'>;
  /** With `false`, values stay strings, and only an option whose default is `false` is a flag. */
  coerce?: boolean;
  /** Matches long options and commands case-insensitively. */
  ignoreCase?: boolean;
  /** Replaces the text of usage errors, by code. Returning `undefined` keeps the usual text. */
  messages?: Partial<Record<UsageErrorCode, (error: UsageError) => string | undefined>>;
  /** The exit code of a usage error, from 1 to 255. The default is 2. */
  usageExitCode?: number;
  /** Receives help and printed results. `console.log` by default. */
  stdout?: (text: string) => unknown;
  /** Receives errors and warnings. `console.error` by default. */
  stderr?: (text: string) => unknown;
  /** `false` turns the signature cache off. */
  cache?: boolean;
}

/** The result of `parse`: the selected command and its arguments. */
export interface Parsed {
  /** The command's path, such as `['db', 'migrate']`. Empty for the program itself. */
  command: string[];
  /** The arguments that the function would be called with. */
  args: unknown[];
}
