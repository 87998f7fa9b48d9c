// Lets tsc judge the calls that a built `fncli run` makes to installed packages. lib/ only generates
// the command lines, and record-calls.mjs intercepts each call, so no judged function is run.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { findModule, importFile } from '../../lib/bin/file.js';
import { programFromExports } from '../../lib/bin/module.js';
import { describeCommand } from '../../lib/help/describe.js';
import { walkCommands } from '../../lib/model/commands/walk.js';
import { createRootCommand } from '../../lib/run/program.js';
import { argumentWords, optionWords } from './random-lines.js';
import { folderWith, node, root } from './project.js';

const RECORDER = join(root, 'spec/support/record-calls.mjs');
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

/** Command lines for each overload of a function. `arity` counts the parameters that have no `?`. */
function linesOfOverloads(program, { fn, address }, seed) {
  const { signatures } = program;
  try {
    return signatures.overloads(fn, address, { typed: () => true }).flatMap((signature) => {
      signatures.chosen = { address: address.join(), signature };
      let command = rootOf(program);
      for (const depth of address.keys()) {
        const isNext = (each) => each?.address.join() === address.slice(0, depth + 1).join();
        command = [command.defaultCommand, ...command.children].find(isNext);
      }
      const arity = command.form!.slots.findLastIndex(({ absent }) => absent) + 1;
      return linesFor(command, seed).map((words) => ({ words, arity }));
    });
  } catch (error) {
    if (error.name !== 'DefinitionError') throw error;
    return [];
  } finally {
    signatures.chosen = undefined;
  }
}

/** Picks at most `limit` of a module's functions, and generates command lines for each. */
async function sampleFunctions(file, seed, limit) {
  const program = programFromExports(file, await importFile(file), false);
  const commands: any[] = [];
  const visit = (command) => command.fn && commands.push(command);
  // An error in a group would hide all of its functions from the judge.
  const onError = (error) => assert.fail(`${file.name}: ${error.message}`);
  await walkCommands(rootOf(program), { visit, onError });
  const maxLength = Math.min(limit, commands.length);
  const [sample] = fc.sample(fc.subarray(commands, { minLength: maxLength, maxLength }), {
    seed,
    numRuns: 1,
  });
  return sample.map((command) => {
    const { address, path } = command;
    // The command's name alone gets the program's reason for refusing a function.
    const all = [...linesOfOverloads(program, command, seed), { words: path, arity: 0 }];
    const lines = all.filter(
      ({ words }, at) => all.findIndex((each) => isDeepStrictEqual(each.words, words)) === at,
    );
    return { module: file.name, address, lines };
  });
}

/** An empty directory from which the packages that are installed in `directory` can be imported. */
function emptyFolderWithPackagesOf(directory) {
  const parent = folderWith();
  symlinkSync(join(directory, 'node_modules'), join(parent, 'node_modules'), 'junction');
  mkdirSync(join(parent, 'empty'));
  return join(parent, 'empty');
}

/** Gives each command line to the program `bin`, and returns what it would call or what it says. */
export function recordCalls(bin, directory, file, lines) {
  const url = file.builtin ?? pathToFileURL(file.path).href;
  const folder = folderWith({ 'job.json': JSON.stringify({ bin, name: file.name, url, lines }) });
  const cwd = emptyFolderWithPackagesOf(directory);
  const { status, stderr } = node([RECORDER, folder], { cwd, timeout: 900_000 });
  assert.equal(status, 0, `${file.name}: ${stderr}`);
  assert.deepEqual(readdirSync(cwd), [], `${file.name} wrote to the working directory`);
  return JSON.parse(readFileSync(join(folder, 'outcomes.json'), 'utf8'));
}

/** fncli omits a last argument that is `undefined`, but tsc wants it written if it has no `?`. */
function spellingsOf(args, arities) {
  const padded = (length) => Array.from({ length }, (_, at) => args[at] ?? 'undefined').join();
  return [args.length, ...arities.filter((arity) => arity > args.length)].map(padded);
}

