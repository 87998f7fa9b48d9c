import type { Command } from '../model/commands/command.js';
import { dashed } from '../text/case.js';
import { describeCommand, pageOf } from './describe.js';
import { pageFor, type Page } from './page.js';
import { errorText, helpText, type Terminal } from './text.js';

const page = (command: Command): Page =>
  pageFor(command.program.name, describeCommand(pageOf(command), false));

export const help = (command: Command, terminal: Terminal): string =>
  helpText(page(command), terminal);

/** Formats an error and its help. With `whole`, long help is not cut down to the usage lines. */
export function failure(
  message: string,
  command: Command,
  terminal: Terminal,
  whole: boolean,
): string {
  const name = command.scope.builtins.find(({ key }) => key === 'help')?.names[0];
  return errorText(message, page(command), terminal, whole ? undefined : name && dashed(name));
}

export { describeCommand };
export { pageFor } from './page.js';
