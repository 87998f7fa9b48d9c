import { DefinitionError } from '../errors.js';
import { builtinOptions } from '../model/commands/builtins.js';
import { checkDetails, kindOf, definitionError } from '../model/params/check-details.js';
import { Command } from '../model/commands/command.js';
import {
  COMMAND_DETAILS,
  COMPLETIONS_SETTINGS,
  CONFIG_FILE_SETTINGS,
  MESSAGES,
  SETTINGS,
} from '../tables/details.js';
import { checkTarget, unwrapTarget } from '../model/commands/wrappers.js';
import type { SignatureStore } from '../store/signatures.js';
import type { CommandDetails, Config, Target } from '../types.js';
import { packageName } from '../system/package-name.js';

export function checkConfig(unchecked: Config = {}): Config {
  const config = checkDetails(unchecked, { ...COMMAND_DETAILS, ...SETTINGS }, 'config');
  const { messages, configFile, completions, usageExitCode = 2 } = config;
  // The system keeps one byte, so 256 would report success.
  if (!usageExitCode || (usageExitCode & 255) !== usageExitCode)
    throw definitionError('config', 'usageExitCode must be a whole number from 1 to 255');
  if (messages) checkDetails(messages, MESSAGES, 'config.messages');
  if (typeof completions === 'object')
    checkDetails(completions, COMPLETIONS_SETTINGS, 'config.completions');
  if (kindOf(configFile) === 'object') {
    const checked = checkDetails(configFile as object, CONFIG_FILE_SETTINGS, 'config.configFile');
    if (!('paths' in checked)) throw definitionError('config.configFile', 'paths is missing');
  }
  for (const name of ['prompt', 'mcp'] as const) {
    if (config[name] && config[name].extra !== name)
      throw definitionError(
        'config',
        `${name} must be the one that ${packageName()}/${name} exports`,
      );
  }
  return config;
}

function programName({ name, argv = process.argv }: Config): string {
  const file = argv[1] ?? argv[0] ?? 'program';
  return name ?? file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}

/** Creates a program's root command. `typed` is called only after a signature has been read. */
export function createRootCommand(
  target: Target,
  config: Config,
  signatures: SignatureStore,
  typed: () => boolean,
): Command {
  checkTarget(target, 'fncli');
  if (!process.getBuiltinModule && !signatures.embedded) {
    const requirement = 'fncli needs Node.js 20.19 or a later 20.x, or 22.3 or later';
    throw new DefinitionError(`${requirement}, and this is ${process.version}`);
  }
  const details: CommandDetails = Object.fromEntries(
    Object.entries(config).filter(([name]) => name in COMMAND_DETAILS),
  );
  const program = {
    name: programName(config),
    config,
    builtins: builtinOptions(config),
    coerce: config.coerce !== false,
    envPrefix: config.envPrefix,
    signatureOf: signatures.get.bind(signatures),
    get typed() {
      return typed();
    },
  };
  return new Command(program, unwrapTarget(target, details));
}
