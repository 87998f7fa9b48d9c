// The JSON Schema of one parameter's value. Clients drop a tool over `$ref`, a list as `type`, or
// an array with no `items`, and some over a `format`, so none of those is written.
import { VALUE_TYPES } from '../tables/value-types.js';
import { compact } from '../util/compact.js';
import type { Item, Named, Param, Template } from '../model/params/param.js';

export interface JsonSchema {
  type?: 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object';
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

/** A value goes by its name where it has one, as the member of an enum does. */
export const jsonOf = ({ text, value }: Named): unknown =>
  (typeof value === 'boolean' || Number.isFinite(value)) && String(value) === text ? value : text;

export function union(arms: JsonSchema[]): JsonSchema {
  const flat = arms.flatMap((arm) => arm.anyOf ?? arm);
  const distinct = [...new Map(flat.map((arm) => [JSON.stringify(arm), arm])).values()];
  return distinct.length === 1 ? distinct[0]! : { anyOf: distinct };
}

function named(values: Named[] = []): JsonSchema[] {
  const all = [...new Set(values.map(jsonOf))];
  return (['string', 'number', 'boolean'] as const).flatMap((type) => {
    const own = all.filter((value) => typeof value === type);
    if (own.length === 0) return [];
    return type === 'boolean' && own.length === 2 ? { type } : { type, enum: own };
  });
}

const HOLES = {
  string: '[\\s\\S]*',
  number: '[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?',
  bigint: '-?(?:0|[1-9][0-9]*)',
};

function templated({ texts, holes }: Template): JsonSchema {
  const parts = texts.map(
    (text, index) =>
      text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&') + (holes[index] ? HOLES[holes[index]] : ''),
  );
  return { type: 'string', pattern: `^${parts.join('')}$` };
}

/** The bounds of a parameter with `parse` are for its result. */
function boundsOf({ min, max, details }: Param): JsonSchema {
  const [minimum, maximum] = [min, max].map((bound) =>
    !details.parse && Number.isFinite(Number(bound?.text)) ? Number(bound!.text) : undefined,
  );
  return compact({ minimum, maximum });
}

const finite = (bound: number): number | undefined => (Number.isFinite(bound) ? bound : undefined);

function open({ type = 'string', patterns }: Item, param: Param): JsonSchema[] {
  if (type === 'string' && patterns) return [];
  const { minimum = -Infinity, maximum = Infinity } = boundsOf(param);
  return VALUE_TYPES[type].jsonSchema.map((form) => {
    if (form.type === 'string' && !form.pattern && param.details.nonEmpty)
      return { ...form, minLength: 1 };
    if (form.type !== 'number' && form.type !== 'integer') return form;
    return compact({
      ...form,
      minimum: finite(Math.max(minimum, form.minimum ?? -Infinity)),
      maximum: finite(Math.min(maximum, form.maximum ?? Infinity)),
    });
  });
}

function itemSchema(item: Item, param: Param): JsonSchema {
  const { type, choices, words = [], patterns = [] } = item;
  if (type === 'json') return {};
  const others = [...named([...(choices ?? []), ...words]), ...patterns.map(templated)];
  return union(choices ? others : [...open(item, param), ...others]);
}

function ownSchema(param: Param): JsonSchema {
  const { holds, items, only, required } = param;
  if (items) {
    const each = items.map((item) => itemSchema(item, param));
    const alike = new Set(each.map((item) => JSON.stringify(item))).size === 1;
    const [minItems, maxItems] = [each.length, each.length];
    const prefixItems = alike ? undefined : each;
    return compact({ type: 'array', prefixItems, items: union(each), minItems, maxItems });
  }
  const item = itemSchema(param, param);
  if (holds === 'record') return { type: 'object', additionalProperties: item };
  if (holds) return compact({ type: 'array', items: item, minItems: required ? 1 : undefined });
  return only !== undefined && required ? { type: 'boolean', enum: [only] } : item;
}

export const valueSchema = (param: Param): JsonSchema =>
  union([ownSchema(param), ...named(param.whole)]);

const kindOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

const NOUNS: Record<string, string> = {
  null: 'null',
  array: 'an array',
  object: 'an object',
  integer: 'an integer',
};
const noun = (kind: string): string => NOUNS[kind] ?? `a ${kind}`;

/** Says how a value is of the wrong JSON type, if it is. Every other check is the conversion's. */
export function wrongType(schema: JsonSchema, value: unknown): string | undefined {
  const arms = schema.anyOf ?? [schema];
  const kind = kindOf(value);
  const arm = arms.find(({ type = kind }) => (type === 'integer' ? 'number' : type) === kind);
  if (!arm) {
    const wanted = arms.flatMap(
      (each) => each.enum?.map((one) => JSON.stringify(one)) ?? noun(each.type!),
    );
    return `must be ${[...new Set(wanted)].join(' or ')}, not ${noun(kind)}`;
  }
  // As text, the `true` of `string | false` would pass for a string.
  if (kind === 'boolean' && arm.enum && !arms.some((each) => each.enum?.includes(value)))
    return `cannot be ${value}`;
  const inner = arm.items ?? arm.additionalProperties;
  if (typeof inner !== 'object') return undefined;
  for (const [index, item] of Object.values(value as object).entries()) {
    const wrong = wrongType(arm.prefixItems?.[index] ?? inner, item);
    if (wrong) return `item ${index + 1} ${wrong}`;
  }
  return undefined;
}
