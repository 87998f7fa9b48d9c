import { DefinitionError } from '../errors.js';
import { setHook } from '../run/hook.js';
import { createHost } from '../run/host.js';
import { createRootCommand } from '../run/program.js';
import { execute } from '../run/run.js';
import { runSteps } from '../util/steps.js';
import { reportDefinitionErrors } from './failure.js';
import { enableTypeScript, findModule, importFile, loadError, type InputFile } from './file.js';
import { programFromExports } from './module.js';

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
  const program = programFromExports(file, exports, true);
  if (!program) throw new DefinitionError(`${file.name} exports no functions`);
  const { target, config = {}, signatures } = program;
  const root = createRootCommand(target, config, signatures, () => true);
  const running = runSteps(execute({ root, signatures, words: args, host: createHost(config) }));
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
 */
export function run(
  file: string, // A JavaScript or TypeScript file, a directory or an installed package @metavar FILE @complete file
  words: string[] = [], // The module's own command line @metavar WORDS
): Promise<void> {
  return reportDefinitionErrors(() => runModule(findModule(file), words));
}
