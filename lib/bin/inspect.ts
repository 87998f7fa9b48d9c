// Loads the commands of a program or module without running any of them.
import { DefinitionError } from '../errors.js';
import type { FileSurvey } from '../introspect/locate/survey.js';
import type { Command } from '../model/commands/command.js';
import { setHook, type InterceptedCall } from '../run/hook.js';
import { drained } from '../run/host.js';
import { checkConfig, createRootCommand } from '../run/program.js';
import type { SignatureStore } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { isBunOrDeno } from '../system/runtime.js';
import { reportDefinitionErrors } from './failure.js';
import { enableTypeScript, findFile, importFile, loadError, surveyInput } from './file.js';
import type { InputFile } from './file.js';
import { programFromExports } from './module.js';

export interface LoadedProgram {
  root: Command;
  signatures: SignatureStore;
  survey: FileSurvey;
}

/** How long a program that keeps the process busy may take to call fncli. */
const LOAD_TIMEOUT_MS = 10_000;

/** Resolves once the event loop is empty. `setImmediate` keeps the process alive to continue. */
const idle = (): Promise<void> =>
  new Promise((resolve) => {
    process.once('beforeExit', () => setImmediate(resolve));
    setTimeout(resolve, LOAD_TIMEOUT_MS).unref();
  });

export type StartOptions = Pick<FileSurvey, 'call' | 'hasMainGuard'>;

/** Runs the file as its user would, and returns its exports. */
export async function startFile(
  file: InputFile,
  { call, hasMainGuard }: StartOptions,
): Promise<object> {
  await enableTypeScript(file);
  // Only a program sees itself in argv[1]. A module that saw itself there might start its own work.
  const script = call ? builtin('node:path').resolve(file.name) : process.argv[1]!;
  process.argv = [process.argv[0]!, script];
  if (call !== 'here' || !hasMainGuard || isBunOrDeno()) return importFile(file);
  builtin('node:module').runMain(file.path);
  return {};
}

/** Runs a program up to its call of fncli, which never returns. Other files load as modules. */
export async function captureProgram(
  file: InputFile,
  options: StartOptions,
  useCache = false,
): Promise<InterceptedCall> {
  const { call } = options;
  const intercepted = new Promise<InterceptedCall>((resolve, reject) => {
    setHook((program) => {
      resolve(program);
      return new Promise(() => {});
    });
    process.on('uncaughtException', reject);
  });
  const fromExports = async (): Promise<InterceptedCall> => {
    const exports = await startFile(file, options);
    const program = call === 'here' ? undefined : programFromExports(file, exports, useCache);
    // The program may call fncli only after some asynchronous setup.
    if (call || !program) await idle();
    if (program) return program;
    const why = call
      ? 'did not reach its call of fncli'
      : 'exports no functions and does not call fncli';
    throw new DefinitionError(`${file.name} ${why}`);
  };
  return Promise.race([intercepted, fromExports()]).catch((error) => {
    throw loadError(file, error);
  });
}

/** Sends the file's output to stderr and blocks `process.exit()`. Returns a function to undo it. */
function guardProcess({ name }: InputFile): () => void {
  const { exit } = process;
  process.exit = () => {
    throw new DefinitionError(`${name} calls process.exit() as it loads`);
  };
  const { write } = process.stdout;
  const { log, info, debug, error } = console;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  Object.assign(console, { log: error, info: error, debug: error });
  return () => {
    process.exit = exit;
    process.stdout.write = write;
    Object.assign(console, { log, info, debug });
  };
}

async function loadProgram(file: InputFile, nameOverride?: string): Promise<LoadedProgram> {
  const survey = surveyInput(file);
  const { target, config, typed, signatures } = await captureProgram(file, survey);
  const checked = checkConfig(config);
  const name = nameOverride ?? checked.name ?? builtin('node:path').basename(file.name);
  const root = createRootCommand(target, { ...checked, name }, signatures, () => typed);
  return { root, signatures, survey };
}

/** Prints the result of `report`, then exits, since the file may be keeping the process alive. */
export async function printReport(
  name: string,
  nameOverride: string | undefined,
  report: (program: LoadedProgram) => Promise<string>,
): Promise<void> {
  await reportDefinitionErrors(async () => {
    const file = findFile(name);
    const restore = guardProcess(file);
    const text = await loadProgram(file, nameOverride).then(report).finally(restore);
    process.stdout.write(`${text}\n`);
  }).finally(() => process.removeAllListeners('uncaughtException'));
  await drained(process.stdout);
  await drained(process.stderr);
  setImmediate(() => process.exit());
}
