// Which source gives each option.
import { UsageError } from '../errors.js';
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

/** Refuses a required option to which no source gives a value. */
export function checkRequired(
  { declared }: Scope,
  gathered: ReadonlyMap<Param, Given>,
  variables: Variables,
): void {
  const lacking = declared.find(
    (each) => each.required && !gathered.get(each)?.values.length && !defaultIsSet(each, variables),
  );
  if (!lacking) return;
  const env = lacking.env ?? lacking.default?.env;
  const message = `missing option ${lacking.label}${env ? ` (or set ${env})` : ''}`;
  throw new UsageError(message, { code: 'missing-option', parameter: lacking.label });
}
