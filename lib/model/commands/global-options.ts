// A command may declare a global option again, in order to receive its value or to add checks.
import { paramDetailsWhere } from '../../tables/details.js';
import { VALUE_TYPES } from '../../tables/value-types.js';
import type { ParamDetails } from '../../types.js';
import { definitionError } from '../params/check-details.js';
import { readLimits } from '../params/limits.js';
import { isFlag, namedValues, type Param } from '../params/param.js';

const runtimeTypeOf = ({ type }: Param): string => VALUE_TYPES[type].runtimeType;

/** Defaults are never evaluated, so only a literal can be passed on to the command. */
function inheritedDefault(param: Param, global: Param): Partial<Param> | undefined {
  const { literal, holds, empty, env } = global.default ?? {};
  const isLiteral = !env && (literal !== undefined || (holds === 'list' && empty));
  const isPrimitive =
    !global.details.parse && !['Date', 'URL', 'any'].includes(runtimeTypeOf(global));
  if (param.default || param.details.required || !isLiteral || !isPrimitive) return;
  return { default: global.default, required: false, inheritsDefault: true };
}

/** Whether every value of the global option is also a value of the command's option. */
function acceptsValuesOf(param: Param, global: Param): boolean {
  if (param.hasKnownType && runtimeTypeOf(param) !== runtimeTypeOf(global)) return false;
  if (!param.hasKnownType && !param.collection) return true;
  const allowsKeywords = [...(global.keywords ?? []), ...(global.wholeKeywords ?? [])].every(
    ({ value }) => namedValues(param).some((own) => own.value === value),
  );
  return (
    allowsKeywords &&
    param.collection === global.collection &&
    param.tupleItems?.length === global.tupleItems?.length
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
  const repeats = { global, reusesValue: !hasChecks && type === global.type };
  const { collection, tupleItems, keywords, wholeKeywords, bareValues } = global;
  const conversion = { type, collection, tupleItems, keywords, wholeKeywords, bareValues };
  return { ...param, ...conversion, details, repeats, ...inheritedDefault(param, global) };
}

export function mergeWithGlobalOption(param: Param, global: Param, where: string): Param {
  const { parse } = param.details;
  const misplaced = detailsSharedAs('global').find(
    (name) => param.details[name] && !global.details[name],
  );
  if (misplaced)
    throw definitionError(
      where,
      `${param.label} is global, so set ${misplaced} where before declares it`,
    );
  const isUntyped = global.details.parse !== undefined || global.type === 'json';
  if (!parse && (isUntyped || acceptsValuesOf(param, global))) {
    const merged = convertedLikeGlobal(param, global, isUntyped);
    return { ...merged, ...readLimits(merged, param.choices, `${where}, parameter ${param.key}`) };
  }
  if (isFlag(param) !== isFlag(global) || (global.hasKnownType && !parse)) {
    throw definitionError(
      where,
      `${param.label} has a different type from the global option of that name`,
    );
  }
  return { ...param, repeats: { global, reusesValue: false } };
}
