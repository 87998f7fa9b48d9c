import { CommandError } from '../errors.js';
import type { Terminal } from '../help/text.js';
import type { Variables } from '../parse/gather.js';
import type { Output } from '../print/index.js';
import { permitted, setting } from '../system/permissions.js';
import type { Config } from '../types.js';

export type Stream = 'stdout' | 'stderr';

/** All that a run needs of the world around it. */
export interface Host extends Output {
  stderr(text: string): unknown;
  variables: Variables;
  terminal(stream: Stream): Terminal;
  /** The run only borrows the process, as in a test: it takes no signals, and never asks. */
  borrowed?: boolean;
}

function terminalOf(tty: NodeJS.WriteStream | undefined): Terminal {
  const stated = Number(setting('COLUMNS'));
  const forced = setting('FORCE_COLOR');
  const natural = tty !== undefined && !setting('NO_COLOR') && setting('TERM') !== 'dumb';
  return {
    columns: Math.max(20, stated >= 1 ? Math.floor(stated) : tty?.columns || 80),
    colour: forced ? forced !== '0' && forced !== 'false' : natural,
  };
}

export function drained(stream: NodeJS.WriteStream): Promise<void> | undefined {
  if (stream.writableLength === 0 && !stream.errored) return undefined;
  // The wait after the write lets a failed stream report its error first.
  return new Promise((resolve) => stream.write('', () => setImmediate(resolve)));
}

/** To take a variable that may not be read for one that is unset would be a silent misread. */
function variables(variable: string): string | undefined {
  if (permitted({ name: 'env', variable })) return process.env[variable];
  throw new CommandError(`reading the variable ${variable} needs --allow-env`, {
    code: 'permission',
  });
}

/** This process, with the author's own `stdout` and `stderr` where there are any. */
export function hostFor(config: Config): Host {
  return {
    stdout: config.stdout ?? ((text) => console.log(text)),
    stderr: config.stderr ?? ((text) => console.error(text)),
    write: config.stdout ? undefined : (chunk) => process.stdout.write(chunk),
    variables,
    terminal: (name) =>
      terminalOf(!config[name] && process[name].isTTY ? process[name] : undefined),
    drained: () => (config.stdout ? undefined : drained(process.stdout)),
  };
}
