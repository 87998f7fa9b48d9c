// Gets at the commands of a program or module, for the tools that run none of them.
import { DefinitionError } from '../errors.js';
import type { Survey } from '../introspect/locate/survey.js';
import type { Command } from '../model/commands/command.js';
import { setHook } from '../run/hook.js';
import type { Handed } from '../run/hook.js';
import { drained } from '../run/host.js';
import { checkConfig, rootOf } from '../run/program.js';
import type { Signatures } from '../store/signatures.js';
import { builtin } from '../system/builtin.js';
import { orFail } from './failure.js';
import { allowTypeScript, findFile, importFile, isNode, loadFailure, surveyOf } from './file.js';
import type { File } from './file.js';
import { programOf } from './module.js';

export interface Inspected {
  root: Command;
  signatures: Signatures;
  survey: Survey;
}

/** How long a program that keeps the process busy may take to call fncli. */
const PATIENCE = 10_000;

/** Resolves when nothing more is going to happen. The step after it keeps the process alive. */
const idle = (): Promise<void> =>
  new Promise((resolve) => {
    process.once('beforeExit', () => setImmediate(resolve));
    setTimeout(resolve, PATIENCE).unref();
  });

/** What decides how a file is started. */
export type Start = Pick<Survey, 'call' | 'guarded'>;

/** Runs the file as its user would, and gives its exports. */
export async function start(file: File, { call, guarded }: Start): Promise<object> {
  await allowTypeScript(file);
  // Only a program is told that it is the main one. A module would start its own work.
  process.argv = [
    process.argv[0]!,
    call ? builtin('node:path').resolve(file.name) : process.argv[1]!,
  ];
  if (call !== 'here' || !guarded || !isNode) return importFile(file);
  builtin('node:module').runMain(file.path);
  return {};
}

/** Loads the file as far as its call of fncli, which never returns. Without one, it is a module. */
export async function load(file: File, how: Start, caches = false): Promise<Handed> {
  const { call } = how;
  const handed = new Promise<Handed>((resolve, reject) => {
    setHook((program) => {
      resolve(program);
      return new Promise(() => {});
    });
    process.on('uncaughtException', reject);
  });
  const asModule = async (): Promise<Handed> => {
    const exports = await start(file, how);
    const program = call === 'here' ? undefined : programOf(file, exports, caches);
    // The call may come after some asynchronous setting up.
    if (call || !program) await idle();
    if (program) return program;
    const why = call
      ? 'did not reach its call of fncli'
      : 'exports no functions and does not call fncli';
    throw new DefinitionError(`${file.name} ${why}`);
  };
  return Promise.race([handed, asModule()]).catch((error) => {
    throw loadFailure(file, error);
  });
}

/** What the file prints must not end up in a tool's output, nor its exit pass for a tool's. */
function contain({ name }: File): () => void {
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

async function programIn(file: File, rename: string | undefined): Promise<Inspected> {
  const survey = surveyOf(file);
  const { target, config, typed, signatures } = await load(file, survey);
  const given = checkConfig(config);
  const name = rename ?? given.name ?? builtin('node:path').basename(file.name);
  return { root: rootOf(target, { ...given, name }, signatures, () => typed), signatures, survey };
}

/** Prints what `work` makes of a file, then ends the process, which the file may be holding open. */
export async function inspect(
  name: string,
  rename: string | undefined,
  work: (inspected: Inspected) => Promise<string>,
): Promise<void> {
  await orFail(async () => {
    const file = findFile(name);
    const release = contain(file);
    const text = await programIn(file, rename).then(work).finally(release);
    process.stdout.write(`${text}\n`);
  }).finally(() => process.removeAllListeners('uncaughtException'));
  await drained(process.stdout);
  await drained(process.stderr);
  setImmediate(() => process.exit());
}
