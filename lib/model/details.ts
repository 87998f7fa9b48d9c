// What tags and `params` add to a parameter.
import type { Parameter, Tags } from '../introspect/signature.js';
import { part } from '../parts/load.js';
import { kebab } from '../text/case.js';
import type { CommandDetails, ParamDetails, ValueType } from '../types.js';
import { checkDetails, mistake } from './check-details.js';
import { readLimits } from './limits.js';
import type { Named } from './limits.js';
import { paramOf } from './param.js';
import type { Kind, Param, Placed, Reading } from './param.js';
import { VALUE_TYPES } from './values.js';
import { PARAM_DETAILS } from './vocabulary.js';

function explicitType(written: string, where: string): { type: ValueType; list: boolean } {
  const list = written.endsWith('[]');
  const type = (list ? written.slice(0, -2) : written) as ValueType;
  if (VALUE_TYPES.includes(type) && written !== 'count[]') return { type, list };
  throw part('mistakes').unknownType(where, written, type, VALUE_TYPES);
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

const lacksValue = ([name, value]: [string, Tags[string]]): boolean =>
  value === true
    ? !PARAM_DETAILS[name]?.includes('boolean')
    : Array.isArray(value) && !value.length;

/** Layers details over tags, over the kind and choices that the signature gives. */
export function detailedParam(
  placed: Placed,
  reading: Reading,
  implied: Kind,
  choices: Named[] | undefined,
): Param {
  const { parameter, isOption, given, where } = placed;
  const empty = Object.entries(parameter.tags ?? {}).find(lacksValue);
  if (empty) throw mistake(where, `@${empty[0]} needs a value after it`);
  const details: ParamDetails = {
    ...(parameter.tags && checkDetails(parameter.tags, PARAM_DETAILS, where)),
    ...(given !== undefined && checkDetails(given, PARAM_DETAILS, where)),
  };
  const annotation = reading.typed ? parameter.annotation : undefined;
  const covered = details.type !== undefined || details.parse !== undefined;
  if (annotation && !covered && (annotation.unserved || annotation.members)) {
    const why = annotation.unserved ?? 'an object cannot be read from one word';
    throw mistake(where, `${why}. Give it a \`type\` such as json, or a \`parse\` function`);
  }
  const explicit = details.type === undefined ? undefined : explicitType(details.type, where);
  const inferred = details.parse ? undefined : (implied.type ?? typeOfLimits(details));
  const type = explicit?.type ?? inferred;

  let { holds } = implied;
  // One JSON text, or one text given to `parse`, makes the whole object.
  if (type === 'json' || (holds === 'record' && details.parse)) holds = undefined;
  if (explicit?.list || parameter.rest) holds = 'list';
  if (details.separator !== undefined || details.variadic) holds ??= 'list';

  const param = paramOf(placed, reading, { type, holds }, details);
  checkUse(param, isOption, where);
  return Object.assign(param, readLimits(param, details.parse ? [] : choices, where));
}

/** An author's `params`, whose keys may spell a parameter in any of its ways. */
export interface ParamsReader {
  givenFor(parameter: Parameter): ParamDetails | undefined;
  /** Refuses a key that names none of these parameters. */
  checkKeys(parameters: Parameter[], where: string): void;
}

const spellingsOf = ({ name, local = name }: Parameter): string[] => [kebab(name), kebab(local)];

export const paramsReader = (params: NonNullable<CommandDetails['params']>): ParamsReader => ({
  givenFor(parameter) {
    const spellings = spellingsOf(parameter);
    const keys = Object.keys(params).filter((key) => spellings.includes(kebab(key)));
    return keys.length > 1 ? { ...params[keys[0]!], ...params[keys[1]!] } : params[keys[0]!];
  },
  checkKeys(parameters, where) {
    const known = new Set(parameters.flatMap(spellingsOf));
    const stray = Object.keys(params).find((key) => !known.has(kebab(key)));
    if (stray !== undefined) throw part('mistakes').strayParam(where, stray, [...known]);
  },
});
