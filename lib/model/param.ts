import type { Declared, Default, Parameter } from '../introspect/signature.js';
import { part } from '../parts/load.js';
import type { ParamDetails, ValueType } from '../types.js';
import type { Limits } from './limits.js';

/** How a program treats what its signatures say. */
export interface Reading {
  typed: boolean;
  coerce: boolean;
}

/** An argument or option, with all that was declared about it brought together. */
export interface Param extends Limits {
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

/** Where a parameter stands, and what `params` says of it. */
export interface Placed {
  parameter: Parameter;
  isOption: boolean;
  given: ParamDetails | undefined;
  where: string;
}

/** The type of a value or of each item, where something tells it. */
export interface Kind extends Pick<Param, 'holds'> {
  type?: ValueType;
}

/** Plain fncli goes by defaults, so it must not hand over text where another type is declared. */
function refuseMismatch(annotation: Declared, param: Param, where: string): void {
  if (param.details.type || param.details.parse) return;
  const { type = 'string', holds, members, notText } = annotation;
  const wrong =
    members ||
    (holds && !param.holds) ||
    (param.type === 'string' && (notText || type !== 'string'));
  if (wrong) throw part('mistakes').wouldBeString(where, annotation);
}

/** The parameter, once its kind and details are settled. Options are named later. */
export function paramOf(
  { parameter, isOption, where }: Placed,
  { typed }: Reading,
  { type, holds }: Kind,
  details: ParamDetails,
): Param {
  const annotation = typed ? parameter.annotation : undefined;
  const optional = parameter.default || parameter.rest || annotation?.optional;
  const flag = isOption && !holds && (type === 'boolean' || type === 'count');
  const demanded =
    !optional && (isOption ? !!annotation && !details.action : !parameter.jsdoc?.optional);
  const param: Param = {
    key: parameter.name,
    label: parameter.name,
    names: [],
    quietNames: [],
    type: type ?? 'string',
    holds,
    told: type !== undefined,
    required: details.required ?? (demanded && !flag),
    alwaysPassed: demanded && flag,
    default: parameter.default,
    details,
    env: details.env,
  };
  if (parameter.annotation && !typed) refuseMismatch(parameter.annotation, param, where);
  return param;
}

/** Layers the annotation over the default. What has more than a description goes to details.ts. */
export function makeParam(placed: Placed, reading: Reading): Param {
  const { default: written, jsdoc, annotation: stated, tags = {}, rest } = placed.parameter;
  const annotation = reading.typed ? stated : undefined;
  const declared = reading.coerce ? { ...jsdoc, ...annotation } : {};
  const isOff = placed.isOption && written?.type === 'boolean' && written.literal === 'false';
  const fallback = reading.coerce || isOff ? written : undefined;
  const holds = rest ? 'list' : (declared.holds ?? (declared.type ? undefined : fallback?.holds));
  const kind = { type: declared.type ?? fallback?.type, holds };
  const described = typeof tags.description === 'string';
  const detailed =
    placed.given !== undefined ||
    Object.keys(tags).length > Number(described) ||
    (declared.choices ?? annotation?.unserved ?? annotation?.members);
  return detailed
    ? part('details').detailedParam(placed, reading, kind, declared.choices)
    : paramOf(placed, reading, kind, { ...tags });
}
