import { DefinitionError } from '../errors.js';
import { launched } from '../mcp/launch.js';
import type { Request } from '../mcp/request.js';
import { Line } from '../parse/scan.js';
import { setHook } from '../run/hook.js';
import type { Handed } from '../run/hook.js';
import { hostFor } from '../run/host.js';
import { late } from '../run/late.js';
import { own } from '../run/process.js';
import { checkConfig, rootOf } from '../run/program.js';
import { execute, versionOf } from '../run/run.js';
import type { Outcome, Run } from '../run/run.js';
import { perform } from '../util/steps.js';
import { Signatures } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { reportDefinitionErrors } from './failure.js';
import { findModule, loadError, surveyFile } from './file.js';
import type { InputFile } from './file.js';
import { captureProgram, startFile } from './inspect.js';
import type { StartOptions } from './inspect.js';
import { programFromExports } from './module.js';
import type * as Server from '../mcp/serve.js';

/** What listing the tools learns about the file. Calls receive it, so they need not parse it. */
interface FileFacts extends StartOptions {
  file: InputFile;
  isModule: boolean;
}

async function answerRequest(
  { answer }: typeof Server,
  request: Request,
  program: Handed,
  facts: FileFacts,
): Promise<Outcome> {
  const given = checkConfig(program.config);
  const name = (!facts.isModule && given.name) || builtin('node:path').basename(facts.file.name);
  const config = { ...given, name };
  // The signatures that a program passes to the hook are not cached, so make ones that are.
  const signatures = facts.isModule
    ? program.signatures
    : new Signatures(program.signatures.origin, config.cache !== false, late.reader);
  const root = rootOf(program.target, config, signatures, () => program.typed);
  const run: Run = { root, signatures, words: [], host: hostFor(config) };
  const line = new Line([]);
  line.command = root;
  const version = (): string | undefined => (config.version ? versionOf(run) : undefined);
  const handover = { run, line, late, version, execute: (other: Run) => perform(execute(other)) };
  return answer(handover, request, facts);
}

async function listTools(server: typeof Server, request: Request, file: InputFile): Promise<void> {
  const { call, guarded } = surveyFile(file);
  const program = await captureProgram(file, { call, guarded }, true);
  process.removeAllListeners('uncaughtException');
  const isModule = program.signatures.origin.exported === true;
  await answerRequest(server, request, program, { file, call, guarded, isModule });
}

async function callTool(server: typeof Server, request: Request, facts: FileFacts): Promise<void> {
  const { file, isModule } = facts;
  let intercepted = false;
  // The program's call of fncli settles as in a normal run, so the code after it runs too.
  setHook((program) => {
    if (intercepted || isModule) return undefined;
    intercepted = true;
    return own(() => answerRequest(server, request, program, facts)) as Promise<never>;
  });
  const exports = await startFile(file, facts).catch((error) => {
    throw intercepted ? error : loadError(file, error);
  });
  if (!isModule) return;
  const program = programFromExports(file, exports, true);
  if (!program) throw new DefinitionError(`${file.name} exports no functions`);
  const { exitCode } = await answerRequest(server, request, program, facts);
  if (exitCode) process.exitCode = exitCode;
}

/**
 * Serve the commands of a program or module as MCP tools
 *
 * An MCP client starts this command and talks to it over stdio. Each call runs in its own process,
 * with your permissions. It needs the package `@modelcontextprotocol/server`.
 *
 * @example fncli mcp tasks.ts
 */
export function mcpCommand(
  file: string, // A program that calls fncli, a module, a directory or an installed package @metavar FILE @complete file
): Promise<void> {
  return reportDefinitionErrors(async () => {
    const launch = launched();
    const server = await import('../mcp/serve.js');
    const request = server.takeRequest(launch.request);
    if (request?.call) return callTool(server, request, request.call.memo as FileFacts);
    const found = findModule(file);
    if (request) return listTools(server, request, found);
    return server.serve(launch, [import.meta.url, found.path, `${launch.cwd}/`]);
  });
}
