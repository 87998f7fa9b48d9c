import { DefinitionError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { walkCommands } from '../model/commands/walk.js';
import { programVersion } from '../run/run.js';
import { builtin } from '../system/builtin.js';
import { displayPath } from '../system/paths.js';
import { printable } from '../text/quote.js';
import { findFile } from './file.js';
import { printReport, type LoadedProgram } from './inspect.js';
import { blockTagWarnings, commandWarnings, signatureWarnings, type Warning } from './warnings.js';

const pluralize = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

async function checkCommands(
  program: LoadedProgram,
): Promise<{ commands: number; errors: string[]; warnings: string[] }> {
  const { root, survey } = program;
  const errors = new Set<string>();
  const found: Warning[] = [];
  let commands = 0;
  const visit = (command: Command): void => {
    if (command.fn) commands++;
    found.push(...signatureWarnings(command));
    // Computing the scope reads the signature and validates every detail.
    void command.scope;
    found.push(...commandWarnings(command));
    if (command.before)
      found.push(...signatureWarnings(command.before), ...commandWarnings(command.before));
  };
  await walkCommands(root, { visit, onError: ({ message }) => errors.add(message) });
  try {
    if (root.program.config.version) programVersion(program);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    errors.add(error.message);
  }
  const isNew = ({ message }: Warning): boolean => found.every((each) => each.message !== message);
  const all = [...found, ...blockTagWarnings(survey).filter(isNew)];
  const warnings = all.map(({ where, message }) => `${where}: ${message}`);
  return { commands, errors: [...errors], warnings };
}

/** Warns if the published package would lack a file that the signatures are read from. */
async function packagingWarnings(file: string, { signatures }: LoadedProgram): Promise<string[]> {
  const { leftOutOfPackage } = await import('../ship/index.js');
  // Any tsconfig is read, but few programs depend on it, so JSON files are ignored.
  const read = signatures.sourceFiles().filter((path) => !path.endsWith('.json'));
  const needs = read.filter(builtin('node:fs').existsSync);
  const omitted = (await leftOutOfPackage(findFile(file).path, needs)).map(displayPath);
  if (omitted.length === 0) return [];
  const fix = "Build with fncli's plugin, run `fncli embed`, or add to the files of package.json";
  return [`${file}: it needs ${omitted.join(', ')}, which npm pack would leave out. ${fix}`];
}

/**
 * Find the mistakes in a program or module
 *
 * Every command is read, including lazy ones, but none is run. A definition error makes the exit
 * code 1. A default whose type cannot be inferred, or a tag that looks misspelt, is a warning.
 *
 * @example fncli check cli.js
 */
export function check(
  file: string, // A program that calls fncli, or a module @metavar FILE @complete file
): Promise<void> {
  return printReport(file, undefined, async (program) => {
    const { commands, errors, warnings } = await checkCommands(program);
    warnings.push(...(await packagingWarnings(file, program)));
    for (const text of errors) console.error(`error: ${printable(text)}`);
    for (const text of warnings) console.error(`warning: ${printable(text)}`);
    if (errors.length > 0) process.exitCode = 1;
    const counts = { command: commands, error: errors.length, warning: warnings.length };
    const summary = Object.entries(counts).map(([noun, count]) => pluralize(count, noun));
    return `${printable(file)}: ${summary.join(', ')}`;
  });
}
