import { DefinitionError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { walk } from '../model/commands/walk.js';
import { versionOf } from '../run/run.js';
import { builtin } from '../system/builtin.js';
import { shortPath } from '../system/paths.js';
import { printable } from '../text/quote.js';
import { findFile } from './file.js';
import { inspect } from './inspect.js';
import type { Inspected } from './inspect.js';
import { doubtsAt, warningsAt, warningsIn } from './warnings.js';

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

async function findings(
  inspected: Inspected,
): Promise<{ commands: number; errors: string[]; warnings: string[] }> {
  const { root, survey } = inspected;
  const errors = new Set<string>();
  const found: [string, string][] = [];
  let commands = 0;
  const visit = (command: Command): void => {
    if (command.fn) commands++;
    found.push(...doubtsAt(command));
    // Working out the scope reads the signature and checks every detail.
    void command.scope;
    found.push(
      ...warningsAt(command),
      ...[command.before ?? []].flat().flatMap((hook) => [...doubtsAt(hook), ...warningsAt(hook)]),
    );
  };
  await walk(root, { visit, onFault: ({ message }) => errors.add(message) });
  try {
    if (root.program.config.version) versionOf(inspected);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    errors.add(error.message);
  }
  const others = warningsIn(survey).filter(([, what]) => !found.some((each) => each[1] === what));
  const warnings = [...found, ...others].map((each) => each.join(': '));
  return { commands, errors: [...errors], warnings };
}

/** The files that the signatures were read from, where the published package would lack them. */
async function unpacked(file: string, { signatures }: Inspected): Promise<string[]> {
  const { leftOutOfPackage } = await import('../ship/index.js');
  // A tsconfig is read wherever there is one, though few programs need it.
  const read = signatures.sources().filter((path) => !path.endsWith('.json'));
  const needs = read.filter(builtin('node:fs').existsSync);
  const lost = (await leftOutOfPackage(findFile(file).path, needs)).map(shortPath);
  if (lost.length === 0) return [];
  const fix = "Build with fncli's plugin, run `fncli embed`, or add to the files of package.json";
  return [`${file}: it needs ${lost.join(', ')}, which npm pack would leave out. ${fix}`];
}

/**
 * Find the mistakes in a program or module
 *
 * Every command is read, lazy ones too, and none is run. A definition error makes the exit code 1.
 * A default whose type cannot be told, or a tag that looks misspelt, is a warning.
 *
 * @example fncli check cli.js
 */
export function check(
  file: string, // A program that calls fncli, or a module @metavar FILE @complete file
): Promise<void> {
  return inspect(file, undefined, async (inspected) => {
    const { commands, errors, warnings } = await findings(inspected);
    warnings.push(...(await unpacked(file, inspected)));
    for (const text of errors) console.error(`error: ${printable(text)}`);
    for (const text of warnings) console.error(`warning: ${printable(text)}`);
    if (errors.length > 0) process.exitCode = 1;
    const counts = { command: commands, error: errors.length, warning: warnings.length };
    const summary = Object.entries(counts).map(([noun, count]) => counted(count, noun));
    return `${printable(file)}: ${summary.join(', ')}`;
  });
}
