import { CommandError } from '../errors.js';
import type { Terminal } from '../help/text.js';
import type { ReadEnv } from '../parse/gather.js';
import type { Output } from '../print/index.js';
import { hasNoColor, isPermitted, optionalEnv } from '../system/permissions.js';
import type { Config } from '../types.js';

export type StreamName = 'stdout' | 'stderr';

/** The parts of the process that a run uses. Tests and MCP calls replace some of them. */
export interface Host extends Output {
  stderr(text: string): unknown;
  readEnv: ReadEnv;
  terminal(stream: StreamName): Terminal;
  /** The process belongs to someone else, such as a test runner: no signal handlers, no prompts. */
  sharesProcess?: boolean;
}

function describeTerminal(tty: NodeJS.WriteStream | undefined): Terminal {
  const columns = Number(optionalEnv('COLUMNS'));
  const forceColor = optionalEnv('FORCE_COLOR');
  const supportsColor = tty !== undefined && !hasNoColor() && optionalEnv('TERM') !== 'dumb';
  return {
    columns: Math.max(20, columns >= 1 ? Math.floor(columns) : tty?.columns || 80),
    colour: forceColor ? forceColor !== '0' && forceColor !== 'false' : supportsColor,
    isTTY: tty !== undefined,
  };
}

/** Returns a promise if the stream still has output to write, and otherwise undefined. */
export function drained(stream: NodeJS.WriteStream): Promise<void> | undefined {
  if (stream.writableLength === 0 && !stream.errored) return undefined;
  // setImmediate gives a failed stream the time to emit its error first.
  return new Promise((resolve) => stream.write('', () => setImmediate(resolve)));
}

/** Throws if Deno denies access, because treating the variable as unset would be a silent misread. */
function readEnv(variable: string): string | undefined {
  if (isPermitted({ name: 'env', variable })) return process.env[variable];
  throw new CommandError(`reading the environment variable ${variable} needs --allow-env`, {
    code: 'permission',
  });
}

/** Writes to the console, unless the config has its own `stdout` or `stderr` function. */
export function createHost(config: Config): Host {
  return {
    stdout: config.stdout ?? ((text) => console.log(text)),
    stderr: config.stderr ?? ((text) => console.error(text)),
    write: config.stdout ? undefined : (chunk) => process.stdout.write(chunk),
    readEnv,
    terminal: (name) =>
      describeTerminal(!config[name] && process[name].isTTY ? process[name] : undefined),
    drained: () => (config.stdout ? undefined : drained(process.stdout)),
  };
}
