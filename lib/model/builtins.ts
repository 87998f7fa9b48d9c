import type { Config, ParamDetails, ValueType } from '../types.js';
import { variableFor } from './form.js';
import type { Param } from './param.js';

function builtin(names: string[], type: ValueType, details: ParamDetails): Param {
  const key = names[0]!;
  const fixed = { quietNames: [], told: true, required: false, alwaysPassed: false, builtin: true };
  return { key, label: `--${key}`, names, type, details, ...fixed };
}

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
    options.push({ ...config, env: envPrefix && variableFor(envPrefix, config) });
  }
  if (version) options.push(builtin(['version'], 'boolean', { description: 'Show the version' }));
  if (help !== false) {
    options.push(builtin(['help', 'h'], 'boolean', { description: 'Show this help' }));
    options.push(builtin(['completion'], 'string', { hidden: true }));
  }
  return options;
}
