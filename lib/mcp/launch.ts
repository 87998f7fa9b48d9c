// Records the state of the process before the program's own code can change it.

/** In a server's child process, this environment variable contains the request file's path. */
export const REQUEST_VARIABLE = 'FNCLI_MCP_REQUEST';

/** How this process was started. */
export interface Launch {
  argv: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  requestFile: string | undefined;
}

export function recordLaunch(): Launch {
  const request = process.env[REQUEST_VARIABLE];
  // Otherwise a process that the command starts would inherit it, and act as the server's child.
  delete process.env[REQUEST_VARIABLE];
  return {
    argv: [...process.argv],
    cwd: process.cwd(),
    env: { ...process.env },
    requestFile: request,
  };
}

// The symbol is shared because the entry point and the lazily loaded server each bundle this file.
const WRITE = Symbol.for('fncli.stdout');
type Write = typeof process.stdout.write;

/** Redirects stdout to stderr, and returns the only function that still writes to stdout. */
export function divertStdout(): Write {
  const stdout = process.stdout as typeof process.stdout & { [WRITE]?: Write };
  stdout[WRITE] ??= stdout.write.bind(stdout);
  stdout.write = process.stderr.write.bind(process.stderr);
  // The console of Bun and Deno does not go through process.stdout.
  const { error } = console;
  Object.assign(console, { log: error, info: error, debug: error });
  return stdout[WRITE];
}