/** Returns the module's functions, each with its calls as code or with the program's refusal. */
async function functionsOf(bin, directory, name, seed, limit) {
  const file = findModule(name);
  const functions = await sampleFunctions(file, seed, limit);
  const allLines = functions.flatMap(({ address, lines }) =>
    lines.map((line) => ({ ...line, address })),
  );
  const outcomes = recordCalls(bin, directory, file, allLines);
  return functions.map(({ lines, ...entry }) => {
    const result: any = { ...entry, calls: new Map() };
    const arities = [...new Set(lines.map(({ arity }) => arity))];
    for (const { words } of lines) {
      const { args, isExpectedFunction, exitCode, message } = outcomes.shift();
      const line = words.join(' ');
      if (exitCode === 1) result.refusal ??= message;
      else if (isExpectedFunction)
        result.calls.set(args.join(), { line, spellings: spellingsOf(args, arities) });
      // The first argument of a default command may happen to be the name of another command.
      else if (args && entry.address.at(-1) !== 'default')
        result.error ??= `"${line}" calls another function`;
    }
    return result;
  });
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
  const lines: [string, any?, any?][] = HEAD.split('\n').map((text) => [text]);
  for (const [index, each] of functions.entries()) {
    const type = each.address
      .filter((key) => key !== 'default')
      .reduce((outer, key) => `At<${outer}, '${key}'>`, `typeof import('${each.module}')`);
    lines.push([`declare const f${index}: Callable<${type}>;`]);
    lines.push([`true satisfies IsDeclared<typeof f${index}>;`, each]);
    for (const call of each.calls.values())
      for (const args of call.spellings) lines.push([`f${index}(${args});`, each, call]);
  }
  const cwd = folderWith({
    'calls.mts': lines.map(([text]) => text).join('\n'),
    'tsconfig.json': JSON.stringify(TSCONFIG),
  });
  symlinkSync(join(directory, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const { stdout } = node([join(root, 'node_modules/typescript/bin/tsc'), '-p', '.'], { cwd });
  // After an error in its configuration or in another file, tsc may not have checked the calls.
  assert.doesNotMatch(stdout, /^(?!calls\.mts|\s).*error TS/m);
  for (const [, at, code, message] of stdout.matchAll(
    /^calls\.mts\((\d+),\d+\): error (\w+): (.*)/gm,
  )) {
    const [text, each, call] = lines[Number(at) - 1];
    if (!each) throw new Error(`${text} ${message}`);
    if (!call) each.isUndeclared = true;
    // The calls are written without their receiver, so an error about `this` is of no interest.
    else if (code !== 'TS2684') {
      call.rejected = (call.rejected ?? new Set()).add(at);
      if (call.rejected.size === call.spellings.length)
        each.error ??= `"${call.line}" calls ${text} ${message}`;
    }
  }
}

/** Judges the program `bin` on at most `limit` functions of each module installed in `directory`. */
export async function judge(bin, directory, modules, { seed = 1, limit = Infinity } = {}) {
  const before = process.cwd();
  const functions: any[] = [];
  process.chdir(directory);
  try {
    for (const name of modules)
      functions.push(...(await functionsOf(bin, directory, name, seed, limit)));
  } finally {
    process.chdir(before);
  }
  runTsc(directory, functions);
  const label = ({ module, address }) => [module, ...address].join(' ');
  const declared = functions.filter(({ isUndeclared }) => !isUndeclared);
  return {
    undeclared: functions.length - declared.length,
    calls: declared.reduce((sum, { calls }) => sum + calls.size, 0),
    served: declared
      .filter(({ calls, error, refusal }) => calls.size > 0 && !error && !refusal)
      .map(label),
    refused: declared.flatMap((each) => (each.refusal ? `${each.module} ${each.refusal}` : [])),
    neverCalled: declared.filter(({ calls, refusal }) => !calls.size && !refusal).map(label),
    wrong: declared.flatMap((each) => (each.error ? `${label(each)}: ${each.error}` : [])),
  };
}
