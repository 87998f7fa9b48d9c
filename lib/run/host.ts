import type { Terminal } from '../help/text.js';
import type { Variables } from '../parse/gather.js';
import type { Output } from '../print/index.js';
import { setting } from '../system/permissions.js';
import type { Config } from '../types.js';

export type Stream = 'stdout' | 'stderr';

/** All that a run needs of the world around it. */
export interface Host extends Output {
  stderr(text: string): unknown;
  variables: Variables;
  terminal(stream: Stream): Terminal;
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

/** This process, with the author's own `stdout` and `stderr` where there are any. */
export function hostFor(config: Config): Host {
  return {
    stdout: config.stdout ?? ((text) => console.log(text)),
    stderr: config.stderr ?? ((text) => console.error(text)),
    variables: (name) => process.env[name],
    terminal: (name) =>
      terminalOf(!config[name] && process[name].isTTY ? process[name] : undefined),
    drained: () => (config.stdout ? undefined : drained(process.stdout)),
  };
}
