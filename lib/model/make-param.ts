// Builds a parameter: `params` over tags, over the annotation, over what the default implies.
import type { Declared, Parameter, Tags } from '../signature.js';
import { hintFor } from '../text/nearest.js';
import { quote } from '../text/quote.js';
import type { ParamDetails, ValueType } from '../types.js';
import { checkDetails, mistake } from './check-details.js';
import { readLimits } from './limits.js';
import type { Param } from './param.js';
import { VALUE_TYPES } from './values.js';
import { PARAM_DETAILS } from './vocabulary.js';

/** How a program treats what its signatures say. */
export interface Reading {
  typed: boolean;
  coerce: boolean;
}

export const TYPED_FIX = "Import from 'fncli/typed', which reads annotations";

function explicitType(written: string, where: string): { type: ValueType; list: boolean } {
  const list = written.endsWith('[]');
  const type = (list ? written.slice(0, -2) : written) as ValueType;
  if (VALUE_TYPES.includes(type) && written !== 'count[]') return { type, list };
  const offer = hintFor(type, VALUE_TYPES) || ` (use ${VALUE_TYPES.join(', ')})`;
  throw mistake(where, `unknown type ${quote(written)}${offer}`);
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

/** Plain fncli goes by defaults, so it must not hand over text where another type is declared. */
function refuseMismatch(annotation: Declared, param: Param, where: string): void {
  const { type = 'string', holds, members, notText } = annotation;
  const wrong =
    members ||
    (holds && !param.holds) ||
    (param.type === 'string' && (notText || type !== 'string'));
  if (!wrong) return;
  const item = notText ? 'another type' : type;
  const declared = members ? 'an object' : holds ? `a ${holds} of ${item}` : item;
  throw mistake(where, `it is declared as ${declared} but would be given a string. ${TYPED_FIX}`);
}

function detailsOf(tags: Tags, given: ParamDetails | undefined, where: string): ParamDetails {
  for (const name in tags) {
    const value = tags[name]!;
    const empty =
      value === true
        ? !PARAM_DETAILS[name]?.includes('boolean')
        : Array.isArray(value) && !value.length;
    if (empty) throw mistake(where, `@${name} needs a value after it`);
  }
  const tagged = checkDetails(tags, PARAM_DETAILS, where);
  return given === undefined ? tagged : { ...tagged, ...checkDetails(given, PARAM_DETAILS, where) };
}

/** `given` is what `params` says of it. Options are named later. */
export function makeParam(
  parameter: Parameter,
  isOption: boolean,
  given: ParamDetails | undefined,
  { typed, coerce }: Reading,
  where: string,
): Param {
  const { name, default: written, jsdoc, rest } = parameter;
  const details = detailsOf(parameter.tags ?? {}, given, where);
  const annotation = typed ? parameter.annotation : undefined;
  const covered = details.type !== undefined || details.parse !== undefined;
  if (annotation && !covered && (annotation.unserved || annotation.members)) {
    const why = annotation.unserved ?? 'an object cannot be read from one word';
    throw mistake(where, `${why}. Give it a \`type\` such as json, or a \`parse\` function`);
  }
  const declared = coerce ? { ...jsdoc, ...annotation } : {};
  const isOff = isOption && written?.type === 'boolean' && written.literal === 'false';
  const implied = coerce || isOff ? written : undefined;
  const explicit = details.type === undefined ? undefined : explicitType(details.type, where);
  const inferred = declared.type ?? implied?.type ?? typeOfLimits(details);
  const type = explicit?.type ?? (details.parse ? undefined : inferred);

  let holds = declared.holds ?? (declared.type ? undefined : implied?.holds);
  // One JSON text, or one text given to `parse`, makes the whole object.
  if (type === 'json' || (holds === 'record' && details.parse)) holds = undefined;
  if (explicit?.list || rest) holds = 'list';
  if (details.separator !== undefined || details.variadic) holds ??= 'list';

  const flag = isOption && !holds && (type === 'boolean' || type === 'count');
  const optional = written || rest || annotation?.optional;
  const demanded = !optional && (isOption ? !!annotation && !details.action : !jsdoc?.optional);
  const param: Param = {
    key: name,
    label: name,
    names: [],
    quietNames: [],
    type: type ?? 'string',
    holds,
    told: type !== undefined,
    required: details.required ?? (demanded && !flag),
    alwaysPassed: demanded && flag,
    default: written,
    details,
    env: details.env,
  };
  if (parameter.annotation && !typed && !covered)
    refuseMismatch(parameter.annotation, param, where);
  checkUse(param, isOption, where);
  return Object.assign(param, readLimits(param, details.parse ? [] : declared.choices, where));
}
