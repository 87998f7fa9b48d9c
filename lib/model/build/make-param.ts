// Builds an argument or option from its declaration. Its default fills in what is not declared.
import type { Parameter, Type } from '../../signature/signature.js';
import { paramDetailsWhere } from '../../tables/details.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import { commandLineName } from '../../text/case.js';
import type { ParamDetails, ValueType } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import { onlyMember, type Declaration, type TypeSettings } from './declaration.js';
import { readLimits } from '../params/limits.js';
import type { Param } from '../params/param.js';
import { inputShapeOf, unionMembers } from './shape.js';
import { packageName } from '../../system/package-name.js';

export const typedFix = (): string =>
  `Import from '${packageName()}/typed', which reads annotations`;

const OPTION_DETAILS = paramDetailsWhere(({ appliesTo }) => appliesTo === 'options');

/** The type that choices or bounds imply, if no type was declared. */
function typeOfLimits({ choices, min, max }: ParamDetails): ValueType | undefined {
  const bound = min ?? max;
  if (bound !== undefined) {
    const isDate = bound instanceof Date || /^\d{4}-\d\d-/.test(String(bound));
    if (isDate) return 'date';
    return typeof bound === 'bigint' ? 'bigint' : 'number';
  }
  const kind = typeof choices?.[0];
  const numeric = kind === 'number' || kind === 'bigint';
  return numeric && choices!.every((choice) => typeof choice === kind) ? kind : undefined;
}

function checkDetailsApply(param: Param, isOption: boolean, where: string): void {
  const { details, type, collection } = param;
  const { parse, complete, separator } = details;
  const misplaced = isOption ? undefined : OPTION_DETAILS.find((name) => details[name]);
  if (misplaced)
    throw definitionError(where, `${misplaced} is for options, and this is an argument`);
  if (type === 'count' && (collection || !isOption))
    throw definitionError(where, 'only a flag can be a count');
  if (param.tupleItems && (collection || details.variadic))
    throw definitionError(where, 'a tuple takes a fixed number of words');
  if (separator === '') throw definitionError(where, 'separator must not be empty');
  if (details.env === '') throw definitionError(where, 'env must name an environment variable');
  if (details.action && (details.env || details.required)) {
    throw definitionError(
      where,
      'an action runs only when its option is on the command line, so it cannot have env or required',
    );
  }
  if (typeof parse === 'object' && typeof parse['~standard']?.validate !== 'function') {
    throw definitionError(where, 'parse must be a function or a Standard Schema');
  }
  if (typeof complete === 'string' && complete !== 'file' && complete !== 'directory') {
    throw definitionError(where, "complete must be 'file', 'directory' or a function");
  }
}

const mayBeString = (variant: Type): boolean =>
  ['string', 'any', 'template', 'unread'].includes(variant.kind) ||
  (variant.kind === 'literal' && typeof variant.value === 'string');

/** Plain fncli ignores annotations, but it must not pass a string where another type is declared. */
function refuseMismatch(annotation: Type, param: Param, where: string): void {
  const only = onlyMember(annotation);
  const collection = only && 'item' in only ? only : undefined;
  const item = collection?.item ?? annotation;
  const members = unionMembers(item);
  const excludesString =
    param.type === 'string' && members.length > 0 && !members.some(mayBeString);
  if (only?.kind !== 'object' && !(collection && !param.collection) && !excludesString) return;
  const { type = 'string', tupleItems, collection: nested } = inputShapeOf(item).value ?? {};
  let declared: string = excludesString ? 'another type' : 'string';
  if (type !== 'string' && !tupleItems && !nested) declared = type;
  if (collection) declared = `a ${collection.kind} of ${declared}`;
  if (only?.kind === 'object') declared = 'an object';
  throw definitionError(
    where,
    `it is declared as ${declared} but would be given a string. ${typedFix()}`,
  );
}

/** The text of `@default`, unless it is empty or the code has a default of its own. */
function defaultFromTag({ tags, default: written }: Parameter): string | undefined {
  const text = typeof tags?.default === 'string' ? tags.default.replace(/^`(.*)`$/, '$1') : '';
  const isUseful =
    text && !/^(?:undefined|null|\[\]|\{\})$/.test(text) && (!written || written.empty);
  return isUseful ? text : undefined;
}

/** The caller then assigns an option's spellings, and determines whether it is required. */
export function makeParam(
  declaration: Declaration,
  isOption: boolean,
  { typed, coerce }: TypeSettings,
): Param {
  const { parameter, details, where } = declaration;
  const { name, default: written, rest } = parameter;
  const declared = declaration.shape.value ?? {};
  const isOffByDefault = isOption && written?.type === 'boolean' && written.literal === 'false';
  const implied = coerce || isOffByDefault ? written : undefined;
  const explicit = details.type
    ? VALUE_TYPE_NAMES.find((each) => details.type === each || details.type === `${each}[]`)
    : undefined;
  const inferred = declared.type ?? implied?.type ?? typeOfLimits(details);
  const type = explicit ?? (details.parse && !details.type ? undefined : inferred);

  let collection =
    declared.collection ?? (declared.type || declared.tupleItems ? undefined : implied?.holds);
  // A single word of JSON, or a single word passed to `parse`, makes the whole object.
  if (details.type === 'json' || (collection === 'record' && details.parse)) collection = undefined;
  if (rest || (name === '--' && !declared.type)) collection = 'list';
  if (!declared.tupleItems && (details.separator !== undefined || details.variadic))
    collection ??= 'list';

  // A spread here would give each object its own hidden class in V8, which slows start-up.
  const param: Param = {
    key: name,
    label: commandLineName(name),
    names: [],
    hiddenNames: [],
    type: type ?? 'string',
    collection,
    hasKnownType: type !== undefined,
    nullable: declaration.shape.nullable || undefined,
    required: details.required ?? false,
    default: written,
    documentedDefault: defaultFromTag(parameter),
    details,
    env: details.env,
    choices: declared.choices,
    keywords: declared.keywords,
    patterns: declared.patterns,
    keyRules: declared.keyRules,
    tupleItems: declared.tupleItems,
    wholeKeywords: declared.wholeKeywords,
    onlyValue: declared.onlyValue,
    wasFlag: written?.type === 'boolean' && !declaration.annotated && !details.type,
    bareValues: isOption ? declared.bareValues : undefined,
  };
  if (parameter.type && !typed && !details.type && !details.parse)
    refuseMismatch(parameter.type, param, where);
  checkDetailsApply(param, isOption, where);
  return Object.assign(param, readLimits(param, details.parse ? [] : declared.choices, where));
}
