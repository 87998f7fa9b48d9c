import type { Default } from '../signature.js';
import { dashed, isLetter } from '../text/case.js';
import type { ParamDetails, ValueType } from '../types.js';

/** A value, and how a user types it. */
export interface Named {
  text: string;
  value: unknown;
}

/** An argument or option, with all that was declared about it brought together. */
export interface Param {
  /** The parameter's name, and for an option its key in the options object. */
  key: string;
  /** What messages call it: `--dry-run` or `file`. */
  label: string;
  /** An option's spellings without dashes, the main one first. Empty for an argument. */
  names: string[];
  /** Spellings that are accepted but not shown, unless another option has them. */
  quietNames: string[];
  type: ValueType;
  holds?: 'list' | 'record';
  /** False when it is a string only for want of anything better. */
  told: boolean;
  choices?: Named[];
  min?: Named;
  max?: Named;
  required: boolean;
  /** The annotation promises a value, so a flag that is left out is passed as false or 0. */
  alwaysPassed: boolean;
  default?: Default;
  details: ParamDetails;
  /** The variable that fncli reads for it. */
  env?: string;
  /** The global option whose words this one takes, and whether it takes its value too. */
  shares?: { global: Param; value: boolean };
  /** Its default is the global option's, so the function cannot supply it. */
  inherits?: true;
  builtin?: boolean;
}

export const isFlag = ({ type, holds, names }: Param): boolean =>
  names.length > 0 && !holds && (type === 'boolean' || type === 'count');

/** The option that a command's own version of a global one takes its words from. */
export const sourceOf = (param: Param): Param => param.shares?.global ?? param;

/** A flag that is typed in its `--no-` form, since the other changes nothing. */
export const isOnByDefault = (param: Param): boolean =>
  isFlag(param) && param.default?.literal === 'true';

export const typedLabel = (param: Param): string =>
  isOnByDefault(param) ? `--no-${param.names[0]}` : param.label;

/** As help shows them. A flag that is on by default has the only form that changes anything. */
export function spellingsOf(param: Param): string[] {
  const short = param.names.filter(isLetter);
  const long = param.names.filter((name) => !isLetter(name));
  if (!isOnByDefault(param)) return [...short, ...long].map(dashed);
  return (long.length > 0 ? long : short).map((name) => `--no-${name}`);
}
