// A tool's input schema. What JSON Schema cannot say, in a form that clients accept, is said in words.
import { VALUE_TYPES } from '../tables/value-types.js';
import { compact } from '../util/compact.js';
import { namedValues } from '../model/params/param.js';
import type { Item, Param } from '../model/params/param.js';
import { inToolTerms, propertiesByLabel } from './fields.js';
import type { Field, Fields } from './fields.js';
import { jsonOf, union, valueSchema, wrongType } from './json-schema.js';
import type { JsonSchema } from './json-schema.js';

/** What an undeclared option may be, for a command that collects them. */
export const COLLECTED: JsonSchema = { anyOf: [{ type: 'string' }, { type: 'boolean' }] };

function itemDefault(item: Item, text: string): unknown {
  const known = namedValues(item).find((each) => each.text === text || String(each.value) === text);
  if (known) return jsonOf(known);
  const { type = 'string', choices } = item;
  if (choices || type === 'json') return undefined;
  if (type === 'count' && text === 'false') return 0;
  if (type === 'boolean') return text === 'true' || (text === 'false' ? false : undefined);
  if (VALUE_TYPES[type].boundType !== 'number') return text;
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** The default as input, if it can be. With `parse` it is a result, and a comment may be prose. */
function defaultOf(param: Param): unknown {
  const { documented, items, details } = param;
  const literal = param.default?.literal;
  if (details.parse) return undefined;
  if (typeof literal === 'string') return itemDefault(param, literal);
  if (literal) return literal.map((text, index) => itemDefault(items?.[index] ?? param, text));
  try {
    return documented === undefined ? undefined : JSON.parse(documented);
  } catch {
    return undefined;
  }
}

interface Context {
  all: Fields;
  /** Whether a variable or a config file gives it a value. */
  isSupplied(param: Param): boolean;
}

function notesOn({ param, relatives }: Field, { all }: Context): (string | false | undefined)[] {
  const { type, choices, min, max, condition, details } = param!;
  const visible = propertiesByLabel(all);
  const related = (words: string, labels: string[] = []): string | false => {
    const shown = labels.filter((label) => visible.has(label));
    return shown.length > 0 && inToolTerms(`${words} ${shown.join(', ')}`, all);
  };
  const when = condition && inToolTerms(condition, all);
  const inWords = details.parse || VALUE_TYPES[type].boundType !== 'number';
  return [
    !choices && VALUE_TYPES[type].jsonNote,
    inWords && min && `at least ${min.text}`,
    inWords && max && `at most ${max.text}`,
    // A label that is left names an option that must not be seen.
    !when?.includes(' -') && when,
    related('not with', relatives?.conflicts),
    related('needs', relatives?.requires),
    typeof details.deprecated === 'string' && `deprecated: ${inToolTerms(details.deprecated, all)}`,
  ].map((note) => note || undefined);
}

function fieldSchema(field: Field, context: Context): JsonSchema {
  const { param, members } = field;
  const object = members && objectSchema(members, context);
  if (!param) return object!;
  const schema = valueSchema(param);
  const notes = notesOn(field, context);
  let value: unknown;
  // A value from elsewhere comes before the default, and is never shown.
  if (context.isSupplied(param)) notes.push('already set by the user');
  else {
    value = defaultOf(param);
    if (value !== undefined && wrongType(schema, value)) value = undefined;
    const text = param.default?.literal ?? param.documented;
    if (value === undefined && text?.length) notes.push(`default: ${text}`);
  }
  const said = notes.filter(Boolean).join('; ');
  const { description, deprecated } = param.details;
  return compact({
    ...(object ? union([schema, object]) : schema),
    description:
      (description && said ? `${description} (${said})` : description || said) || undefined,
    default: value,
    deprecated: deprecated ? true : undefined,
  });
}

function isRequired({ param, members }: Field, context: Context): boolean {
  if (param) return param.required && !context.isSupplied(param);
  return [...members!.values()].some((member) => isRequired(member, context));
}

function objectSchema(fields: Fields, context: Context): JsonSchema {
  const entries = [...fields];
  const required = entries.flatMap(([name, field]) => (isRequired(field, context) ? name : []));
  return compact({
    type: 'object',
    properties: Object.fromEntries(
      entries.map(([name, field]) => [name, fieldSchema(field, context)]),
    ),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  });
}

export function inputSchema(
  fields: Fields,
  collects: boolean,
  isSupplied: Context['isSupplied'],
): JsonSchema {
  const schema = objectSchema(fields, { all: fields, isSupplied });
  return collects ? { ...schema, additionalProperties: COLLECTED } : schema;
}
