// Which source gives each option.
import { sourceOf } from '../model/param.js';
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
export const defaultIsSet = (param: Param, variables: Variables): boolean =>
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

/** Whether no source gives a value to an option that is required. */
export const isLacking = (
  param: Param,
  gathered: ReadonlyMap<Param, Given>,
  variables: Variables,
): boolean => !gathered.get(param)?.values.length && !defaultIsSet(param, variables);
