import { DefinitionError } from '../errors.js';
import { setHook } from '../run/hook.js';
import { hostFor } from '../run/host.js';
import { rootOf } from '../run/program.js';
import { execute } from '../run/run.js';
import { perform } from '../steps.js';
import { orFail } from './failure.js';
import { allowTypeScript, findFile, importFile, loadFailure } from './file.js';
import type { File } from './file.js';
import { programOf } from './module.js';

/** A file that calls fncli would read this program's words as its own, so it is stopped there. */
async function exportsOf(file: File): Promise<object> {
  await allowTypeScript(file);
  return new Promise((resolve, reject) => {
    setHook(() => {
      reject(new DefinitionError(`${file.name} calls fncli itself. Run it directly`));
      return new Promise(() => {});
    });
    importFile(file).then(resolve, (error) => reject(loadFailure(file, error)));
  });
}

/**
 * Run the functions that a module exports
 *
 * Each exported function is a command, and a lone default export is the whole program. TypeScript
 * annotations count, and results are printed. Every word after FILE belongs to the module.
 *
 * @example fncli run tasks.js --help
 * @example fncli run tasks.ts build --watch
 */
export function run(
  file: string, // An ES module, CommonJS or TypeScript file @metavar FILE @complete file
  words: string[] = [], // The module's own command line @metavar WORDS
): Promise<void> {
  return orFail(async () => {
    const found = findFile(file);
    const exports = await exportsOf(found);
    setHook(undefined);
    const program = programOf(found, exports, true);
    if (!program) throw new DefinitionError(`${file} exports no functions`);
    const { target, config = {}, signatures } = program;
    const root = rootOf(target, config, signatures, () => true);
    const { exitCode } = await perform(execute({ root, signatures, words, host: hostFor(config) }));
    if (exitCode) process.exitCode = exitCode;
  });
}
