import type { CommandError, DefinitionError, UsageError } from './errors.js';
import type { CommandInfo } from './info.js';
import type { CommandDetails, Config, Parsed, Target } from './types.js';

/** What running a target resolves to. It is undefined after help, a reported error or an abort. */
export type Result<T> = T extends (...args: never[]) => infer R ? Awaited<R> | undefined : unknown;

/** The default export of `fncli` and of `fncli/typed`. */
export interface Fncli {
  /** Runs a function, or an object of functions, as this process's command-line program. */
  <T extends Target>(target: T, config?: Config): Promise<Result<T>>;
  /** Adds what a signature cannot say to a function or group. The target is not changed. */
  command: (target: Target, details?: CommandDetails) => Target;
  /** A command or group that is loaded only when it is chosen: `lazy(() => import('./x.js'))`. */
  lazy: (load: () => unknown, details?: CommandDetails) => Target;
  /** The call that `args` asks for. Runs no command and prints nothing. */
  parse: (target: Target, args: readonly string[], config?: Config) => Promise<Parsed>;
  /** The whole interface as plain data. Lazy commands are not loaded. */
  introspect: (target: Target, config?: Config) => CommandInfo;
  /** Ends the running command, prints its help on stdout, and exits 0. */
  showHelp: () => never;
  UsageError: typeof UsageError;
  CommandError: typeof CommandError;
  DefinitionError: typeof DefinitionError;
}
