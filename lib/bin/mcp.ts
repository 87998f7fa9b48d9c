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
import { orFail } from './failure.js';
import { findModule, loadFailure, surveyOf } from './file.js';
import type { File } from './file.js';
import { load, start } from './inspect.js';
import type { Start } from './inspect.js';
import { programOf } from './module.js';
import type * as Body from '../mcp/serve.js';

/** What the listing learns of the file, so that a call need not parse it. */
interface Memo extends Start {
  file: File;
  isModule: boolean;
}

async function answerWith(
  { answer }: typeof Body,
  request: Request,
  { target, config: written, typed, signatures: handed }: Handed,
  memo: Memo,
): Promise<Outcome> {
  const given = checkConfig(written);
  const name = (!memo.isModule && given.name) || builtin('node:path').basename(memo.file.name);
  const config = { ...given, name };
  // What a program hands over has no cache.
  const signatures = memo.isModule
    ? handed
    : new Signatures(handed.origin, config.cache !== false, late.reader);
  const root = rootOf(target, config, signatures, () => typed);
  const run: Run = { root, signatures, words: [], host: hostFor(config) };
  const line = new Line([]);
  line.command = root;
  const version = (): string | undefined => (config.version ? versionOf(run) : undefined);
  const handover = { run, line, late, version, execute: (other: Run) => perform(execute(other)) };
  return answer(handover, request, memo);
}

async function list(body: typeof Body, request: Request, file: File): Promise<void> {
  const { call, guarded } = surveyOf(file);
  const handed = await load(file, { call, guarded }, true);
  process.removeAllListeners('uncaughtException');
  const isModule = handed.signatures.origin.exported === true;
  await answerWith(body, request, handed, { file, call, guarded, isModule });
}

async function callTool(body: typeof Body, request: Request, memo: Memo): Promise<void> {
  const { file, isModule } = memo;
  let taken = false;
  // The program's call of fncli settles as in any run, so the code after it runs too.
  setHook((handed) => {
    if (taken || isModule) return undefined;
    taken = true;
    return own(() => answerWith(body, request, handed, memo)) as Promise<never>;
  });
  const exports = await start(file, memo).catch((error) => {
    throw taken ? error : loadFailure(file, error);
  });
  if (!isModule) return;
  const program = programOf(file, exports, true);
  if (!program) throw new DefinitionError(`${file.name} exports no functions`);
  const { exitCode } = await answerWith(body, request, program, memo);
  if (exitCode) process.exitCode = exitCode;
}

/**
 * Serve the commands of a program or module as MCP tools
 *
 * An MCP client starts this, and speaks to it over stdio. Each call runs in a process of its own,
 * with your rights. It needs the package `@modelcontextprotocol/server`.
 *
 * @example fncli mcp tasks.ts
 */
export function mcp(
  file: string, // A program that calls fncli, a module, a folder or an installed package @metavar FILE @complete file
): Promise<void> {
  return orFail(async () => {
    const launch = launched();
    const body = await import('../mcp/serve.js');
    const request = body.takeRequest(launch.request);
    if (request?.call) return callTool(body, request, request.call.memo as Memo);
    const found = findModule(file);
    if (request) return list(body, request, found);
    return body.serve(launch, [import.meta.url, found.path, `${launch.cwd}/`]);
  });
}
