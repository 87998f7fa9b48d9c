import { MinimistReader } from './reader.js';
import type { MinimistOptions, ParsedWords } from './types.js';

/** Parses words as minimist does. `args` is usually `process.argv.slice(2)`. */
function minimist(args?: readonly string[], opts?: MinimistOptions): ParsedWords;
/** The same, with the options that `T` describes. */
function minimist<T>(args?: readonly string[], opts?: MinimistOptions): T & ParsedWords;
/** The same, as a `T` that describes the whole result. */
function minimist<T extends ParsedWords>(args?: readonly string[], opts?: MinimistOptions): T;
function minimist(args: readonly string[] = [], opts?: MinimistOptions): ParsedWords {
  return new MinimistReader(opts || {}).read(args);
}

declare namespace minimist {
  type Opts = MinimistOptions;
  type ParsedArgs = ParsedWords;
}

type Opts = MinimistOptions;
type ParsedArgs = ParsedWords;

export type { Opts, ParsedArgs };
export default minimist;
