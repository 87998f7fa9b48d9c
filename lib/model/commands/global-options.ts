// A command may declare a global option again, in order to receive its value or to add checks.
import { paramDetailsWhere } from '../../tables/details.js';
import { VALUE_TYPES } from '../../tables/value-types.js';
import type { ParamDetails } from '../../types.js';
import { mistake } from '../params/check-details.js';
import { readLimits } from '../params/limits.js';
import { isFlag, namedValues } from '../params/param.js';
import type { Param } from '../params/param.js';

const runtimeTypeOf = ({ type }: Param): string => VALUE_TYPES[type].runtimeType;

/** Defaults are never evaluated, so only a literal can be passed on to the command. */
function inheritedDefault(param: Param, global: Param): Partial<Param> | undefined {
  const { literal, holds, empty, env } = global.default ?? {};
  const isLiteral = !env && (literal !== undefined || (holds === 'list' && empty));
  const isPrimitive =
    !global.details.parse && !['Date', 'URL', 'any'].includes(runtimeTypeOf(global));
  if (param.default || param.details.required || !isLiteral || !isPrimitive) return;
  return { default: global.default, required: false, inherits: true };
}

/** Whether every value of the global option is also a value of the command's option. */
function acceptsValuesOf(param: Param, global: Param): boolean {
  if (param.told && runtimeTypeOf(param) !== runtimeTypeOf(global)) return false;
  if (!param.told && !param.holds) return true;
  const allowsKeywords = [...(global.words ?? []), ...(global.whole ?? [])].every(({ value }) =>
    namedValues(param).some((own) => own.value === value),
  );
  return (
    allowsKeywords && param.holds === global.holds && param.items?.length === global.items?.length
  );
}

const detailsSharedAs = (...rules: string[]): (keyof ParamDetails)[] =>
  paramDetailsWhere(({ onShared }) => rules.includes(onShared));

/** The command's option with the global one's conversion, and any checks of its own. */
function convertedLikeGlobal(param: Param, global: Param, isUntyped: boolean): Param {
  const details: Record<string, unknown> = { ...param.details };
  for (const name of detailsSharedAs('inherited')) details[name] ??= global.details[name];
  const hasChecks =
    param.choices ||
    param.patterns ||
    detailsSharedAs('check', 'inherited').some((name) => (param.details[name] ?? false) !== false);
  // A type such as `integer` or `file` is stricter than the `number` or `string` that it produces.
  const isStricter =
    !isUntyped &&
    !isFlag(global) &&
    !['count', 'json', runtimeTypeOf(param).toLowerCase()].includes(param.type);
  const type = isStricter ? param.type : global.type;
  const shares = { global, value: !hasChecks && type === global.type };
  const { holds, items, words, whole, bare } = global;
  const conversion = { type, holds, items, words, whole, bare };
  return { ...param, ...conversion, details, shares, ...inheritedDefault(param, global) };
}

export function share(param: Param, global: Param, where: string): Param {
  const { parse } = param.details;
  const misplaced = detailsSharedAs('global').find(
    (name) => param.details[name] && !global.details[name],
  );
  if (misplaced)
    throw mistake(where, `${param.label} is global, so set ${misplaced} where before declares it`);
  const isUntyped = global.details.parse !== undefined || global.type === 'json';
  if (!parse && (isUntyped || acceptsValuesOf(param, global))) {
    const merged = convertedLikeGlobal(param, global, isUntyped);
    return { ...merged, ...readLimits(merged, param.choices, `${where}, parameter ${param.key}`) };
  }
  if (isFlag(param) !== isFlag(global) || (global.told && !parse)) {
    throw mistake(where, `${param.label} has another type than the global option of that name`);
  }
  return { ...param, shares: { global, value: false } };
}
