// Whether the options that were given fit together.
import { UsageError } from '../errors.js';
import { listed } from '../model/params/check-details.js';
import { isFlag, isOnByDefault, sourceOf, typedLabel } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import type { ParamDetails } from '../types.js';
import { defaultIsSet } from './gather.js';
import type { Variables } from './gather.js';
import { labelFrom, rankOf } from './given.js';
import type { Gathered } from './given.js';

/** Whether a value says anything: a flag that is off, a count of 0 and an empty list do not. */
function isOn(param: Param, value: unknown): boolean {
  if (isFlag(param)) return Boolean(value);
  return Array.isArray(value) && param.holds ? value.length > 0 : !(param.bare && value === false);
}

/** A flag takes part only in the form that changes its default. */
const isUsed = (param: Param, { values }: Gathered): boolean =>
  values.has(param) && isOn(param, values.get(param)) !== isOnByDefault(param);

const named = (param: Param, { given }: Gathered): string =>
  labelFrom(typedLabel(param), given.get(param));

const relatives = (scope: Scope, names: ParamDetails['requires']): Param[] =>
  listed(names).map((name) => scope.related(name)!);

/** Of two options that conflict, the one from the lower source gives way. Within one it is an error. */
export function settleConflicts(scope: Scope, gathered: Gathered): void {
  const { given, values } = gathered;
  const pairs = [...given.keys()].flatMap((param) =>
    relatives(scope, param.details.conflicts).flatMap((rival) =>
      given.has(rival) ? [[param, rival] as const] : [],
    ),
  );
  const ranks = (pair: readonly Param[]): number[] =>
    pair.map((param) => rankOf(given.get(param)!));
  // One that has given way must not go on to push out a third.
  for (const pair of pairs.toSorted(
    (a, b) =>
      Math.min(...ranks(a)) - Math.min(...ranks(b)) ||
      Math.max(...ranks(a)) - Math.max(...ranks(b)),
  )) {
    if (!pair.every((param) => isUsed(param, gathered))) continue;
    const [param, rival] = pair;
    const [own, other] = ranks(pair);
    if (own === other) {
      const facts = {
        code: 'conflicting-options',
        parameter: param.label,
        source: given.get(param)!.source,
      } as const;
      throw new UsageError(
        `${named(param, gathered)} cannot be used with ${named(rival, gathered)}`,
        facts,
      );
    }
    const loser = sourceOf(own! > other! ? param : rival);
    for (const each of scope.declared.filter((declared) => sourceOf(declared) === loser)) {
      given.delete(each);
      values.delete(each);
    }
  }
}

export function checkRequires(scope: Scope, gathered: Gathered, variables: Variables): void {
  const { given, values } = gathered;
  const isMissing = (param: Param): boolean =>
    values.has(param)
      ? !isOn(param, values.get(param))
      : !isOnByDefault(param) && !defaultIsSet(param, variables);
  for (const [param, { source }] of given) {
    const lacking = relatives(scope, param.details.requires).find(isMissing);
    if (!lacking || !isUsed(param, gathered)) continue;
    const facts = { code: 'missing-option', parameter: lacking.label, source } as const;
    throw new UsageError(`${named(param, gathered)} needs ${lacking.label}`, facts);
  }
}
