import type { Param } from '../model/params/param.js';

/** The unconverted input for one parameter. Every source produces this, so there is one conversion. */
export interface ParamInput {
  /** The words in order. A flag without a value is `true`, and its `--no-` form is `false`. */
  values: (string | boolean)[];
  /** The values are the items of a list or object in a config file, so no separator splits them. */
  isSplit?: true;
  /** The value is `null` itself, not a word. */
  isNull?: true;
  /** For an object in a config file, the key of each value. */
  keys?: string[];
  /** The environment variable or the file. Absent for the command line. */
  source?: string;
  /** The source is an environment variable. */
  fromEnv?: true;
  /** No message may show any part of it. `markSecret` sets this. */
  secret?: boolean;
  /** How a message names that source: `the environment variable PORT`. */
  sourceLabel?: string;
  /** Of several config files, the one with the lower index takes precedence. */
  fileIndex?: number;
  /** The directory that a relative path starts from, if not the working directory. */
  baseDirectory?: string;
  /** Set if the source used an old name. */
  warning?: string;
}

/** The input for each argument and option, and its converted value. */
export interface GatheredValues {
  inputs: Map<Param, ParamInput>;
  values: Map<Param, unknown>;
}

/** Of two sources, the one with the lower rank wins: the command line, the environment, a file. */
export function sourceRank({ source, fromEnv, fileIndex = 0 }: ParamInput): number {
  if (fromEnv) return 1;
  return source === undefined ? 0 : 2 + fileIndex;
}

/** An option as a message names it, with its source. */
export const labelWithSource = (label: string, input: ParamInput | undefined): string =>
  label + (input?.sourceLabel ? ` (from ${input.sourceLabel})` : '');

export const renameWarning = (former: string, current: string): string =>
  `warning: ${former} has been renamed to ${current}`;
