import { DefinitionError, UsageError } from '../errors.js';
import { mainExport } from '../model/commands/members.js';
import { CommandLine } from '../parse/scan.js';
import type { Run } from '../run/context.js';
import { setHook } from '../run/hook.js';
import { createHost } from '../run/host.js';
import { createRootCommand } from '../run/program.js';
import { execute, planRun } from '../run/run.js';
import { runSteps, type Steps } from '../util/steps.js';
import { isConstructor } from './exports.js';
import { reportDefinitionErrors } from './failure.js';
import { enableTypeScript, findModule, importFile, loadError, type InputFile } from './file.js';
import { TYPED } from './module-signatures.js';
import { runnableProgram, type ModuleProgram } from './module.js';

function createRun(
  { target, config = {}, signatures }: ModuleProgram,
  words: readonly string[],
): Run {
  const root = createRootCommand(target, config, signatures, () => true);
  return { root, signatures, words, host: createHost(config) };
}

/** As TypeScript does, picks the first overload that accepts the call. Nothing is called here. */
function* withFittingOverload(program: ModuleProgram, defaultRun: Run): Steps<Run> {
  const { signatures } = program;
  const { root, words } = defaultRun;
  const line = new CommandLine(words);
  yield* line.scan(root);
  if (line.builtins.size > 0) return defaultRun;
  yield* line.enterDefault();
  const { fn, address } = line.command;
  const overloads = fn ? signatures.overloads(fn, address, TYPED) : [];
  if (overloads.length < 2) return defaultRun;
  for (const signature of overloads) {
    signatures.chosen = { address: address.join(), signature };
    const attempt = createRun(program, words);
    try {
      yield* planRun(attempt, new CommandLine(words));
      return attempt;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  signatures.chosen = undefined;
  return defaultRun;
}

/** The module does export that name, so "unknown command" would not tell the user the cause. */
function refuseConstructor(main: object, { root, words: [word = ''] }: Run): void {
  const value = Object.keys(main).includes(word) && Reflect.get(main, word);
  if (typeof value !== 'function' || !isConstructor(value, word)) return;
  if (root.fn || root.defaultCommand || root.child(word)) return;
  throw new DefinitionError(`${word} is a class, not a command. Run a function that uses it`);
}

async function runModule(file: InputFile, args: string[]): Promise<void> {
  let loaded = false;
  // If the module called fncli, it would parse our arguments. A command may, with its own `argv`.
  const refused = new Promise<never>((_, reject) => {
    setHook(({ config }) => {
      if (loaded && config?.argv) return undefined;
      reject(new DefinitionError(`${file.name} calls fncli itself. Run it directly`));
      return new Promise(() => {});
    });
  });
  await enableTypeScript(file);
  const exports = await Promise.race([refused, importFile(file)]).catch((error) => {
    throw loadError(file, error);
  });
  loaded = true;
  const program = runnableProgram(file, exports, args[0]);
  const defaultRun = createRun(program, args);
  refuseConstructor(mainExport(exports), defaultRun);
  // Errors are left for the run itself to report, with the overload that help shows.
  const chosen = runSteps(withFittingOverload(program, defaultRun)).catch(() => defaultRun);
  const running = chosen.then((each) => runSteps(execute(each)));
  const { exitCode } = await Promise.race([refused, running]);
  if (exitCode) process.exitCode = exitCode;
}

/**
 * Run the functions that a module exports
 *
 * Each exported function is a command, and a lone default export is the whole program. TypeScript
 * annotations and declarations are used, and return values are printed. Every argument after FILE
 * is passed to the module.
 *
 * @example fncli run tasks.js --help
 * @example fncli run tasks.ts build --watch
 * @example fncli run pretty-bytes 1337
 * @example fncli run node:path relative /a/b /a/c
 */
export function run(
  file: string, // A JavaScript or TypeScript file, a directory, an installed package or a node: module @metavar FILE @complete file
  words: string[] = [], // The module's own command line @metavar WORDS
): Promise<void> {
  return reportDefinitionErrors(() => runModule(findModule(file), words));
}
