import type { Command } from '../model/commands/command.js';
import { dashed } from '../text/case.js';
import { describe, pageOf } from './describe.js';
import { pageFor } from './page.js';
import type { Page } from './page.js';
import { errorText, helpText } from './text.js';
import type { Terminal } from './text.js';

const page = (command: Command): Page =>
  pageFor(command.program.name, describe(pageOf(command), false));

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

export { describe };
export { pageFor } from './page.js';
