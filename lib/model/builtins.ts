import { part } from '../parts/load.js';
import type { Config, ParamDetails, ValueType } from '../types.js';
import type { Param } from './param.js';

export function builtinOption(names: string[], type: ValueType, details: ParamDetails): Param {
  const key = names[0]!;
  const fixed = { quietNames: [], told: true, required: false, alwaysPassed: false, builtin: true };
  return { key, label: `--${key}`, names, type, details, ...fixed };
}

/** The options that fncli provides, in the order that help lists them. */
export function builtinOptions(config: Config): Param[] {
  const { configFile, version, help } = config;
  const options = configFile === undefined ? [] : [part('config').configOption(config)];
  if (version)
    options.push(builtinOption(['version'], 'boolean', { description: 'Show the version' }));
  if (help !== false) {
    options.push(builtinOption(['help', 'h'], 'boolean', { description: 'Show this help' }));
    options.push(builtinOption(['completion'], 'string', { hidden: true }));
  }
  return options;
}
