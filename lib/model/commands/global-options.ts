// A command's option that has the name of a global one.
import { paramDetailsWhere } from '../../tables/details.js';
import { VALUE_TYPES } from '../../tables/value-types.js';
import { mistake } from '../params/check-details.js';
import { readLimits } from '../params/limits.js';
import { isFlag, namedValues } from '../params/param.js';
import type { Param } from '../params/param.js';

const runtimeTypeOf = ({ type }: Param): string => VALUE_TYPES[type].runtimeType;

/** Defaults are never evaluated, so only one that is written out can be passed on. */
function inheritedDefault(param: Param, global: Param): Partial<Param> | undefined {
  const { literal, holds, empty, env } = global.default ?? {};
  const written = !env && (literal !== undefined || (holds === 'list' && empty));
  const plain = !global.details.parse && !['Date', 'URL', 'any'].includes(runtimeTypeOf(global));
  if (param.default || param.details.required || !written || !plain) return;
  return { default: global.default, required: false, inherits: true };
}

/** A command's option that has the name of a global one takes the same words. */
export function share(param: Param, global: Param, where: string): Param {
  const { parse } = param.details;
  // The words are sorted before it is known which command they are for.
  const early = paramDetailsWhere(({ onShared }) => onShared === 'global').find(
    (name) => param.details[name] && !global.details[name],
  );
  if (early)
    throw mistake(where, `${param.label} is global, so set ${early} where before declares it`);
  const open = global.details.parse !== undefined || global.type === 'json';
  const sameItems = !param.told || runtimeTypeOf(param) === runtimeTypeOf(global);
  // What the global option may be, a command that has a type must allow too.
  const covers = [global.words ?? [], global.whole ?? []]
    .flat()
    .every(({ value }) => namedValues(param).some((own) => own.value === value));
  const sameShape =
    (param.holds === global.holds && param.items?.length === global.items?.length && covers) ||
    (!param.told && !param.holds);
  if (!parse && (open || (sameItems && sameShape))) {
    // With checks of its own it converts the words again, in the way that the global one does.
    const checks = paramDetailsWhere(
      ({ onShared }) => onShared === 'check' || onShared === 'inherited',
    );
    const value = !(
      param.choices ||
      param.patterns ||
      checks.some((name) => (param.details[name] ?? false) !== false)
    );
    const details: Record<string, unknown> = { ...param.details };
    for (const name of paramDetailsWhere(({ onShared }) => onShared === 'inherited'))
      details[name] ??= global.details[name];
    const narrower =
      param.type !== runtimeTypeOf(param).toLowerCase() &&
      param.type !== 'json' &&
      param.type !== 'count' &&
      !isFlag(global);
    const type = narrower && !open ? param.type : global.type;
    const shares = { global, value: value && type === global.type };
    const inherited = inheritedDefault(param, global);
    const { holds, items, words, whole, bare } = global;
    const shared = {
      ...param,
      type,
      holds,
      items,
      words,
      whole,
      bare,
      details,
      shares,
      ...inherited,
    };
    return { ...shared, ...readLimits(shared, param.choices, `${where}, parameter ${param.key}`) };
  }
  if (isFlag(param) !== isFlag(global) || (global.told && !parse)) {
    throw mistake(where, `${param.label} has another type than the global option of that name`);
  }
  return { ...param, shares: { global, value: false } };
}
