// Layers what is said of a parameter: `params` over tags, over the annotation, over JSDoc.
import type { Default, Parameter, Tags, Type } from '../../signature/signature.js';
import { isValueType, VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import { hintFor } from '../../text/nearest.js';
import { quote } from '../../text/quote.js';
import type { ParamDetails } from '../../types.js';
import { checkDetails, mistake } from '../params/check-details.js';
import type { Value } from '../params/param.js';
import { shapeOf, valueArms } from './shape.js';
import type { Shape } from './shape.js';
import { PARAM_DETAILS } from '../../tables/details.js';

/** How a program treats what its signatures say. */
export interface Reading {
  typed: boolean;
  coerce: boolean;
}

export interface Declaration {
  parameter: Parameter;
  details: ParamDetails;
  shape: Shape;
  /** TypeScript or a schema vouches for it, so its type says whether it must be given. */
  annotated: boolean;
  /** What an author's mistake calls it. */
  where: string;
}

function detailsOf(tags: Tags, given: ParamDetails | undefined, where: string): ParamDetails {
  for (const name in tags) {
    const value = tags[name]!;
    const empty =
      value === true
        ? !PARAM_DETAILS[name as keyof ParamDetails]?.accepts.includes('boolean')
        : Array.isArray(value) && !value.length;
    if (empty) throw mistake(where, `@${name} needs a value after it`);
  }
  const tagged = checkDetails(tags, PARAM_DETAILS, where);
  return given === undefined ? tagged : { ...tagged, ...checkDetails(given, PARAM_DETAILS, where) };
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
    const offer =
      hintFor(text.replace('[]', ''), VALUE_TYPE_NAMES) || ` (use ${VALUE_TYPE_NAMES.join(', ')})`;
    throw mistake(where, `unknown type ${quote(written)}${offer}`);
  };
  const type = read(written);
  const open = valueArms(type).flatMap(({ kind }) =>
    isValueType(kind) && kind !== 'boolean' ? kind : [],
  );
  // As in an annotation, a string serves for any other type, and a number for a bigint.
  if (open.filter((kind) => kind !== 'bigint').length > 1 && !open.includes('string')) {
    throw mistake(
      where,
      `a value's looks cannot choose between ${open.join(' and ')}. Use one, or \`parse\``,
    );
  }
  return type;
}

/** The type's one arm, if it has no other but `null` and `undefined`. */
export function onlyArm(type: Type | undefined): Type | undefined {
  const [arm, other] = type ? valueArms(type) : [];
  return other ? undefined : arm;
}

/** Whether a type is a list or a record, whatever its items are. */
function holdsOf(type: Type | undefined): Value['holds'] {
  const kind = onlyArm(type)?.kind;
  return kind === 'list' || kind === 'record' ? kind : undefined;
}

/** JSDoc is not checked, so a type that cannot be served leaves it to the default. */
function documentedShape(docType: Type, written: Default | undefined): Shape {
  const shape = shapeOf(docType, written?.type);
  if (!shape.unread && (shape.value || shape.signal || shape.objects.length > 0)) return shape;
  return {
    value: { holds: holdsOf(docType) },
    objects: [],
    optional: shape.optional,
    nullable: shape.nullable,
  };
}

/** With `type` or `parse` the author says how text becomes the value, and a mixed type has no say. */
function overruled(
  stated: Shape,
  type: Type | undefined,
  details: ParamDetails,
  where: string,
): Shape {
  const { optional, nullable, value = {} } = stated;
  // A plain name is the parameter's type as it stands, and changes nothing else.
  const isPlain = details.type === undefined || isValueType(details.type);
  const explicit = isPlain ? undefined : typeFromText(details.type!, where);
  const own = explicit && shapeOf(explicit);
  if (own && (explicit.kind === 'union' || explicit.kind === 'tuple' || own.signal)) {
    return { ...own, optional, nullable: nullable || own.nullable };
  }
  const holds = holdsOf(type);
  const plain = holds ?? onlyArm(type) ?? (value.choices && !value.holds);
  const kept: Value =
    plain && !value.items ? { type: value.type, holds, choices: value.choices } : {};
  const narrows = !details.parse && details.type !== 'json' && !value.holds;
  // `number | 'auto'` with `@type integer` is still either.
  if (narrows && value.type !== 'string') kept.words = value.words;
  if (narrows && value.bare?.includes(false)) kept.bare = [false];
  if (own?.value?.holds) kept.holds = 'list';
  return { value: kept, objects: [], optional, nullable };
}

/** `given` is what `params` says of the parameter. */
export function declare(
  parameter: Parameter,
  given: ParamDetails | undefined,
  { typed, coerce }: Reading,
  where: string,
): Declaration {
  const { default: _, ...tags } = parameter.tags ?? {};
  const details = detailsOf(tags, given, where);
  const { docType } = parameter;
  const kind = onlyArm(parameter.type)?.kind;
  const annotation = typed || kind === 'signal' ? parameter.type : undefined;
  const documented = docType
    ? documentedShape(docType, parameter.default)
    : { value: {}, objects: [] };
  let shape: Shape = annotation ? shapeOf(annotation) : documented;
  const vague = annotation && kind === 'any';
  if (vague) shape = { ...shape, value: documented.value ?? {} };
  if (!coerce && shape.value) shape = { ...shape, value: {} };
  if (details.type !== undefined || details.parse) {
    const type = vague || !annotation ? docType : annotation;
    shape = overruled(shape, coerce ? type : undefined, details, where);
  }
  return { parameter, details, shape, annotated: annotation !== undefined, where };
}
