import { UsageError } from '../errors.js';
import { configFileOf } from '../model/commands/builtins.js';
import { toList } from '../model/params/check-details.js';
import { inputFromEnv, type ReadEnv } from '../parse/gather.js';
import type { ParamInput } from '../parse/input.js';
import type { ConfigValues } from '../parse/interpret.js';
import { CommandLine } from '../parse/scan.js';
import type { Steps } from '../util/steps.js';
import { builtin } from '../system/builtin.js';
import { describeFileError, resolveUserPath } from '../system/user-path.js';
import { printable } from '../text/quote.js';
import { ConfigError } from './config-error.js';
import { decode } from './decode.js';
import { discoverFile } from './discover.js';
import { readJson } from './json.js';
import { readKeys } from './keys.js';
import { readWithLoad } from './load.js';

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

/** The files that `--config` or its environment variable names, highest precedence first. */
function namedFiles({ command, builtins }: CommandLine, readEnv: ReadEnv): string[] {
  const named = toList(builtins.get('config') as string | string[] | undefined).toReversed();
  if (named.length > 0 && builtins.has('no-config')) {
    const facts = { code: 'conflicting-options', parameter: '--config' } as const;
    throw new UsageError('--config cannot be used with --no-config', facts);
  }
  // If the author has an option called `config`, the environment variable belongs to that option.
  if (named.length > 0 || command.scope.optionNamed('config')) return named;
  const option = command.program.builtins.find(({ key }) => key === 'config')!;
  return inputFromEnv(option, readEnv)?.values.map(String) ?? [];
}

function findFile(candidate: string, warnings: string[]): string | undefined {
  try {
    return discoverFile(candidate, warnings);
  } catch (error) {
    throw new ConfigError(describeFileError(error as Error));
  }
}

/** Adds a file's values, except for options that a file of higher precedence has already set. */
function addFile(all: ConfigValues, file: ConfigValues, origin: Partial<ParamInput>): void {
  for (const [param, input] of file.inputs)
    if (!all.inputs.has(param)) all.inputs.set(param, { ...input, ...origin });
  all.undeclared = new Map([...file.undeclared, ...all.undeclared]);
  all.warnings.push(...file.warnings);
}

/** Reads the files that the user named, or else those that the program lists. */
export function* readConfigFile(line: CommandLine, readEnv: ReadEnv): Steps<ConfigValues> {
  const { paths, load, discover } = configFileOf(line.command.program.config);
  const all: ConfigValues = { inputs: new Map(), undeclared: new Map(), warnings: [] };
  const named = namedFiles(line, readEnv);
  if (line.builtins.has('no-config')) return all;
  for (const [fileIndex, candidate] of (named.length > 0 ? named : toList(paths)).entries()) {
    let path: string | undefined = candidate;
    try {
      if (discover && named.length === 0) path = findFile(candidate, all.warnings);
      const text = path === undefined ? undefined : readText(path);
      if (text === undefined && named.length > 0) throw new ConfigError('there is no such file');
      if (text === undefined || path === undefined) continue;
      const data = load
        ? yield* readWithLoad(load, text, path, line.command.scope)
        : readJson(text);
      const file = readKeys(data, line.command, path);
      if (!discover) return file;
      const baseDirectory = builtin('node:path').resolve(resolveUserPath(path), '..');
      addFile(all, file, { fileIndex, baseDirectory });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const shown = printable(JSON.stringify(path!.slice(0, 1000)));
      const facts = { code: 'invalid-config', source: path, cause: error.cause } as const;
      throw new UsageError(`config file ${shown}: ${error.message}`, facts);
    }
  }
  return all;
}
