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
  /** How a message names that source: `the variable PORT`. */
  origin?: string;
}
