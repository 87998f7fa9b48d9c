import type { Default, Type } from '../../signature/signature.js';
import { VALUE_TYPES } from '../../tables/value-types.js';
import { dashed, isSingleCharacter } from '../../text/case.js';
import type { ParamDetails, ValueType } from '../../types.js';

/** A value, with the word that a user enters for it. */
export interface NamedValue {
  text: string;
  value: unknown;
  /** The comment on a member of an enum or a union. */
  description?: string;
}

export type Template = Extract<Type, { kind: 'template' }>;

/** What a single word may be. */
export interface WordRules {
  /** Absent when the type was not declared. */
  type?: ValueType;
  /** The only values allowed. */
  choices?: NamedValue[];
  /** Values allowed besides those of the type, as `auto` is for `number | 'auto'`. */
  keywords?: NamedValue[];
  /** A word that matches one of these remains a string. If the type is string, it must match one. */
  patterns?: Template[];
}

/** How the words given for a parameter become its value. */
export interface ValueRules extends WordRules {
  collection?: 'list' | 'record';
  /** For a record whose keys are numbers or match a template, the rules for a key. */
  keyRules?: WordRules;
  /** For a tuple, the rules for each of its words. */
  tupleItems?: WordRules[];
  /** Words that replace a whole list, record or tuple, as `all` does for `string[] | 'all'`. */
  wholeKeywords?: NamedValue[];
  /** For an option with a value: `true` if `--name` may appear alone, `false` if `--no-name` may. */
  bareValues?: boolean[];
  /** For a flag whose type is just `true` or just `false`. Its other form leaves it unset. */
  onlyValue?: boolean;
}

/** What a parameter is called. */
interface ParamNames {
  /** Its name in the source. For a nested option, this is a path such as `db.host`. */
  key: string;
  /** Its name in messages: `--dry-run` or `file`. */
  label: string;
  /** An option's spellings without dashes, the main one first. Empty for an argument. */
  names: string[];
  /** Spellings that are accepted but not shown. Another option's spellings take precedence. */
  hiddenNames: string[];
  /** The old names from `formerly`, which are accepted with a warning. */
  formerNames?: string[];
}

/** How a parameter's value is converted and checked. */
interface ParamConversion extends ValueRules {
  type: ValueType;
  /** False when it is a string only because no type was declared or implied. */
  hasKnownType: boolean;
  /** Its type allows `null`, which only an MCP call can give. */
  nullable?: boolean;
  min?: NamedValue;
  max?: NamedValue;
  /** Version 1.0 treated it as a flag, so `yes`, `no` and the like are still booleans for it. */
  wasFlag?: boolean;
  /** Its own `greedy` detail, or else its command's. */
  greedy?: boolean;
}

/** What happens when a parameter is not on the command line. */
export interface ParamFallbacks {
  required: boolean;
  /** When it applies or is required, if that depends on other options: `with --format=xml`. */
  condition?: string;
  /** The environment variable that fncli reads for it. */
  env?: string;
  /** The name that version 1.0 gave to that environment variable, which is read too. */
  legacyEnv?: string;
  /** The environment variables for its `formerNames`, which are read with a warning. */
  formerEnvs?: string[];
  default?: Default;
  /** The text of `@default`, which is shown in help and never applied. */
  documentedDefault?: string;
}

/** Where a parameter was declared, if not in the command's own signature alone. */
interface ParamOwnership {
  /** It repeats a global option. It takes that option's words, and may reuse its converted value. */
  repeats?: { global: Param; reusesValue: boolean };
  /** Its default is the global option's, so fncli must pass it to the function. */
  inheritsDefault?: true;
  builtin?: boolean;
}

/** An argument or option, with everything that was declared about it. */
export interface Param extends ParamNames, ParamConversion, ParamFallbacks, ParamOwnership {
  /** The author's tags and `params`, as written. */
  details: ParamDetails;
}

export const isFlag = ({ type, collection, names }: Param): boolean =>
  names.length > 0 && !collection && !VALUE_TYPES[type].placeholder;

/** How many words make one value. */
export const wordCount = ({ tupleItems }: ValueRules): number => tupleItems?.length ?? 1;

export const namedValues = ({
  choices = [],
  keywords = [],
  wholeKeywords = [],
}: ValueRules): NamedValue[] => [...choices, ...keywords, ...wholeKeywords];

/** The option under which this one's words are recorded: the global one that it repeats, or itself. */
export const globalOrSelf = (param: Param): Param => param.repeats?.global ?? param;

export const isOnByDefault = (param: Param): boolean =>
  isFlag(param) &&
  ((param.default?.literal ?? param.documentedDefault) === 'true' || param.onlyValue === false);

/** The value of `error.parameter`: an option's label, or an argument's name in the source. */
export const nameInErrors = ({ names, label, key }: Param): string =>
  names.length > 0 ? label : key;

/** The label in the form that has an effect: `--no-color` for a flag that is on by default. */
export const effectiveLabel = (param: Param): string =>
  isOnByDefault(param) ? `--no-${param.names[0]}` : param.label;

/** An option's spellings with their dashes. A flag that is on by default has its `--no-` form. */
export function spellingsOf(param: Param): string[] {
  const short = param.names.filter(isSingleCharacter);
  const long = param.names.filter((name) => !isSingleCharacter(name));
  if (!isOnByDefault(param)) return [...short, ...long].map(dashed);
  const negated = (long.length > 0 ? long : short).map((name) => `--no-${name}`);
  // If only `--no-cache` were listed next to `-c`, then `-c` would seem to turn the cache off.
  return short.length > 0 && long.length > 0
    ? [...[...short, ...long].map(dashed), ...negated]
    : negated;
}

/** Whether an option has a `--no-` form. */
export const isNegatable = (param: Param): boolean =>
  (isFlag(param) && !param.builtin) || param.bareValues?.includes(false) === true;

/** A copy that converts without the author's `parse` function, and the bounds on its result. */
export const withoutParse = (param: Param): Param =>
  param.details.parse
    ? { ...param, min: undefined, max: undefined, details: { ...param.details, parse: undefined } }
    : param;
