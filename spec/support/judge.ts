// Lets tsc judge the calls that `fncli run` would make to installed packages. Nothing is called.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { findModule, importFile } from '../../lib/bin/file.js';
import { programFromExports } from '../../lib/bin/module.js';
import { describeCommand } from '../../lib/help/describe.js';
import { walkCommands } from '../../lib/model/commands/walk.js';
import { CommandLine } from '../../lib/parse/scan.js';
import { createHost } from '../../lib/run/host.js';
import { createRootCommand } from '../../lib/run/program.js';
import { planRun } from '../../lib/run/run.js';
import { runSteps } from '../../lib/util/steps.js';
import { argumentWords, optionWords, toCode } from './random-lines.js';
import { folderWith, node, root } from './project.js';

const LINES_PER_OVERLOAD = 8;
/** A command line with many options is nearly always refused, because one of them is invalid. */
const OPTIONS_PER_LINE = 3;

const rootOf = ({ target, config, signatures }) =>
  createRootCommand(target, config, signatures, () => true);

function linesFor(command, seed) {
  const info = describeCommand(command, false);
  const options = info.options.filter(({ builtin }) => !builtin);
  const maxLength = Math.min(OPTIONS_PER_LINE, options.length);
  const line = fc
    .subarray(options, { maxLength })
    .chain((chosen) =>
      fc.tuple(
        ...info.arguments.map(argumentWords),
        ...options
          .filter((each) => each.required || chosen.includes(each))
          .map((each) => optionWords({ ...each, required: true })),
      ),
    );
  return fc
    .sample(line, { seed, numRuns: LINES_PER_OVERLOAD })
    .map((words) => [...info.path, ...words.flat()]);
}

/** fncli omits a last argument that is `undefined`, but tsc wants it written if it has no `?`. */
function codeFor({ command, args }) {
  const count = command.form.slots.findLastIndex(({ absent }) => absent) + 1;
  return Array.from({ length: Math.max(count, args.length) }, (_, at) => toCode(args[at])).join();
}

/** Returns the arguments of each call as code, with its command line. Throws if it is refused. */
async function callsOf(program, { fn, address }, seed) {
  const { signatures, config } = program;
  const calls = new Map<string, string>();
  for (const signature of signatures.overloads(fn, address, { typed: () => true })) {
    signatures.chosen = { address: address.join(), signature };
    const top = rootOf(program);
    let command = top;
    for (const depth of address.keys()) {
      const isNext = (each) => each?.address.join() === address.slice(0, depth + 1).join();
      command = [command.defaultCommand, ...command.children].find(isNext);
    }
    for (const words of linesFor(command, seed)) {
      const run = { root: top, signatures, words, host: createHost(config) };
      try {
        const call = ((await runSteps(planRun(run, new CommandLine(words)))) as any).calls?.at(-1);
        if (call?.command === command) calls.set(codeFor(call), words.join(' '));
      } catch (error) {
        if (error.name !== 'UsageError') throw error;
      }
    }
  }
  return calls;
}

async function functionsOf(name, seed, limit) {
  const file = findModule(name);
  const program = programFromExports(file, await importFile(file), false);
  const commands: any[] = [];
  const visit = (command) => command.fn && commands.push(command);
  if (program) await walkCommands(rootOf(program), { visit, onError() {} });
  const maxLength = Math.min(limit, commands.length);
  const [sample] = fc.sample(fc.subarray(commands, { minLength: maxLength, maxLength }), {
    seed,
    numRuns: 1,
  });
  const functions: any[] = [];
  for (const command of sample) {
    const entry = { module: name, address: command.address };
    try {
      functions.push({ ...entry, calls: await callsOf(program, command, seed) });
    } catch (error) {
      if (error.name !== 'DefinitionError') throw error;
      functions.push({ ...entry, calls: new Map(), refusal: error.message });
    }
    program!.signatures.chosen = undefined;
  }
  return functions;
}

/** `Callable` is `any` for an export with no declaration, about which tsc has nothing to say. */
const HEAD = `type At<T, K> = K extends keyof T ? T[K] : T extends { default: infer D } ? At<D, K> : any;
type Callable<T> = T extends Function ? T : T extends { default: infer D } ? Callable<D> : any;
type IsDeclared<T> = 0 extends 1 & T ? false : true; export {};`;
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowJs: true,
    maxNodeModuleJsDepth: 3,
    module: 'nodenext',
    types: ['node'],
  },
  files: ['calls.mts'],
};

/** Writes every call into one file, and marks each function with what tsc says about it. */
function runTsc(directory, functions) {
  const lines: [string, any?, string?][] = HEAD.split('\n').map((text) => [text]);
  for (const [index, each] of functions.entries()) {
    const type = each.address
      .filter((key) => key !== 'default')
      .reduce((outer, key) => `At<${outer}, '${key}'>`, `typeof import('${each.module}')`);
    lines.push([`declare const f${index}: Callable<${type}>;`]);
    lines.push([`true satisfies IsDeclared<typeof f${index}>;`, each]);
    for (const [args, words] of each.calls) lines.push([`f${index}(${args});`, each, words]);
  }
  const cwd = folderWith({
    'calls.mts': lines.map(([text]) => text).join('\n'),
    'tsconfig.json': JSON.stringify(TSCONFIG),
  });
  symlinkSync(join(directory, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const { stdout } = node([join(root, 'node_modules/typescript/bin/tsc'), '-p', '.'], { cwd });
  for (const [, at, code, message] of stdout.matchAll(
    /^calls\.mts\((\d+),\d+\): error (\w+): (.*)/gm,
  )) {
    const [text, each, words] = lines[Number(at) - 1];
    if (!each) throw new Error(`${text} ${message}`);
    if (words === undefined) each.isUndeclared = true;
    // The calls are written without their receiver, so an error about `this` is of no interest.
    else if (code !== 'TS2684') each.error ??= `"${words}" calls ${text} ${message}`;
  }
}

/** Judges at most `limit` functions of each module that is installed in `directory`. */
export async function judge(directory, modules, { seed = 1, limit = Infinity } = {}) {
  const before = process.cwd();
  const functions: any[] = [];
  process.chdir(directory);
  try {
    for (const name of modules) functions.push(...(await functionsOf(name, seed, limit)));
  } finally {
    process.chdir(before);
  }
  runTsc(directory, functions);
  const label = ({ module, address }) => [module, ...address].join(' ');
  const declared = functions.filter(({ isUndeclared }) => !isUndeclared);
  return {
    undeclared: functions.length - declared.length,
    calls: declared.reduce((sum, { calls }) => sum + calls.size, 0),
    served: declared.filter(({ calls, error }) => calls.size > 0 && !error).map(label),
    refused: declared.flatMap((each) => (each.refusal ? `${each.module} ${each.refusal}` : [])),
    neverCalled: declared.filter(({ calls, refusal }) => !calls.size && !refusal).map(label),
    wrong: declared.flatMap((each) => (each.error ? `${label(each)}: ${each.error}` : [])),
  };
}
