// The JSON Schema of one parameter's value. It never uses `$ref`, a list as `type`, an array
// without `items`, or `format`, because some clients drop a tool whose schema has one of them.
import { VALUE_TYPES } from '../tables/value-types.js';
import { distinctByJson, omitUndefined } from '../util/compact.js';
import { kindOf } from '../model/params/check-details.js';
import type { WordRules, NamedValue, Param, Template } from '../model/params/param.js';

export interface JsonSchema {
  type?: 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null';
  anyOf?: JsonSchema[];
  enum?: unknown[];
  pattern?: string;
  minLength?: number;
  minimum?: number;
  maximum?: number;
  items?: JsonSchema;
  prefixItems?: JsonSchema[];
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  description?: string;
  default?: unknown;
  deprecated?: boolean;
}

/** A choice as it appears in JSON. One with a name, such as an enum member, appears by name. */
export const choiceAsJson = ({ text, value }: NamedValue): unknown =>
  (typeof value === 'boolean' || Number.isFinite(value)) && String(value) === text ? value : text;

export function unionSchema(members: JsonSchema[]): JsonSchema {
  const flat = members.flatMap((member) => member.anyOf ?? member);
  const distinct = distinctByJson(flat);
  return distinct.length === 1 ? distinct[0]! : { anyOf: distinct };
}

function enumSchemas(values: NamedValue[] = []): JsonSchema[] {
  const all = [...new Set(values.map(choiceAsJson))];
  return (['string', 'number', 'boolean'] as const).flatMap((type) => {
    const ofType = all.filter((value) => typeof value === type);
    if (ofType.length === 0) return [];
    return type === 'boolean' && ofType.length === 2 ? { type } : { type, enum: ofType };
  });
}

const PLACEHOLDER_PATTERNS = {
  string: '[\\s\\S]*',
  number: '[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?',
  bigint: '-?(?:0|[1-9][0-9]*)',
};

function templateSchema({ texts, holes }: Template): JsonSchema {
  const parts = texts.map(
    (text, index) =>
      text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&') +
      (holes[index] ? PLACEHOLDER_PATTERNS[holes[index]] : ''),
  );
  return { type: 'string', pattern: `^${parts.join('')}$` };
}

/** With `parse`, the bounds apply to its result, so they say nothing about the input. */
function boundsOf({ min, max, details }: Param): JsonSchema {
  const [minimum, maximum] = [min, max].map((bound) =>
    !details.parse && Number.isFinite(Number(bound?.text)) ? Number(bound!.text) : undefined,
  );
  return omitUndefined({ minimum, maximum });
}

const ifFinite = (bound: number): number | undefined =>
  Number.isFinite(bound) ? bound : undefined;

function typeSchemas({ type = 'string', patterns }: WordRules, param: Param): JsonSchema[] {
  if (type === 'string' && patterns) return [];
  const { minimum = -Infinity, maximum = Infinity } = boundsOf(param);
  return VALUE_TYPES[type].jsonSchema.map((form) => {
    if (form.type === 'string' && !form.pattern && param.details.nonEmpty)
      return { ...form, minLength: 1 };
    if (form.type !== 'number' && form.type !== 'integer') return form;
    return omitUndefined({
      ...form,
      minimum: ifFinite(Math.max(minimum, form.minimum ?? -Infinity)),
      maximum: ifFinite(Math.min(maximum, form.maximum ?? Infinity)),
    });
  });
}

function itemSchema(item: WordRules, param: Param): JsonSchema {
  const { type, choices, keywords = [], patterns = [] } = item;
  if (type === 'json') return {};
  const others = [
    ...enumSchemas([...(choices ?? []), ...keywords]),
    ...patterns.map(templateSchema),
  ];
  return unionSchema(choices ? others : [...typeSchemas(item, param), ...others]);
}

function containerSchema(param: Param): JsonSchema {
  const { collection, tupleItems, onlyValue, required } = param;
  if (tupleItems) {
    const schemas = tupleItems.map((item) => itemSchema(item, param));
    const allSame = new Set(schemas.map((item) => JSON.stringify(item))).size === 1;
    const length = { minItems: schemas.length, maxItems: schemas.length };
    const prefixItems = allSame ? undefined : schemas;
    return omitUndefined({ type: 'array', prefixItems, items: unionSchema(schemas), ...length });
  }
  const item = itemSchema(param, param);
  if (collection === 'record') return { type: 'object', additionalProperties: item };
  if (collection)
    return omitUndefined({ type: 'array', items: item, minItems: required ? 1 : undefined });
  return onlyValue !== undefined && required ? { type: 'boolean', enum: [onlyValue] } : item;
}

/** Whether `null` is a value of its own, which differs from leaving the property out. */
export const takesNull = ({
  nullable,
  type,
  default: written,
  documentedDefault,
}: Param): boolean =>
  nullable === true &&
  type !== 'json' &&
  (written ? !written.empty || !!written.holds : !!documentedDefault);

export const valueSchema = (param: Param): JsonSchema =>
  unionSchema([
    containerSchema(param),
    ...enumSchemas(param.wholeKeywords),
    ...(takesNull(param) ? [{ type: 'null' } as const] : []),
  ]);

const withArticle = (kind: string): string =>
  kind === 'null' ? kind : `${/^[aio]/.test(kind) ? 'an' : 'a'} ${kind}`;

/** Describes a value's wrong JSON type, if it has one. All other checks happen in conversion. */
export function describeWrongType(schema: JsonSchema, value: unknown): string | undefined {
  const members = schema.anyOf ?? [schema];
  const kind = Array.isArray(value) ? 'array' : kindOf(value);
  const member = members.find(({ type = kind }) => (type === 'integer' ? 'number' : type) === kind);
  if (!member) {
    const expected = members.flatMap(
      (each) => each.enum?.map((one) => JSON.stringify(one)) ?? withArticle(each.type!),
    );
    return `must be ${[...new Set(expected)].join(' or ')}, not ${withArticle(kind)}`;
  }
  // For `string | false`, conversion would otherwise accept `true` as the string "true".
  if (kind === 'boolean' && member.enum && !members.some((each) => each.enum?.includes(value)))
    return `cannot be ${value}`;
  const inner = member.items ?? member.additionalProperties;
  if (typeof inner !== 'object') return undefined;
  for (const [index, item] of Object.values(value as object).entries()) {
    const problem = describeWrongType(member.prefixItems?.[index] ?? inner, item);
    if (problem) return `item ${index + 1} ${problem}`;
  }
  return undefined;
}
