// What must be taken from the process before a program's own code changes it.

/** Names the file that holds the request, in a process that a server started. */
export const REQUEST_VARIABLE = 'FNCLI_MCP_REQUEST';

/** How this process was started. */
export interface Launch {
  argv: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  request: string | undefined;
}

export function launched(): Launch {
  const request = process.env[REQUEST_VARIABLE];
  // What a command starts must not take itself for the call.
  delete process.env[REQUEST_VARIABLE];
  return { argv: [...process.argv], cwd: process.cwd(), env: { ...process.env }, request };
}

// A shared symbol, because the entry point and its late part each hold a copy of this module.
const WRITE = Symbol.for('fncli.stdout');
type Write = typeof process.stdout.write;

/** Sends all that is printed to stderr, and returns the one way left to write to stdout. */
export function divertStdout(): Write {
  const stdout = process.stdout as typeof process.stdout & { [WRITE]?: Write };
  stdout[WRITE] ??= stdout.write.bind(stdout);
  stdout.write = process.stderr.write.bind(process.stderr);
  // The console of Bun and Deno does not go through process.stdout.
  const { error } = console;
  Object.assign(console, { log: error, info: error, debug: error });
  return stdout[WRITE];
}
