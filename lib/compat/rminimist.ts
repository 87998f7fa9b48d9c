import { RminimistReader } from './explicit-reader.js';
import type { ParsedWords, RminimistOptions } from './types.js';

/** Parses words as rminimist does. `T` describes the options in the result. */
function rminimist<T = unknown>(args?: readonly string[], opts?: RminimistOptions): T & ParsedWords;
function rminimist(args: readonly string[] = [], opts?: RminimistOptions): ParsedWords {
  return new RminimistReader(args, opts || {}).read();
}

declare namespace rminimist {
  type Opts = RminimistOptions;
  type ParsedArgs = ParsedWords;
}

type Opts = RminimistOptions;
type ParsedArgs = ParsedWords;

export type { Opts, ParsedArgs };
export default rminimist;
