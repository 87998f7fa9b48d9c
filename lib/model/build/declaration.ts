// Combines what is declared about a parameter. `params` overrides tags, tags override the type
// annotation, and the annotation overrides JSDoc.
import type { Default, Parameter, Tags, Type } from '../../signature/signature.js';
import { isValueType, VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import { suggestNearest } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { ParamDetails } from '../../types.js';
import { checkDetails, definitionError } from '../params/check-details.js';
import type { ValueRules } from '../params/param.js';
import { inputShapeOf, unionMembers, type InputShape } from './shape.js';
import { PARAM_DETAILS } from '../../tables/details.js';

/** Whether a program uses type annotations, and whether it converts values at all. */
export interface TypeSettings {
  typed: boolean;
  coerce: boolean;
}

export interface Declaration {
  parameter: Parameter;
  details: ParamDetails;
  shape: InputShape;
  /** Its type comes from TypeScript or a schema, and so determines whether it is required. */
  annotated: boolean;
  /** Its name in a `DefinitionError`. */
  where: string;
}

function mergeTagsAndParams(
  tags: Tags,
  fromParams: ParamDetails | undefined,
  where: string,
): ParamDetails {
  for (const name in tags) {
    const value = tags[name]!;
    const empty =
      value === true
        ? !PARAM_DETAILS[name as keyof ParamDetails]?.accepts.includes('boolean')
        : Array.isArray(value) && !value.length;
    if (empty) throw definitionError(where, `@${name} needs a value after it`);
  }
  const tagged = checkDetails(tags, PARAM_DETAILS, where);
  return fromParams === undefined
    ? tagged
    : { ...tagged, ...checkDetails(fromParams, PARAM_DETAILS, where) };
}

/** The `type` detail: `integer`, `path[]`, `boolean|string`, `number|'auto'` or `[number,number]`. */
function typeFromText(written: string, where: string): Type {
  const read = (padded: string): Type => {
    const text = padded.trim();
    if (text[0] === '[' && text.endsWith(']'))
      return { kind: 'tuple', items: text.slice(1, -1).split(',').map(read) };
    if (text.includes('|')) return { kind: 'union', arms: text.split('|').map(read) };
    if (text.endsWith('[]') && text !== 'count[]')
      return { kind: 'list', item: read(text.slice(0, -2)) };
    if (isValueType(text) || text === 'signal' || text === 'null') return { kind: text };
    if (written.includes('|')) {
      if (text === 'true' || text === 'false') return { kind: 'literal', value: text === 'true' };
      if (/^(['"]).*\1$/.test(text)) return { kind: 'literal', value: text.slice(1, -1) };
      if (/^-?\d+$/.test(text)) return { kind: 'literal', value: Number(text) };
    }
    const hint =
      suggestNearest(text.replace('[]', ''), VALUE_TYPE_NAMES) ||
      ` (use ${VALUE_TYPE_NAMES.join(', ')})`;
    throw definitionError(where, `unknown type ${quote(written)}${hint}`);
  };
  const type = read(written);
  const valueTypes = unionMembers(type).flatMap(({ kind }) =>
    isValueType(kind) && kind !== 'boolean' ? kind : [],
  );
  // As in an annotation, a union with a string is a string, and `number|bigint` is a number.
  if (valueTypes.filter((kind) => kind !== 'bigint').length > 1 && !valueTypes.includes('string')) {
    throw definitionError(
      where,
      `${valueTypes.join(' and ')} cannot be told apart on a command line. Use one of them, or \`parse\``,
    );
  }
  return type;
}

/** A union's only member apart from `null` and `undefined`, or the type itself if it is no union. */
export function onlyMember(type: Type | undefined): Type | undefined {
  const [member, other] = type ? unionMembers(type) : [];
  return other ? undefined : member;
}

/** The value type of a record, or of an object's index signature. */
export function indexedType(type: Type | undefined): Type | undefined {
  if (type?.kind === 'record') return type.item;
  return type?.kind === 'object' ? type.others : undefined;
}

function collectionOf(type: Type | undefined): ValueRules['collection'] {
  const kind = onlyMember(type)?.kind;
  return kind === 'list' || kind === 'record' ? kind : undefined;
}

/** In JSDoc's `{Date|number}` the number is used, and a date stays the string that it was in 1.0. */
const STRING_FORMS: Partial<Record<Type['kind'], Type>> = {
  date: { kind: 'template', texts: ['', '-', '-', ''], holes: ['number', 'number', 'string'] },
  url: { kind: 'template', texts: ['', '://', ''], holes: ['string', 'string'] },
};

/** No compiler checks JSDoc, so where its type is unusable, the default determines the type. */
function documentedShape(docType: Type, written: Default | undefined): InputShape {
  const shape = inputShapeOf(docType, written?.type);
  const chosen = shape.value?.type;
  const forms = unionMembers(docType).flatMap(
    ({ kind }) => (kind !== chosen && STRING_FORMS[kind]) || [],
  );
  if (forms.length > 0 && !shape.unread)
    return inputShapeOf({ kind: 'union', arms: [docType, ...forms] }, written?.type);
  if (!shape.unread && (shape.value || shape.signal || shape.objects.length > 0)) return shape;
  return {
    value: { collection: collectionOf(docType) },
    objects: [],
    optional: shape.optional,
    nullable: shape.nullable,
    ignored: shape.unread ? undefined : shape.opaque,
  };
}

/** Applies `type` or `parse`. Of the declared type, only what does not contradict them is kept. */
function applyTypeOverride(
  declared: InputShape,
  type: Type | undefined,
  details: ParamDetails,
  where: string,
): InputShape {
  const { optional, nullable, value = {} } = declared;
  // A simple name such as `integer` is applied later, by `makeParam`.
  const isPlain = details.type === undefined || isValueType(details.type);
  const explicit = isPlain ? undefined : typeFromText(details.type!, where);
  const override = explicit && inputShapeOf(explicit);
  if (override && (explicit.kind === 'union' || explicit.kind === 'tuple' || override.signal)) {
    return { ...override, optional, nullable: nullable || override.nullable };
  }
  const collection = collectionOf(type);
  const isSimple = collection ?? onlyMember(type) ?? (value.choices && !value.collection);
  const kept: ValueRules =
    isSimple && !value.tupleItems ? { type: value.type, collection, choices: value.choices } : {};
  const narrows = !details.parse && details.type !== 'json' && !value.collection;
  // `number | 'auto'` with `@type integer` still accepts `auto`.
  if (narrows && value.type !== 'string') kept.keywords = value.keywords;
  if (narrows && value.bareValues?.includes(false)) kept.bareValues = [false];
  if (override?.value?.collection) kept.collection = 'list';
  return { value: kept, objects: [], optional, nullable };
}

const EMPTY_OBJECT: Default = { holds: 'record', empty: true };

export function isBareObject({ docType, options }: Parameter): boolean {
  const type = onlyMember(docType);
  return !options && type?.kind === 'object' && type.members.length === 0 && !!type.others;
}

/** `fromParams` is the parameter's entry in `params`. */
export function declareParameter(
  parameter: Parameter,
  fromParams: ParamDetails | undefined,
  { typed, coerce }: TypeSettings,
  where: string,
): Declaration {
  const { default: _, ...tags } = parameter.tags ?? {};
  const details = mergeTagsAndParams(tags, fromParams, where);
  // JSDoc's `{object}` with no members means what the default `= {}` means.
  if (isBareObject(parameter) && !details.type && !details.parse && !(typed && parameter.type)) {
    const written = parameter.default?.holds ? parameter.default : EMPTY_OBJECT;
    parameter = { ...parameter, docType: undefined, default: written };
  }
  const { docType } = parameter;
  const kind = onlyMember(parameter.type)?.kind;
  const annotation = typed || kind === 'signal' ? parameter.type : undefined;
  const documented = docType
    ? documentedShape(docType, parameter.default)
    : { value: {}, objects: [] };
  let shape: InputShape = annotation ? inputShapeOf(annotation) : documented;
  const isAny = annotation && kind === 'any';
  if (isAny) shape = { ...shape, value: documented.value ?? {} };
  if (!coerce && shape.value) shape = { ...shape, value: {} };
  if (details.type !== undefined || details.parse) {
    const type = isAny || !annotation ? docType : annotation;
    shape = applyTypeOverride(shape, coerce ? type : undefined, details, where);
  }
  return { parameter, details, shape, annotated: annotation !== undefined, where };
}
