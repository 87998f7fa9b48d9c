// A tool's input schema. Rules that clients do not accept as JSON Schema go in the descriptions.
import { namedValues, type Param, type WordRules } from '../model/params/param.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { omitUndefined } from '../util/compact.js';
import { tryOrUndefined } from '../util/try.js';
import { type Field, type Fields, propertiesByLabel, withPropertyNames } from './fields.js';
import {
  choiceAsJson,
  describeWrongType,
  type JsonSchema,
  unionSchema,
  valueSchema,
} from './value-schema.js';

/** The schema of an undeclared option, for a command that accepts them. */
export const UNDECLARED_OPTION: JsonSchema = { anyOf: [{ type: 'string' }, { type: 'boolean' }] };

function itemDefault(item: WordRules, text: string): unknown {
  const named = namedValues(item).find((each) => each.text === text || String(each.value) === text);
  if (named) return choiceAsJson(named);
  const { type = 'string', choices } = item;
  if (choices || type === 'json') return undefined;
  if (type === 'count' && text === 'false') return 0;
  if (type === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  if (VALUE_TYPES[type].boundType !== 'number') return text;
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** The default as JSON, if any. One with `parse` is not an input, and `@default` may be prose. */
function defaultOf(param: Param): unknown {
  const { documentedDefault, tupleItems, details } = param;
  const literal = param.default?.literal;
  if (details.parse) return undefined;
  if (typeof literal === 'string') return itemDefault(param, literal);
  if (literal) return literal.map((text, index) => itemDefault(tupleItems?.[index] ?? param, text));
  return documentedDefault === undefined
    ? undefined
    : tryOrUndefined(() => JSON.parse(documentedDefault));
}

interface SchemaContext {
  allFields: Fields;
  /** Whether an environment variable or a config file already sets the parameter. */
  isPreset(param: Param): boolean;
}

function descriptionNotes({ param, relations }: Field, allFields: Fields): string[] {
  const { type, choices, min, max, condition, details } = param!;
  const visible = propertiesByLabel(allFields);
  const relationNote = (prefix: string, labels: string[] = []): string | false => {
    const shown = labels.filter((label) => visible.has(label));
    return shown.length > 0 && withPropertyNames(`${prefix} ${shown.join(', ')}`, allFields);
  };
  const conditionNote = condition && withPropertyNames(condition, allFields);
  const boundsAsNotes = details.parse || VALUE_TYPES[type].boundType !== 'number';
  return [
    !choices && VALUE_TYPES[type].jsonNote,
    boundsAsNotes && min && `at least ${min.text}`,
    boundsAsNotes && max && `at most ${max.text}`,
    // A label that was not rewritten belongs to a hidden option, so the condition is left out.
    !conditionNote?.includes(' -') && conditionNote,
    relationNote('not with', relations?.conflicts),
    relationNote('needs', relations?.requires),
    typeof details.deprecated === 'string' &&
      `deprecated: ${withPropertyNames(details.deprecated, allFields)}`,
  ].filter((note): note is string => Boolean(note));
}

function fieldSchema(field: Field, context: SchemaContext): JsonSchema {
  const { param, members } = field;
  const object = members && objectSchema(members, context);
  if (!param) return object!;
  const schema = valueSchema(param);
  const notes = descriptionNotes(field, context.allFields);
  let value: unknown;
  // A preset value overrides the default. It is never shown, because it may be secret.
  if (context.isPreset(param)) notes.push('already set by the user');
  else {
    value = defaultOf(param);
    if (value !== undefined && describeWrongType(schema, value)) value = undefined;
    const text = param.default?.literal ?? param.documentedDefault;
    if (value === undefined && text?.length) notes.push(`default: ${text}`);
  }
  const noteText = notes.join('; ');
  const { description, deprecated } = param.details;
  const combined =
    description && noteText ? `${description} (${noteText})` : description || noteText;
  return omitUndefined({
    ...(object ? unionSchema([schema, object]) : schema),
    description: combined || undefined,
    default: value,
    deprecated: deprecated ? true : undefined,
  });
}

function isRequired({ param, members }: Field, context: SchemaContext): boolean {
  if (param) return param.required && !context.isPreset(param);
  return [...members!.values()].some((member) => isRequired(member, context));
}

function objectSchema(fields: Fields, context: SchemaContext): JsonSchema {
  const entries = [...fields];
  const schemas = entries.map(([name, field]) => [name, fieldSchema(field, context)]);
  const required = entries.flatMap(([name, field]) => (isRequired(field, context) ? name : []));
  return omitUndefined({
    type: 'object',
    properties: Object.fromEntries(schemas),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  });
}

export function inputSchema(
  fields: Fields,
  acceptsUndeclared: boolean,
  isPreset: SchemaContext['isPreset'],
): JsonSchema {
  const schema = objectSchema(fields, { allFields: fields, isPreset });
  return acceptsUndeclared ? { ...schema, additionalProperties: UNDECLARED_OPTION } : schema;
}
