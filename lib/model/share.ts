// A command's option that has the name of a global one.
import { mistake } from './check-details.js';
import { readLimits } from './limits.js';
import { isFlag, namedValues } from './param.js';
import type { Param } from './param.js';

const RUNTIME_TYPES: Record<string, string> = {
  integer: 'number',
  count: 'number',
  path: 'string',
  file: 'string',
  directory: 'string',
};
const kindOf = ({ type }: Param): string => RUNTIME_TYPES[type] ?? type;

/** Defaults are never evaluated, so only one that is written out can be passed on. */
function inheritedDefault(param: Param, global: Param): Partial<Param> | undefined {
  const { literal, holds, empty, env } = global.default ?? {};
  const written = !env && (literal !== undefined || (holds === 'list' && empty));
  const plain = !global.details.parse && !['date', 'url', 'json'].includes(global.type);
  if (param.default || param.details.required || !written || !plain) return;
  return { default: global.default, required: false, inherits: true };
}

/** A command's option that has the name of a global one takes the same words. */
export function share(param: Param, global: Param, where: string): Param {
  const { parse, separator, nonEmpty } = param.details;
  // The words are sorted before it is known which command they are for.
  const early = (['once', 'variadic'] as const).find(
    (name) => param.details[name] && !global.details[name],
  );
  if (early)
    throw mistake(where, `${param.label} is global, so set ${early} where before declares it`);
  const open = global.details.parse !== undefined || global.type === 'json';
  const sameItems = !param.told || kindOf(param) === kindOf(global);
  // What the global option may be, a command that has a type must allow too.
  const covers = [global.words ?? [], global.whole ?? []]
    .flat()
    .every(({ value }) => namedValues(param).some((own) => own.value === value));
  const sameShape =
    (param.holds === global.holds && param.items?.length === global.items?.length && covers) ||
    (!param.told && !param.holds);
  if (!parse && (open || (sameItems && sameShape))) {
    // With checks of its own it converts the words again, in the way that the global one does.
    const value = !(
      param.choices ||
      param.min ||
      param.max ||
      param.patterns ||
      nonEmpty ||
      separator
    );
    const details = {
      ...param.details,
      separator: separator ?? global.details.separator,
      parse: global.details.parse,
    };
    const narrower = param.type in RUNTIME_TYPES && param.type !== 'count' && !isFlag(global);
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
