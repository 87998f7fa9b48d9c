import { DefinitionError, messageOf, UsageError } from '../errors.js';
import { configFileOf } from '../model/commands/builtins.js';
import { toList } from '../model/params/check-details.js';
import { inputFromEnv, type ReadEnv } from '../parse/gather.js';
import type { ConfigValues } from '../parse/interpret.js';
import { CommandLine } from '../parse/scan.js';
import type { Steps } from '../util/steps.js';
import { builtin } from '../system/builtin.js';
import { describeFileError, resolveUserPath } from '../system/user-path.js';
import { printable } from '../text/quote.js';
import type { ConfigFile } from '../types.js';
import { ConfigError } from './config-error.js';
import { decode } from './decode.js';
import { readJson } from './json.js';
import { readKeys } from './keys.js';

const MAX_BYTES = 10 * 1024 * 1024;
const CHUNK = 64 * 1024;

/** Reads in chunks, because a pipe or a device has no size to check beforehand. */
function readBounded(path: string): Buffer {
  const fs = builtin('node:fs');
  const descriptor = fs.openSync(path, 'r');
  const chunks: Buffer[] = [];
  try {
    for (let size = 0; size <= MAX_BYTES;) {
      const chunk = Buffer.alloc(CHUNK);
      const length = fs.readSync(descriptor, chunk, 0, CHUNK, null);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      size += length;
    }
  } finally {
    fs.closeSync(descriptor);
  }
  throw new ConfigError('it is larger than 10 MB');
}

/** The file's text, or undefined if there is no such file. */
function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readBounded(resolveUserPath(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new ConfigError(
      code === 'EACCES' ? 'permission denied' : describeFileError(error as Error),
    );
  }
  return decode(bytes);
}

function* parseText(text: string, path: string, load: ConfigFile['load']): Steps<unknown> {
  if (!load) return readJson(text);
  try {
    return yield load(text, path);
  } catch (error) {
    throw error instanceof DefinitionError
      ? error
      : new ConfigError(messageOf(error), { cause: error });
  }
}

/** Reads the file that the user named, or else the first candidate that exists. */
export function* readConfigFile(
  { command: chosen, builtins: asked }: CommandLine,
  readEnv: ReadEnv,
): Steps<ConfigValues | undefined> {
  const { config, builtins } = chosen.program;
  const { paths, load } = configFileOf(config);
  const option = builtins.find(({ key }) => key === 'config')!;
  // If the author has an option called `config`, the environment variable belongs to that option.
  const variable = chosen.scope.optionNamed('config') ? undefined : inputFromEnv(option, readEnv);
  const named = (asked.get('config') ?? variable?.values[0]) as string | undefined;
  for (const path of toList(named ?? paths)) {
    try {
      const text = readText(path);
      if (text !== undefined) return readKeys(yield* parseText(text, path, load), chosen, path);
      if (named !== undefined) throw new ConfigError('there is no such file');
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const shown = printable(JSON.stringify(path.slice(0, 1000)));
      const facts = { code: 'invalid-config', source: path, cause: error.cause } as const;
      throw new UsageError(`config file ${shown}: ${error.message}`, facts);
    }
  }
  return undefined;
}
