import type { UsageError, UsageErrorCode } from './errors.js';

/** A function, an object of commands, or what `command` or `lazy` returns. */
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

/** A Standard Schema, such as one of Zod or Valibot. */
export interface Schema {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

/** A schema that can also describe itself as JSON Schema, such as one of Zod or ArkType. */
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

/** One thing that a schema found wrong, and where in the value. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined;
}

/** A word that completion offers, with or without a description. */
export type Candidate = string | { value: string; description?: string };

/** What to offer for a parameter: candidates, files with these extensions, or directories. */
export type Completions =
  readonly Candidate[] | { items?: readonly Candidate[]; ext?: readonly string[]; dirs?: boolean };

/** An entry of `completions.handlers`. A function gets the start of the word. */
export type CompletionHandler =
  Completions | ((partial: string) => Completions | Promise<Completions>);

/** What a signature cannot say about a parameter. Most can also be a tag, such as `@min 1`. */
export interface ParamDetails {
  /** Help text. */
  description?: string;
  /** The placeholder in help: the `FILE` of `--config=<FILE>`. */
  metavar?: string;
  /** The heading in help that this option appears under. */
  group?: string;
  /** How a word is converted. With `[]` it may be given many times, and `|` makes a union. */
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
  /** Refuse an empty value. */
  nonEmpty?: boolean;
  /** It must be given. A list needs at least one value. */
  required?: boolean;
  /** Other names for the option. A single letter makes a short option. */
  alias?: string | readonly string[];
  /** Split each value into items: with `','`, `--tags=a,b` gives two. */
  separator?: string;
  /** Take the words up to the next option: `--files a b c`. */
  variadic?: boolean;
  /** An optional value takes the next word, and a flag takes a following `true` or `false`. */
  greedy?: boolean;
  /** Old names that still work. They are hidden, and using one prints a warning. */
  formerly?: string | readonly string[];
  /** Giving it twice is an error. */
  once?: boolean;
  /** Options that may not be given with this one. */
  conflicts?: string | readonly string[];
  /** Options that must be given with this one. */
  requires?: string | readonly string[];
  /** The environment variable to fall back on. */
  env?: string;
  /** Leave it out of help and completion. */
  hidden?: boolean;
  /** Never show its value: in an error, in help or at a prompt. */
  secret?: boolean;
  /** Warn when it is used. A string says what to use instead. */
  deprecated?: boolean | string;
  /** Converts the string to the value. An error that it throws, or a schema's issue, is a usage error. */
  parse?: ((text: string) => unknown) | Schema;
  /** Runs in place of the command, as `--version` does. A string that it returns is printed. */
  // oxlint-disable-next-line typescript/no-explicit-any -- the author knows the option's type
  action?: (value: any) => unknown;
  /** What the shell offers on Tab. A function gets the start of the word, and the values before it. */
  complete?:
    | 'file'
    | 'directory'
    | ((
        entered: string,
        // oxlint-disable-next-line typescript/no-explicit-any -- `(entered, limit = 20)` must fit too
        values?: any,
      ) => Iterable<Candidate> | Promise<Iterable<Candidate>>);
}

/** What a signature cannot say about a command. */
export interface CommandDetails {
  /** Help text. Its first paragraph is the summary in a list of commands. */
  description?: string;
  /** Command lines to show in help, as written. */
  examples?: string | readonly string[];
  /** Text at the end of help. */
  epilog?: string;
  /** Replaces the generated usage line. */
  usage?: string;
  /** The heading that it appears under in the list of commands. */
  group?: string;
  /** Other names for the command. */
  aliases?: string | readonly string[];
  /** Leave it out of help and completion. */
  hidden?: boolean;
  /** Warn when it is used. A string says what to use instead. */
  deprecated?: boolean | string;
  /**
   * Details by parameter name. On a group, they are for the options of `before`.
   * In the config, they may also set `alias`, `description` or `hidden` of a built-in option.
   */
  params?: Readonly<Record<string, ParamDetails>>;
  /** The options, as an object schema. The function gets the schema's output. */
  schema?: ObjectSchema;
  /** `false` keeps it out of the MCP tools, and an object gives clients hints. */
  tool?: boolean | { readOnly?: boolean; destructive?: boolean };
  /** Runs before any command in the group. Its options are global. */
  before?: Target;
  /** Pass on every word after the first argument untouched. */
  stopEarly?: boolean;
  /** Treat an unknown option as an argument, unchanged and in its place. */
  passUnknown?: boolean;
  /** Make all of its options `greedy`. */
  greedy?: boolean;
  /** Old names that still work. They are hidden, and using one prints a warning. */
  formerly?: string | readonly string[];
  /** The function to read the interface from, for a wrapped or bound function. */
  signature?: (...args: never[]) => unknown;
}

/** Where config files are, and how to read them. */
export interface ConfigFile {
  /** Where to look. Without `discover`, the first file that exists is used. */
  paths: string | readonly string[];
  /**
   * Look for each path in the working directory and those above it, and read every one that is
   * found. Earlier paths take precedence. Adds `--no-config` and `--print-config`.
   */
  discover?: boolean;
  /** Turns a file's text into an object, or a promise of one. */
  load?: (text: string, path: string) => unknown;
}

/** An optional feature, which a program imports and passes in its config. Its contents are private. */
export interface Extra<Name extends string> {
  readonly extra: Name;
}

/** The settings of a whole program, and the details of its top command. */
export interface Config extends CommandDetails {
  /** Used in place of `process.argv`, and of the same shape: the words start at index 2. */
  argv?: readonly string[];
  /** The program's name in help. By default, the base name of `argv[1]`. */
  name?: string;
  /** `false` removes the built-in help and completion options. */
  help?: boolean;
  /** `false` removes completion. `name` is the command to complete, and `handlers` go by parameter name. */
  completions?: boolean | { name?: string; handlers?: Readonly<Record<string, CompletionHandler>> };
  /** Adds `--version`. `true` reads it from the program's own package.json. */
  version?: string | boolean;
  /** With `'APP'`, the environment variable `APP_DRY_RUN` sets `--dry-run`. */
  envPrefix?: string;
  /** Where to look for a JSON file of options. Adds `--config`. */
  configFile?: string | readonly string[] | ConfigFile;
  /** Print the result: a string as it is, a list of strings one per line, and other data as JSON. */
  print?: boolean;
  /** Adds `--json`, which prints the result, or an error, as JSON. */
  json?: boolean;
  /** `prompt` of `fncli/prompt`: asks for required values that are missing. Adds `--no-input`. */
  prompt?: Extra<'prompt'>;
  /** `mcp` of `fncli/mcp`: adds `--mcp`, which serves the commands as tools. */
  mcp?: Extra<'mcp'>;
  /** `false` keeps every value a string, and only a `false` default makes a flag. */
  coerce?: boolean;
  /** Match long options and commands in any letter case. */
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

/** The call that a command line asks for. */
export interface Parsed {
  /** The names that lead to the command. Empty for the program itself. */
  command: string[];
  /** What the function would be called with. */
  args: unknown[];
}
