import type { Page } from '../help/page.js';
import type { CommandInfo } from '../info.js';
import { walk } from '../model/commands/walk.js';
import { late } from '../run/late.js';
import { versionOf } from '../run/run.js';
import { inspect } from './inspect.js';
import { manPage } from './pages/man.js';
import { markdown } from './pages/markdown.js';

const pagesOf = (program: string, info: CommandInfo): Page[] => [
  late.help().pageFor(program, info),
  ...info.commands.filter(({ hidden }) => !hidden).flatMap((each) => pagesOf(program, each)),
];

/**
 * Print the whole interface of a program or module
 *
 * Lazy commands are loaded, and no command is run.
 *
 * @example fncli docs cli.js > REFERENCE.md
 * @example fncli docs cli.js --format man --name ship > ship.1
 */
export function docs(
  file: string, // A program that calls fncli, or a module @metavar FILE @complete file
  {
    format = 'markdown', // What to print @metavar FORMAT
    name, // What to call the program, in place of its own name @metavar NAME @nonEmpty
  }: { format?: 'markdown' | 'man' | 'json'; name?: string } = {},
): Promise<void> {
  return inspect(file, name, async (inspected) => {
    const { root } = inspected;
    await walk(root);
    const info = late.help().describe(root, true);
    if (format === 'json') return JSON.stringify(info, undefined, 2);
    const pages = pagesOf(info.name, info);
    if (format === 'markdown') return markdown(pages);
    return manPage(pages, root.program.config.version ? versionOf(inspected) : undefined);
  });
}
