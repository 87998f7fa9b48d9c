// The `configFile` setting: the option that it adds, and the file that it leads to.
import { builtinOption } from '../model/builtins.js';
import { kindOf, listed } from '../model/check-details.js';
import { variableFor } from '../model/form.js';
import type { Param } from '../model/param.js';
import { fromVariable } from '../parse/gather.js';
import type { Variables } from '../parse/gather.js';
import type { Configured } from '../parse/interpret.js';
import type { Line } from '../parse/scan.js';
import type { Steps } from '../steps.js';
import type { Config, ConfigFile } from '../types.js';
import { readConfig } from './file.js';

const ABSOLUTE = /^(?:[a-z]:)?[/\\]/i;

const longForm = ({ configFile }: Config): ConfigFile =>
  (kindOf(configFile) === 'object' ? configFile : { paths: configFile }) as ConfigFile;

export function configOption(config: Config): Param {
  const option = builtinOption(['config'], 'string', {
    description: 'Read options from this file',
    metavar: 'FILE',
    complete: 'file',
  });
  const env = config.envPrefix ? variableFor(config.envPrefix, option) : undefined;
  // An absolute path was most likely made from the environment, which help never shows.
  const literal = listed(longForm(config).paths).filter((path) => !ABSOLUTE.test(path));
  return { ...option, env, default: literal.length > 0 ? { literal } : undefined };
}

/** What the config file gives to the command that a line has chosen. */
export function configured(
  { command, asked }: Line,
  variables: Variables,
): Steps<Configured | undefined> {
  const { config, builtins } = command.program;
  const option = builtins.find(({ key }) => key === 'config')!;
  // An option that the author called `config` takes the variable along with the spelling.
  const variable = command.scope.related('config') ? undefined : fromVariable(option, variables);
  const named = (asked.get('config') ?? variable?.values[0]) as string | undefined;
  return readConfig(longForm(config), named, command);
}
