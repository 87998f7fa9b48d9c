import type { Declared, Default, Parameter, Tags } from '../introspect/signature.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import type { ParamDetails, ValueType } from '../types.js';
import { checkDetails, listed, mistake } from './check-details.js';
import { readLimits } from './limits.js';
import type { Limits } from './limits.js';
import { VALUE_TYPES } from './values.js';
import { PARAM_DETAILS } from './vocabulary.js';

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

function implied(parameter: Parameter, isOption: boolean, { coerce }: Reading): Default {
  const { default: given = {} } = parameter;
  if (coerce) return given;
  return isOption && given.type === 'boolean' && given.literal === 'false' ? given : {};
}

function explicitType(written: string, where: string): { type: ValueType; list: boolean } {
  const list = written.endsWith('[]');
  const type = (list ? written.slice(0, -2) : written) as ValueType;
  if (VALUE_TYPES.includes(type) && written !== 'count[]') return { type, list };
  const hint = didYouMean(nearest(type, VALUE_TYPES)) || ` (use ${VALUE_TYPES.join(', ')})`;
  throw mistake(where, `unknown type ${quote(written)}${hint}`);
}

/** The type that choices or bounds imply, when nothing else says. */
function typeOfLimits({ choices, min, max }: ParamDetails): ValueType | undefined {
  const bound = min ?? max;
  if (bound !== undefined) {
    const dated = bound instanceof Date || /^\d{4}-\d\d-/.test(String(bound));
    return dated ? 'date' : typeof bound === 'bigint' ? 'bigint' : 'number';
  }
  const kind = typeof choices?.[0];
  const numeric = kind === 'number' || kind === 'bigint';
  return numeric && choices!.every((choice) => typeof choice === kind) ? kind : undefined;
}

export const TYPED_FIX = "Import from 'fncli/typed', which reads annotations";

/** Plain fncli goes by defaults, so it must not hand over text where another type is declared. */
function refuseMismatch(annotation: Declared, param: Param, where: string): void {
  if (param.details.type || param.details.parse) return;
  const { type = 'string', holds, members, notText } = annotation;
  const wrong =
    members ||
    (holds && !param.holds) ||
    (param.type === 'string' && (notText || type !== 'string'));
  if (wrong) {
    const item = notText ? 'another type' : type;
    const declared = members ? 'an object' : holds ? `a ${holds} of ${item}` : item;
    throw mistake(where, `it is declared as ${declared} but would be given a string. ${TYPED_FIX}`);
  }
}

function checkUse(param: Param, isOption: boolean, where: string): void {
  const { details, type, holds } = param;
  const { parse, complete, separator } = details;
  const optionsOnly = ['alias', 'variadic', 'once', 'conflicts', 'requires', 'action'] as const;
  const misplaced = isOption ? undefined : optionsOnly.find((name) => details[name]);
  if (misplaced) throw mistake(where, `${misplaced} is for options, and this is an argument`);
  if (type === 'count' && (holds || !isOption)) throw mistake(where, 'only a flag can be a count');
  if (separator === '') throw mistake(where, 'separator must not be empty');
  if (details.env === '') throw mistake(where, 'env must name a variable');
  if (details.action && (details.env || details.required)) {
    throw mistake(where, 'an action runs only when it is typed, so it takes no env or required');
  }
  if (typeof parse === 'object' && typeof parse['~standard']?.validate !== 'function') {
    throw mistake(where, 'parse must be a function or a Standard Schema');
  }
  if (typeof complete === 'string' && complete !== 'file' && complete !== 'directory') {
    throw mistake(where, "complete must be 'file', 'directory' or a function");
  }
}

const lacksValue = ([name, value]: [string, Tags[string]]): boolean =>
  value === true
    ? !PARAM_DETAILS[name]?.includes('boolean')
    : Array.isArray(value) && !value.length;

/** Where a parameter stands, and what `params` says of it. */
export interface Placed {
  parameter: Parameter;
  isOption: boolean;
  given: ParamDetails | undefined;
  where: string;
}

/** Layers details over tags, over the annotation, over the default. Options are named later. */
export function makeParam({ parameter, isOption, given, where }: Placed, reading: Reading): Param {
  const empty = Object.entries(parameter.tags ?? {}).find(lacksValue);
  if (empty) throw mistake(where, `@${empty[0]} needs a value after it`);
  const details: ParamDetails = {
    ...(parameter.tags && checkDetails(parameter.tags, PARAM_DETAILS, where)),
    ...(given !== undefined && checkDetails(given, PARAM_DETAILS, where)),
  };
  const annotation = reading.typed ? parameter.annotation : undefined;
  const declared = reading.coerce ? { ...parameter.jsdoc, ...annotation } : {};
  const covered = details.type !== undefined || details.parse !== undefined;
  if (annotation && !covered && (annotation.unserved || annotation.members)) {
    const why = annotation.unserved ?? 'an object cannot be read from one word';
    throw mistake(where, `${why}. Give it a \`type\` such as json, or a \`parse\` function`);
  }
  const fallback = implied(parameter, isOption, reading);
  const explicit = details.type === undefined ? undefined : explicitType(details.type, where);
  const inferred = details.parse ? undefined : (declared.type ?? fallback.type);
  // Most parameters have only a description, and a check that is never called is never compiled.
  const plain = Object.keys(details).every((name) => name === 'description');
  const limited = plain || details.parse ? undefined : typeOfLimits(details);
  const type = explicit?.type ?? inferred ?? limited;

  let holds = declared.holds ?? (declared.type ? undefined : fallback.holds);
  // One JSON text, or one text given to `parse`, makes the whole object.
  if (type === 'json' || (holds === 'record' && details.parse)) holds = undefined;
  if (explicit?.list || parameter.rest) holds = 'list';
  if (details.separator !== undefined || details.variadic) holds ??= 'list';

  const optional = parameter.default || parameter.rest || annotation?.optional;
  const flag = isOption && !holds && (type === 'boolean' || type === 'count');
  const demanded = isOption ? annotation && !details.action : !parameter.jsdoc?.optional;
  const param: Param = {
    key: parameter.name,
    label: parameter.name,
    names: [],
    quietNames: [],
    type: type ?? 'string',
    holds,
    told: type !== undefined,
    required: details.required ?? Boolean(!optional && demanded && !flag),
    alwaysPassed: Boolean(!optional && demanded && flag),
    default: parameter.default,
    details,
    env: details.env,
  };
  if (parameter.annotation && !reading.typed) refuseMismatch(parameter.annotation, param, where);
  if (plain && !declared.choices) return param;
  checkUse(param, isOption, where);
  return Object.assign(param, readLimits(param, details.parse ? [] : declared.choices, where));
}

/** The names that an alias detail adds, with or without their dashes. */
export const aliasesOf = ({ details }: Param): string[] =>
  listed(details.alias).map((alias) => alias.replace(/^--?/, ''));
