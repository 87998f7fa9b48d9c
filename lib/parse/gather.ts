// Which source gives each option, and whether the options fit together.
import { UsageError } from '../errors.js';
import { listed } from '../model/check-details.js';
import { isFlag, isOnByDefault, sourceOf, typedLabel } from '../model/param.js';
import type { Param } from '../model/param.js';
import type { Scope } from '../model/scope.js';
import type { Given } from './given.js';

/** Reads an environment variable. */
export type Variables = (name: string) => string | undefined;

export function fromVariable({ env }: Param, variables: Variables): Given | undefined {
  const text = env && variables(env);
  return text ? { values: [text], source: env, origin: `the variable ${env}` } : undefined;
}

/** The function's own default will read a variable that is set. */
const defaultIsSet = (param: Param, variables: Variables): boolean =>
  Boolean(param.default?.env && variables(param.default.env));

/** For each option, what the first source that has it gave: command line, environment, file. */
export function gather(
  { declared }: Scope,
  typed: ReadonlyMap<Param, Given>,
  variables: Variables,
  configured: ReadonlyMap<Param, Given> | undefined,
): Map<Param, Given> {
  const gathered = new Map<Param, Given>();
  for (const param of declared) {
    const owner = sourceOf(param);
    let given =
      typed.get(owner) ?? fromVariable(param, variables) ?? fromVariable(owner, variables);
    if (!given && configured?.has(owner) && !defaultIsSet(param, variables)) {
      given = configured.get(owner);
    }
    if (given) gathered.set(param, given);
  }
  return gathered;
}

export function checkRequired(
  { declared }: Scope,
  gathered: ReadonlyMap<Param, Given>,
  variables: Variables,
): void {
  for (const param of declared) {
    const present = gathered.get(param)?.values.length;
    if (!param.required || present || defaultIsSet(param, variables)) continue;
    const env = param.env ?? param.default?.env;
    const message = `missing option ${param.label}${env ? ` (or set ${env})` : ''}`;
    throw new UsageError(message, { code: 'missing-option', parameter: param.label });
  }
}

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
    if (!isUsed(param)) continue;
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
