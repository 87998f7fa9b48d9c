// Parses the examples in a program's help, and warns about those that it would reject.
import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { toList } from '../model/params/check-details.js';
import { interpret } from '../parse/interpret.js';
import { CommandLine } from '../parse/scan.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { quote } from '../text/quote.js';
import { runSteps, type Steps } from '../util/steps.js';
import { manifestOf } from './file.js';
import type { Warning } from './warnings.js';

/** A comment, a redirection with its target, an operator, or a word. */
const SHELL_TOKEN =
  /#.*|(?:[\d&]?>>?&?|<+)\s*[^\s<>]+(?!\S)|[|&;\n]+|(?:[^\s|&;'"\\]|\\.|'[^']*'|"(?:\\.|[^"\\])*")+/g;
/** What may come before the program's name: a prompt, a launcher or an environment variable. */
const PREFIX = /^(?:\$|node|npx|tsx|bunx?|deno|pnpm|yarn|fncli|run|sudo|time|env|\w+=.*)$/;
/** A placeholder, or something that the shell expands, outside single quotes. */
const UNKNOWN_VALUE = /[$`*?<[{~\u2026]|\.\.\.$|^(?:-[\w-]+=)?[A-Z][A-Z_]+$/;

const stem = (path: string): string => path.replace(/^.*[\\/]|\.[cm]?[jt]sx?$/g, '');

const unquote = (word: string): string =>
  word.replace(/\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/g, (_, escaped, single, double) =>
    double === undefined ? (escaped ?? single) : double.replace(/\\([$`"\\])/g, '$1'),
  );

/** Returns the words of each shell command in an example, still quoted. */
function shellCommands(example: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of example.replaceAll('\\\n', ' ').matchAll(SHELL_TOKEN)) {
    if (/^[|&;\n]+$/.test(token)) commands.push([]);
    else if (!/^(?:#|[\d&]?>|<[^>]*$)/.test(token)) commands.at(-1)!.push(token);
  }
  return commands;
}

/** The names that an example may use: the program's, its file's, or its package's only `bin`. */
function programNames({ name }: Command, path: string): string[] {
  const { name: packageName = '', bin = {} } = manifestOf(path);
  const installed = typeof bin === 'string' ? [packageName] : Object.keys(bin);
  return [name.split(' ').at(-1)!, path, ...(installed.length === 1 ? installed : [])].map(stem);
}

/** An example's files need not exist here, and the author's converters might have side effects. */
function disableExternalChecks(command: Command): void {
  for (const each of [command, command.before]) if (each?.form) each.form.schema = undefined;
  for (const param of command.params) {
    if (VALUE_TYPES[param.type].path) param.type = 'path';
    if (!param.details.parse) continue;
    Object.assign(param, { min: undefined, max: undefined });
    param.details = { ...param.details, parse: undefined };
  }
}

function* findRejection(root: Command, written: string[]): Steps<string | undefined> {
  const line = new CommandLine(written.map(unquote));
  try {
    yield* line.scan(root);
    yield* interpret(line, { readEnv: () => undefined });
    return undefined;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const { code, word, parameter, message } = error;
    const unknown = written.filter((each) => UNKNOWN_VALUE.test(each.replace(/'[^']*'/g, '')));
    if (code.startsWith('unknown-')) return unknown.includes(word!) ? undefined : message;
    // A required value may come from somewhere that an example does not show.
    const { configFile, prompt } = root.program.config;
    const { scope, form } = line.command;
    const param = [...scope.declared, ...(form?.arguments ?? [])].find(
      ({ label, key }) => label === parameter || key === parameter,
    );
    const hasSource = prompt || configFile || param?.env || param?.default?.env;
    const isSupplied = hasSource && /^missing-(?:option|argument)$/.test(code);
    return isSupplied || unknown.length > 0 ? undefined : message;
  }
}

/** This changes the commands' parameters, so it must be the last thing that uses them. */
export async function exampleWarnings(commands: Command[], path: string): Promise<Warning[]> {
  const root = commands[0]!;
  const names = programNames(root, path);
  commands.forEach(disableExternalChecks);
  const warnings: Warning[] = [];
  for (const { where, details } of commands) {
    for (const words of toList(details.examples).flatMap(shellCommands)) {
      const start = words.findIndex((word) => !PREFIX.test(word) || names.includes(word));
      if (start < 0 || !names.includes(stem(words[start]!))) continue;
      const why = await runSteps(findRejection(root, words.slice(start + 1)));
      const message = `the example ${quote(words.join(' '))} would be rejected: ${why}`;
      if (why) warnings.push({ where, message });
    }
  }
  return warnings;
}
