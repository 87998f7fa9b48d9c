import type { Param } from '../model/params/param.js';

/** What one source gave for one parameter. Every source gives this, so conversion is written once. */
export interface Given {
  /** Texts in order. A flag that stands alone is `true`, and its `--no-` form `false`. */
  values: (string | boolean)[];
  /** A config file's own lists and objects arrive in pieces, and are not split again. */
  pieces?: true;
  /** The keys of such an object, one for each value. */
  keys?: string[];
  /** The variable or file. Absent for the command line. */
  source?: string;
  /** Set for a variable, which comes before a file. */
  variable?: true;
  /** It is secret, though its parameter does not say so. */
  secret?: boolean;
  /** How a message names that source: `the variable PORT`. */
  origin?: string;
}

/** What the sources gave to each argument and option, and the values made of that. */
export interface Gathered {
  given: Map<Param, Given>;
  values: Map<Param, unknown>;
}

/** Of two sources, the one with the lower rank wins: the command line, a variable, a file. */
export const rankOf = ({ source, variable }: Given): number =>
  variable ? 1 : source === undefined ? 0 : 2;

/** An option as a message names it, with its source. */
export const labelFrom = (label: string, given: Given | undefined): string =>
  label + (given?.origin ? ` (from ${given.origin})` : '');
