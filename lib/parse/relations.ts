// Applies the details `conflicts` and `requires`.
import { UsageError } from '../errors.js';
import { toList } from '../model/params/check-details.js';
import { isFlag, isOnByDefault, globalOrSelf, effectiveLabel } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import type { ParamDetails } from '../types.js';
import { defaultReadsEnv, type ReadEnv } from './gather.js';
import { labelWithSource, sourceRank, type GatheredValues } from './input.js';

/** A flag that is off, a count of 0 and an empty list do not count as being on. */
function isOn(param: Param, value: unknown): boolean {
  if (isFlag(param) || (value === null && param.nullable)) return Boolean(value);
  return Array.isArray(value) && param.collection
    ? value.length > 0
    : !(param.bareValues && value === false);
}

/** A flag counts as used only in the form that changes its default. */
const isUsed = (param: Param, { values }: GatheredValues): boolean =>
  values.has(param) && isOn(param, values.get(param)) !== isOnByDefault(param);

const describeUse = (param: Param, { inputs }: GatheredValues): string =>
  labelWithSource(effectiveLabel(param), inputs.get(param));

const relatedOptions = (scope: Scope, names: ParamDetails['requires']): Param[] =>
  toList(names).map((name) => scope.optionNamed(name)!);

/** Of two conflicting options, the one whose source has precedence wins. A tie is an error. */
export function resolveConflicts(scope: Scope, gathered: GatheredValues): void {
  const { inputs, values } = gathered;
  const pairs = [...inputs.keys()].flatMap((param) =>
    relatedOptions(scope, param.details.conflicts).flatMap((rival) =>
      inputs.has(rival) ? [[param, rival] as const] : [],
    ),
  );
  const ranks = (pair: readonly Param[]): number[] =>
    pair.map((param) => sourceRank(inputs.get(param)!));
  const byPrecedence = (a: readonly Param[], b: readonly Param[]): number =>
    Math.min(...ranks(a)) - Math.min(...ranks(b)) || Math.max(...ranks(a)) - Math.max(...ranks(b));
  // Pairs are taken in order of precedence, so that an option that was dropped cannot drop a third.
  for (const pair of pairs.toSorted(byPrecedence)) {
    if (!pair.every((param) => isUsed(param, gathered))) continue;
    const [param, rival] = pair;
    const [own, other] = ranks(pair);
    if (own === other) {
      const facts = {
        code: 'conflicting-options',
        parameter: param.label,
        source: inputs.get(param)!.source,
      } as const;
      throw new UsageError(
        `${describeUse(param, gathered)} cannot be used with ${describeUse(rival, gathered)}`,
        facts,
      );
    }
    const loser = globalOrSelf(own! > other! ? param : rival);
    for (const each of scope.declared.filter((declared) => globalOrSelf(declared) === loser)) {
      inputs.delete(each);
      values.delete(each);
    }
  }
}

export function checkRequires(scope: Scope, gathered: GatheredValues, readEnv: ReadEnv): void {
  const { inputs, values } = gathered;
  const isMissing = (param: Param): boolean =>
    values.has(param)
      ? !isOn(param, values.get(param))
      : !isOnByDefault(param) && !defaultReadsEnv(param, readEnv);
  for (const [param, { source }] of inputs) {
    const absent = relatedOptions(scope, param.details.requires).find(isMissing);
    if (!absent || !isUsed(param, gathered)) continue;
    const facts = { code: 'missing-option', parameter: absent.label, source } as const;
    throw new UsageError(`${describeUse(param, gathered)} needs ${absent.label}`, facts);
  }
}
