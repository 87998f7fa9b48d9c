// Chooses the source of each option's value.
import { UsageError } from '../errors.js';
import { nameInErrors, globalOrSelf } from '../model/params/param.js';
import type { Param, ParamFallbacks } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';
import { renameWarning, type ParamInput } from './input.js';

/** Reads an environment variable. */
export type ReadEnv = (name: string) => string | undefined;

export function inputFromEnv(
  { env, legacyEnv, formerEnvs = [] }: ParamFallbacks,
  readEnv: ReadEnv,
): ParamInput | undefined {
  const source = env && [env, legacyEnv, ...formerEnvs].find((name) => name && readEnv(name));
  if (!source) return undefined;
  const warning = formerEnvs.includes(source) ? renameWarning(source, env) : undefined;
  const sourceLabel = `the environment variable ${source}`;
  return { values: [readEnv(source)!], source, fromEnv: true, sourceLabel, warning };
}

/** Whether the function's own default reads an environment variable that is set. */
export const defaultReadsEnv = (param: Param, readEnv: ReadEnv): boolean =>
  Boolean(param.default?.env && readEnv(param.default.env));

/** Each option's input from the first source that has it: command line, environment, config file. */
export function gatherOptions(
  scope: Scope,
  commandLine: ReadonlyMap<Param, ParamInput>,
  readEnv: ReadEnv,
  configured: ReadonlyMap<Param, ParamInput> | undefined,
): Map<Param, ParamInput> {
  const gathered = new Map<Param, ParamInput>();
  for (const param of scope.declared) {
    const owner = globalOrSelf(param);
    let input =
      commandLine.get(owner) ?? inputFromEnv(param, readEnv) ?? inputFromEnv(owner, readEnv);
    if (!input && configured?.has(owner) && !defaultReadsEnv(param, readEnv)) {
      input = configured.get(owner);
    }
    if (input) gathered.set(param, input);
  }
  return gathered;
}

/** One error for all the values that are missing, arguments first. `why` says what makes them necessary. */
export function missingValueError(params: Param[], why = ''): UsageError {
  const label = (param: Param): string => {
    const env = param.names.length > 0 && (param.env ?? param.default?.env);
    return `${param.label}${why}${env ? ` (or set ${env})` : ''}`;
  };
  const parts = ['argument', 'option'].flatMap((kind) => {
    const labels = new Set(
      params.filter(({ names }) => names.length > 0 === (kind === 'option')).map(label),
    );
    return labels.size > 0 ? `${kind}${labels.size > 1 ? 's' : ''} ${[...labels].join(', ')}` : [];
  });
  const first = params[0]!;
  const code = first.names.length > 0 ? 'missing-option' : 'missing-argument';
  return new UsageError(`missing ${parts.join(' and ')}`, { code, parameter: nameInErrors(first) });
}
