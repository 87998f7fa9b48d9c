// Chooses the source of each option's value.
import { UsageError } from '../errors.js';
import { parameterOf, sourceOf } from '../model/params/param.js';
import type { Param, ParamFallbacks } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import type { Given } from './given.js';

/** Reads an environment variable. */
export type Variables = (name: string) => string | undefined;

export function fromVariable(
  { env, formerEnv }: ParamFallbacks,
  variables: Variables,
): Given | undefined {
  const source = env && formerEnv && !variables(env) ? formerEnv : env;
  const text = source && variables(source);
  return text
    ? { values: [text], source, variable: true, origin: `the variable ${source}` }
    : undefined;
}

/** Whether the function's own default reads an environment variable that is set. */
export const defaultIsSet = (param: Param, variables: Variables): boolean =>
  Boolean(param.default?.env && variables(param.default.env));

/** Each option's input from the first source that has it: command line, environment, config file. */
export function gather(
  scope: Scope,
  commandLine: ReadonlyMap<Param, Given>,
  variables: Variables,
  configured: ReadonlyMap<Param, Given> | undefined,
): Map<Param, Given> {
  const gathered = new Map<Param, Given>();
  for (const param of scope.declared) {
    const owner = sourceOf(param);
    let given =
      commandLine.get(owner) ?? fromVariable(param, variables) ?? fromVariable(owner, variables);
    if (!given && configured?.has(owner) && !defaultIsSet(param, variables)) {
      given = configured.get(owner);
    }
    if (!given) continue;
    given.secret = scope.isSecret(param);
    gathered.set(param, given);
  }
  return gathered;
}

/** The error for a parameter that needs a value. `why` says what makes it necessary. */
export function missing(param: Param, why = ''): UsageError {
  const parameter = parameterOf(param);
  if (param.names.length === 0)
    return new UsageError(`missing argument ${param.label}`, {
      code: 'missing-argument',
      parameter,
    });
  const env = param.env ?? param.default?.env;
  const message = `missing option ${param.label}${why}${env ? ` (or set ${env})` : ''}`;
  return new UsageError(message, { code: 'missing-option', parameter });
}
