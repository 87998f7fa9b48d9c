import { recordLaunch } from '../mcp/launch.js';
import type { ChildRequest } from '../mcp/request.js';
import { CommandLine } from '../parse/scan.js';
import type { Run, RunOutcome } from '../run/context.js';
import { setHook, type InterceptedCall } from '../run/hook.js';
import { createHost } from '../run/host.js';
import { late } from '../run/late.js';
import { runAsProcess } from '../run/process.js';
import { checkConfig, createRootCommand } from '../run/program.js';
import { execute, programVersion } from '../run/run.js';
import { runSteps } from '../util/steps.js';
import { SignatureStore } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { reportDefinitionErrors } from './failure.js';
import { findModule, loadError, mayBeProgram, surveyInput, type InputFile } from './file.js';
import { captureProgram, startFile, type StartOptions } from './inspect.js';
import { runnableProgram } from './module.js';
import type * as Server from '../mcp/serve.js';

/** What listing the tools learns about the file. Calls receive it, so they need not parse it. */
interface FileFacts extends StartOptions {
  file: InputFile;
  isModule: boolean;
}

async function answerRequest(
  server: typeof Server,
  request: ChildRequest,
  program: InterceptedCall,
  facts: FileFacts,
): Promise<RunOutcome> {
  const checked = checkConfig(program.config);
  const name = (!facts.isModule && checked.name) || builtin('node:path').basename(facts.file.name);
  const config = { ...checked, name };
  // The signatures that a program passes to the hook are not cached, so make ones that are.
  const signatures = facts.isModule
    ? program.signatures
    : new SignatureStore(program.signatures.origin, config.cache !== false, late.reader);
  const root = createRootCommand(program.target, config, signatures, () => program.typed);
  const run: Run = { root, signatures, words: [], host: createHost(config) };
  const line = new CommandLine([]);
  line.command = root;
  const version = (): string | undefined => (config.version ? programVersion(run) : undefined);
  const context = { run, line, late, version, execute: (other: Run) => runSteps(execute(other)) };
  return server.answerRequest(context, request, facts);
}

async function listTools(
  server: typeof Server,
  request: ChildRequest,
  file: InputFile,
): Promise<void> {
  const { call, hasMainGuard = false } = mayBeProgram(file) ? surveyInput(file) : {};
  const program = await captureProgram(file, { call, hasMainGuard }, true);
  process.removeAllListeners('uncaughtException');
  const isModule = program.signatures.origin.targetIsExports === true;
  await answerRequest(server, request, program, { file, call, hasMainGuard, isModule });
}

async function callTool(
  server: typeof Server,
  request: ChildRequest,
  facts: FileFacts,
): Promise<void> {
  const { file, isModule } = facts;
  let intercepted = false;
  // The program's call of fncli settles as in a normal run, so the code after it runs too.
  setHook((program) => {
    if (intercepted || isModule) return undefined;
    intercepted = true;
    return runAsProcess(() => answerRequest(server, request, program, facts)) as Promise<never>;
  });
  const exports = await startFile(file, facts).catch((error) => {
    throw intercepted ? error : loadError(file, error);
  });
  if (!isModule) return;
  const { exitCode } = await answerRequest(server, request, runnableProgram(file, exports), facts);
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
  file: string, // A program that calls fncli, a module, a directory, an installed package or a node: module @metavar FILE @complete file
): Promise<void> {
  return reportDefinitionErrors(async () => {
    const launch = recordLaunch();
    const server = await import('../mcp/serve.js');
    const request = server.takeRequest(launch.requestFile);
    if (request?.call) return callTool(server, request, request.call.memo as FileFacts);
    const found = findModule(file);
    if (request) return listTools(server, request, found);
    return server.serveTools(launch, [import.meta.url, found.path, `${launch.cwd}/`]);
  });
}
