import { BUILTIN_DETAILS } from '../../tables/details.js';
import { commandLineName, kebab } from '../../text/case.js';
import type { Config, ConfigFile, ParamDetails, ValueType } from '../../types.js';
import { checkDetails, kindOf, toList } from '../params/check-details.js';
import { envNameFor, extraNames } from '../build/names.js';
import type { Param } from '../params/param.js';

function builtinOption(names: string[], type: ValueType, details: ParamDetails): Param {
  const key = names[0]!;
  const fixed = { hiddenNames: [], hasKnownType: true, required: false, builtin: true };
  return { key, label: `--${key}`, names, type, details, ...fixed };
}

export const configFileOf = ({ configFile }: Config): ConfigFile =>
  (kindOf(configFile) === 'object' ? configFile : { paths: configFile }) as ConfigFile;

function configOption(config: Config): Param {
  const option = builtinOption(['config'], 'string', {
    description: 'Read options from this file',
    metavar: 'FILE',
    complete: 'file',
  });
  const env = config.envPrefix ? envNameFor(config.envPrefix, 'config') : undefined;
  // An absolute path was probably built from environment variables, whose values help never shows.
  const literal = toList(configFileOf(config).paths).filter(
    (path) => !/^(?:[a-z]:)?[/\\]/i.test(path),
  );
  if (configFileOf(config).discover) option.collection = 'list';
  return { ...option, env, default: literal.length > 0 ? { literal } : undefined };
}

/** The options that fncli provides, in the order that help lists them. */
export function builtinOptions(config: Config): Param[] {
  const { configFile, version, help } = config;
  const options = configFile === undefined ? [] : [configOption(config)];
  const flag = (name: string, description: string): unknown =>
    options.push(builtinOption([name], 'boolean', { description }));
  if (configFileOf(config).discover) {
    flag('no-config', 'Read no config file');
    flag('print-config', 'Show each option with its value and source');
  }
  if (config.json) flag('json', 'Print the result, or an error, as JSON');
  if (config.prompt) flag('no-input', 'Never ask for a missing value');
  if (config.mcp) flag('mcp', 'Serve the commands as MCP tools, over stdio');
  if (version) flag('version', 'Show the version');
  if (help !== false) {
    options.push(builtinOption(['help', 'h'], 'boolean', { description: 'Show this help' }));
    if (config.completions !== false)
      options.push(builtinOption(['completion'], 'string', { hidden: true }));
  }
  return options;
}

/** Applies the entries of the config's `params` under `keys` to the built-in options that they name. */
export function customizeBuiltins(
  builtins: Param[],
  params: Config['params'],
  keys: string[],
): Param[] {
  return builtins.map((option) => {
    const key = keys.find((each) => kebab(each) === option.key);
    if (key === undefined || params?.[key] === undefined) return option;
    const where = `the built-in option ${option.label}`;
    const details = checkDetails(params[key], BUILTIN_DETAILS, where);
    const names = [...option.names, ...extraNames(details.alias, where).map(commandLineName)];
    return { ...option, names, details: { ...option.details, ...details } };
  });
}
