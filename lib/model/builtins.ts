import type { Config, ConfigFile, ParamDetails, ValueType } from '../types.js';
import { kindOf, listed } from './check-details.js';
import { variableFor } from './form.js';
import type { Param } from './param.js';

function builtin(names: string[], type: ValueType, details: ParamDetails): Param {
  const key = names[0]!;
  const fixed = { quietNames: [], told: true, required: false, alwaysPassed: false, builtin: true };
  return { key, label: `--${key}`, names, type, details, ...fixed };
}

const ABSOLUTE = /^(?:[a-z]:)?[/\\]/i;

/** The long form of the `configFile` setting. */
export const configFileOf = (setting: NonNullable<Config['configFile']>): ConfigFile =>
  (kindOf(setting) === 'object' ? setting : { paths: setting }) as ConfigFile;

/** The options that fncli provides, in the order that help lists them. */
export function builtinOptions({ configFile, envPrefix, version, help }: Config): Param[] {
  const options: Param[] = [];
  if (configFile !== undefined) {
    const description = 'Read options from this file';
    const config = builtin(['config'], 'string', {
      description,
      metavar: 'FILE',
      complete: 'file',
    });
    const env = envPrefix ? variableFor(envPrefix, config) : undefined;
    // An absolute path was most likely made from the environment, which help never shows.
    const literal = listed(configFileOf(configFile).paths).filter((path) => !ABSOLUTE.test(path));
    options.push({ ...config, env, default: literal.length > 0 ? { literal } : undefined });
  }
  if (version) options.push(builtin(['version'], 'boolean', { description: 'Show the version' }));
  if (help !== false) {
    options.push(builtin(['help', 'h'], 'boolean', { description: 'Show this help' }));
    options.push(builtin(['completion'], 'string', { hidden: true }));
  }
  return options;
}
