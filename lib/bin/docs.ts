import { walkCommands } from '../model/commands/walk.js';
import { late } from '../run/late.js';
import { programVersion } from '../run/run.js';
import { printReport } from './inspect.js';
import { manPage } from './pages/man.js';
import { markdown } from './pages/markdown.js';

/**
 * Print the whole interface of a program or module
 *
 * Lazy commands are loaded, but no command is run.
 *
 * @example fncli docs cli.js > REFERENCE.md
 * @example fncli docs cli.js --format man --name ship > ship.1
 */
export function docs(
  file: string, // A program that calls fncli, or a module @metavar FILE @complete file
  {
    format = 'markdown', // The output format @metavar FORMAT
    name, // The name to show instead of the program's own @metavar NAME @nonEmpty
  }: { format?: 'markdown' | 'man' | 'json'; name?: string } = {},
): Promise<void> {
  return printReport(file, name, async (program) => {
    const { root } = program;
    await walkCommands(root);
    const info = late.help().describeCommand(root, true);
    if (format === 'json') return JSON.stringify(info, undefined, 2);
    const pages = late.help().allPages(info.name, info);
    if (format === 'markdown') return markdown(pages);
    return manPage(pages, root.program.config.version ? programVersion(program) : undefined);
  });
}
