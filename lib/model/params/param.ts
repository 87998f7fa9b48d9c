import type { Default, Type } from '../../signature/signature.js';
import { VALUE_TYPES } from '../../tables/value-types.js';
import { dashed, isLetter } from '../../text/case.js';
import type { ParamDetails, ValueType } from '../../types.js';

/** A value, and how a user types it. */
export interface Named {
  text: string;
  value: unknown;
}

export type Template = Extract<Type, { kind: 'template' }>;

/** What one word may be. */
export interface Item {
  /** Absent when nothing tells it. */
  type?: ValueType;
  /** The only values allowed. */
  choices?: Named[];
  /** Values that are allowed beside those of the type, and are tried first. */
  words?: Named[];
  /** Text that fits one of these stays text. A string has to fit one. */
  patterns?: Template[];
}

/** How a parameter's words make its value. */
export interface Value extends Item {
  holds?: 'list' | 'record';
  /** For a tuple, one for each word. */
  items?: Item[];
  /** Words that stand for the whole value, in place of a list, a record or a tuple. */
  whole?: Named[];
  /** For an option with a value, what `--name` alone (true) and `--no-name` (false) may give. */
  bare?: boolean[];
  /** For a flag of the type `true` or `false`. Its other form leaves it out. */
  only?: boolean;
}

/** An argument or option, with all that was declared about it brought together. */
export interface Param extends Value {
  /** The parameter's name, and for an option its key in the options object: `db.host` if nested. */
  key: string;
  /** What messages call it: `--dry-run` or `file`. */
  label: string;
  /** An option's spellings without dashes, the main one first. Empty for an argument. */
  names: string[];
  /** Spellings that are accepted but not shown, unless another option has them. */
  quietNames: string[];
  type: ValueType;
  /** False when it is a string only for want of anything better. */
  told: boolean;
  min?: Named;
  max?: Named;
  required: boolean;
  /** When it applies or is required, if that depends on other options. */
  condition?: string;
  default?: Default;
  /** The text of `@default`, which is shown and never applied. */
  documented?: string;
  details: ParamDetails;
  /** The variable that fncli reads for it. */
  env?: string;
  /** The variable of its former spelling, which is read too. */
  formerEnv?: string;
  /** Only JSDoc gives it a value. Version 1.0 made a flag of it, whose words still count. */
  wasFlag?: boolean;
  /** The global option whose words this one takes, and whether it takes its value too. */
  shares?: { global: Param; value: boolean };
  /** Its default is the global option's, so the function cannot supply it. */
  inherits?: true;
  builtin?: boolean;
}

export const isFlag = ({ type, holds, names }: Param): boolean =>
  names.length > 0 && !holds && !VALUE_TYPES[type].placeholder;

/** How many words it takes at a time. */
export const wordCount = ({ items }: Value): number => items?.length ?? 1;

/** The values that a parameter knows by name. */
export const namedValues = ({ choices = [], words = [], whole = [] }: Value): Named[] => [
  ...choices,
  ...words,
  ...whole,
];

/** The option that a command's own version of a global one takes its words from. */
export const sourceOf = (param: Param): Param => param.shares?.global ?? param;

/** A flag that is typed in its `--no-` form, since the other changes nothing. */
export const isOnByDefault = (param: Param): boolean =>
  isFlag(param) &&
  ((param.default?.literal ?? param.documented) === 'true' || param.only === false);

/** What `error.parameter` calls it. An argument goes by its name in the source. */
export const parameterOf = ({ names, label, key }: Param): string =>
  names.length > 0 ? label : key;

export const typedLabel = (param: Param): string =>
  isOnByDefault(param) ? `--no-${param.names[0]}` : param.label;

/** As help shows them. A flag that is on by default has the only form that changes anything. */
export function spellingsOf(param: Param): string[] {
  const short = param.names.filter(isLetter);
  const long = param.names.filter((name) => !isLetter(name));
  if (!isOnByDefault(param)) return [...short, ...long].map(dashed);
  const negated = (long.length > 0 ? long : short).map((name) => `--no-${name}`);
  // Beside `--no-cache` alone, `-c` would seem to turn it off.
  return short.length > 0 && long.length > 0
    ? [...[...short, ...long].map(dashed), ...negated]
    : negated;
}
