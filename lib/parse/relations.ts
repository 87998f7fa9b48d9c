// Whether the options that were given fit together.
import { UsageError } from '../errors.js';
import { listed } from '../model/check-details.js';
import { isFlag, isOnByDefault, typedLabel } from '../model/param.js';
import type { Param } from '../model/param.js';
import type { Scope } from '../model/scope.js';
import { defaultIsSet } from './gather.js';
import type { Variables } from './gather.js';
import type { Given } from './given.js';

/** Whether a value says anything: a flag that is off, a count of 0 and an empty list do not. */
function isOn(param: Param, value: unknown): boolean {
  if (isFlag(param)) return Boolean(value);
  return param.holds === 'list' ? (value as unknown[]).length > 0 : true;
}

/** `conflicts` and `requires`. A flag takes part only in the form that changes its default. */
export function checkRelations(
  scope: Scope,
  gathered: ReadonlyMap<Param, Given>,
  values: ReadonlyMap<Param, unknown>,
  variables: Variables,
): void {
  const isUsed = (param: Param): boolean =>
    values.has(param) && isOn(param, values.get(param)) !== isOnByDefault(param);
  const isMissing = (param: Param): boolean =>
    values.has(param)
      ? !isOn(param, values.get(param))
      : !isOnByDefault(param) && !defaultIsSet(param, variables);
  const named = (param: Param): string => {
    const origin = gathered.get(param)?.origin;
    return typedLabel(param) + (origin ? ` (from ${origin})` : '');
  };
  const others = (names: Param['details']['requires']): Param[] =>
    listed(names).map((name) => scope.related(name)!);
  for (const [param, { source }] of gathered) {
    if (!(param.details.conflicts || param.details.requires) || !isUsed(param)) continue;
    const rival = others(param.details.conflicts).find(isUsed);
    if (rival) {
      const facts = { code: 'conflicting-options', parameter: param.label, source } as const;
      throw new UsageError(`${named(param)} cannot be used with ${named(rival)}`, facts);
    }
    const missing = others(param.details.requires).find(isMissing);
    if (missing) {
      const facts = { code: 'missing-option', parameter: missing.label, source } as const;
      throw new UsageError(`${named(param)} needs ${missing.label}`, facts);
    }
  }
}
