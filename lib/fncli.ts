import type { CommandError, DefinitionError, UsageError } from './errors.js';
import type { CommandInfo } from './info.js';
import type { CommandDetails, Config, Parsed, Target } from './types.js';

/** The value that a run resolves to. It is undefined after help, a reported error or an abort. */
export type Result<T> = T extends (...args: never[]) => infer R ? Awaited<R> | undefined : unknown;

/** The default export of this package and of its `/typed` entry point. */
export interface Fncli {
  /** Runs a function, or an object of functions, as this process's command-line program. */
  <T extends Target>(target: T, config?: Config): Promise<Result<T>>;
  /** Returns a function or group with extra settings attached. The original is not modified. */
  command: (target: Target, details?: CommandDetails) => Target;
  /** Defines a command or group that is loaded on demand: `lazy(() => import('./x.js'))`. */
  lazy: (load: () => unknown, details?: CommandDetails) => Target;
  /** Parses `args` into a command and its arguments, without running it or printing anything. */
  parse: (target: Target, args: readonly string[], config?: Config) => Promise<Parsed>;
  /** Describes the program's commands, arguments and options as plain data. Lazy commands are not loaded. */
  introspect: (target: Target, config?: Config) => CommandInfo;
  /** Ends the running command, prints its help on stdout, and exits with code 0. */
  showHelp: () => never;
  UsageError: typeof UsageError;
  CommandError: typeof CommandError;
  DefinitionError: typeof DefinitionError;
}
