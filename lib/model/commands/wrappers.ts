import { COMMAND_DETAILS, TOOL_HINTS } from '../../tables/details.js';
import { kebab } from '../../text/case.js';
import type { CommandDetails, Target } from '../../types.js';
import { isThenable } from '../../util/steps.js';
import { checkDetails, definitionError } from '../params/check-details.js';
import type { Param } from '../params/param.js';

// A shared symbol, because a program may load both `fncli` and `fncli/typed`, or both module formats.
const WRAPPED = Symbol.for('fncli.command');

/** The contents of what `command` and `lazy` return. One of `target` and `load` is set. */
export interface WrappedTarget {
  target?: Target;
  load?: () => unknown;
  details: CommandDetails;
  /** The `this` of a group's functions, if they were copied from another object. */
  thisArg?: unknown;
}

export const wrappedIn = (value: unknown): WrappedTarget | undefined =>
  (value as Record<symbol, WrappedTarget> | null | undefined)?.[WRAPPED];

/** Merges detail by detail and parameter by parameter. `overrides` takes precedence. */
function mergeDetails(base: CommandDetails, overrides: CommandDetails): CommandDetails {
  if (!base.params || !overrides.params) return { ...base, ...overrides };
  const params = { ...base.params };
  for (const [name, details] of Object.entries(overrides.params)) {
    if (details === undefined) continue;
    // A value that is not an object is kept, so that a later check can name its parameter.
    params[name] = typeof details === 'object' ? { ...params[name], ...details } : details;
  }
  return { ...base, ...overrides, params };
}

/** A target and its details, whether or not it was wrapped. */
export function unwrapTarget(target: Target, details: CommandDetails = {}): WrappedTarget {
  const inner = wrappedIn(target);
  return inner ? { ...inner, details: mergeDetails(inner.details, details) } : { target, details };
}

export function checkTarget(target: unknown, where: string): asserts target is Target {
  if (Object(target) === target && !Array.isArray(target) && !(target instanceof Promise)) return;
  const other = Array.isArray(target) ? 'an array' : String(target);
  const got = isThenable(target) ? 'a promise' : other;
  throw definitionError(where, `expected a function or an object of commands, not ${got}`);
}

/** Adds what a signature cannot say to a function or group. The target is not changed. */
export function command(target: Target, details: CommandDetails = {}): Target {
  checkTarget(target, 'command()');
  const where = typeof target === 'function' && target.name ? target.name : 'command()';
  return { [WRAPPED]: unwrapTarget(target, checkDetails(details, COMMAND_DETAILS, where)) };
}

/** A command or group that is loaded only when it is chosen: `lazy(() => import('./x.js'))`. */
export function lazy(load: () => unknown, details: CommandDetails = {}): Target {
  if (typeof load !== 'function') {
    throw definitionError('lazy()', "expected a function, such as () => import('./deploy.js')");
  }
  return { [WRAPPED]: { load, details: checkDetails(details, COMMAND_DETAILS, 'lazy()') } };
}

/** Refuses the details that do not apply to a target. `params` may name any of `builtins`. */
export function checkTargetDetails(
  { target, load, details }: WrappedTarget,
  where: string,
  builtins: Param[],
): void {
  const { params = {}, schema, before, signature, tool } = details;
  const isBuiltin = (key: string): boolean => builtins.some((option) => option.key === kebab(key));
  // On a group, `params` and `schema` describe the options of `before`.
  const misplaced =
    (signature && 'signature') ||
    (!before && !Object.keys(params).every(isBuiltin) && 'params') ||
    (!before && schema && 'schema');
  if (misplaced && typeof target !== 'function' && !load) {
    const what = `${misplaced} is for a function, and this is a group`;
    throw definitionError(where, `${what}. Use command() on one of its functions`);
  }
  if (typeof tool === 'object') checkDetails(tool, TOOL_HINTS, `${where}, tool`);
}
