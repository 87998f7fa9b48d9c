// Applies the details `conflicts` and `requires`.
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

/** A flag that is off, a count of 0 and an empty list do not count as being on. */
function isOn(param: Param, value: unknown): boolean {
  if (isFlag(param)) return Boolean(value);
  return Array.isArray(value) && param.holds ? value.length > 0 : !(param.bare && value === false);
}

/** A flag counts as used only in the form that changes its default. */
const isUsed = (param: Param, { values }: Gathered): boolean =>
  values.has(param) && isOn(param, values.get(param)) !== isOnByDefault(param);

const describeUse = (param: Param, { given }: Gathered): string =>
  labelFrom(typedLabel(param), given.get(param));

const relatedOptions = (scope: Scope, names: ParamDetails['requires']): Param[] =>
  listed(names).map((name) => scope.related(name)!);

/** Of two conflicting options, the one whose source has precedence wins. A tie is an error. */
export function settleConflicts(scope: Scope, gathered: Gathered): void {
  const { given, values } = gathered;
  const pairs = [...given.keys()].flatMap((param) =>
    relatedOptions(scope, param.details.conflicts).flatMap((rival) =>
      given.has(rival) ? [[param, rival] as const] : [],
    ),
  );
  const ranks = (pair: readonly Param[]): number[] =>
    pair.map((param) => rankOf(given.get(param)!));
  // Pairs are taken in order of precedence, so that an option that was dropped cannot drop a third.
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
        `${describeUse(param, gathered)} cannot be used with ${describeUse(rival, gathered)}`,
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
    const absent = relatedOptions(scope, param.details.requires).find(isMissing);
    if (!absent || !isUsed(param, gathered)) continue;
    const facts = { code: 'missing-option', parameter: absent.label, source } as const;
    throw new UsageError(`${describeUse(param, gathered)} needs ${absent.label}`, facts);
  }
}
