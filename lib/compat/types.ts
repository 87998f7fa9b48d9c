/** One name or several. */
export type Names = string | readonly string[];

/** minimist's options, and those that this implementation adds. */
export interface MinimistOptions {
  /** Options whose values are never converted to numbers; `'_'` does the same for positionals. */
  string?: string | string[] | undefined;
  /** Options that take no value; `true` means every `--name` that is entered without `=`. */
  boolean?: boolean | string | string[] | undefined;
  /** Options whose values are always numbers. They take a negative number as the next word. */
  number?: Names | undefined;
  /** Options whose values are always in an array, even when there is one. */
  array?: Names | undefined;
  /** Other names of an option. The result contains the value under each of them. */
  alias?: { [name: string]: string | string[] } | undefined;
  /** Values for the options that were not given. */
  default?: { [name: string]: any } | undefined;
  /** Leaves every word after the first positional unparsed. */
  stopEarly?: boolean | undefined;
  /** Puts the words after `--` under the key `'--'`, not in `_`. */
  '--'?: boolean | undefined;
  /** Called for each undeclared option and each positional. Return `false` to drop it. */
  unknown?: ((word: string, name?: string) => boolean) | undefined;
  /** Throws a `UsageError` for a command line that does not fit these options. */
  strict?: boolean | undefined;
  /** With `strict`, the minimum number of positionals. */
  minPositionals?: number | undefined;
  /** With `strict`, the maximum number of positionals. */
  maxPositionals?: number | undefined;
}

/** rminimist's options. The lists take an option's main name, not an alias. */
export interface RminimistOptions {
  /** Options that always take the next word. */
  string?: Names | undefined;
  /** Options that never take the next word. */
  boolean?: Names | undefined;
  /** Options that always take the next word, as a number. */
  number?: Names | undefined;
  /** Options whose values are collected in an array. */
  array?: Names | undefined;
  /** Maps a name that the user enters to the name under which its value is stored. */
  alias?: { [entered: string]: string } | undefined;
  /** Values for the options that were not given. */
  default?: { [name: string]: any } | undefined;
  /** Leaves the first undeclared option, and every word after it, unparsed. */
  stopEarly?: boolean | undefined;
  /** Puts the words after `--` under the key `'--'`, not in `_`. */
  '--'?: boolean | undefined;
}

/** The options that were given, by name. */
export interface Flags {
  [name: string]: any;
}

/** A parsed command line. */
export interface ParsedWords extends Flags {
  /** The positionals. */
  _: string[];
  /** The words after `--`, when the option of that name is set. */
  '--'?: string[] | undefined;
}
