import { DefinitionError } from '../errors.js';
import { setHook } from '../run/hook.js';
import { hostFor } from '../run/host.js';
import { rootOf } from '../run/program.js';
import { execute } from '../run/run.js';
import { perform } from '../util/steps.js';
import { orFail } from './failure.js';
import { allowTypeScript, findModule, importFile, loadFailure } from './file.js';
import type { File } from './file.js';
import { programOf } from './module.js';

async function runModule(file: File, words: string[]): Promise<void> {
  let loaded = false;
  // A call of fncli would take this program's words for its own, unless a command gives it others.
  const refused = new Promise<never>((_, reject) => {
    setHook(({ config }) => {
      if (loaded && config?.argv) return undefined;
      reject(new DefinitionError(`${file.name} calls fncli itself. Run it directly`));
      return new Promise(() => {});
    });
  });
  await allowTypeScript(file);
  const exports = await Promise.race([refused, importFile(file)]).catch((error) => {
    throw loadFailure(file, error);
  });
  loaded = true;
  const program = programOf(file, exports, true);
  if (!program) throw new DefinitionError(`${file.name} exports no functions`);
  const { target, config = {}, signatures } = program;
  const root = rootOf(target, config, signatures, () => true);
  const running = perform(execute({ root, signatures, words, host: hostFor(config) }));
  const { exitCode } = await Promise.race([refused, running]);
  if (exitCode) process.exitCode = exitCode;
}

/**
 * Run the functions that a module exports
 *
 * Each exported function is a command, and a lone default export is the whole program. TypeScript
 * annotations and declarations count, and results are printed. Every word after FILE belongs to the
 * module.
 *
 * @example fncli run tasks.js --help
 * @example fncli run tasks.ts build --watch
 * @example fncli run pretty-bytes 1337
 */
export function run(
  file: string, // A JavaScript or TypeScript file, a folder or an installed package @metavar FILE @complete file
  words: string[] = [], // The module's own command line @metavar WORDS
): Promise<void> {
  return orFail(() => runModule(findModule(file), words));
}
