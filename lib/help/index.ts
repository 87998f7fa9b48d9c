// Renders `--help`, `--help=NAME`, `--help=all` and usage errors.
import type { UsageError } from '../errors.js';
import type { CommandInfo } from '../info.js';
import type { Command } from '../model/commands/command.js';
import { walkCommands } from '../model/commands/walk.js';
import type { CommandLine } from '../parse/scan.js';
import { dashed } from '../text/case.js';
import { describeCommand, pageOwner } from './describe.js';
import { allPages, pageFor, type Page } from './page.js';
import type { Verbosity } from './prose.js';
import { highlightedError, helpText, usageHint, type Terminal } from './text.js';
import { topicPage } from './topic.js';

/** A longer page is replaced by its brief form. */
const MAX_LINES = 60;

const infoFor = (command: Command): CommandInfo => describeCommand(pageOwner(command), false);

/** `--help`, or `-h` if the program has taken that name. */
function helpOption({ scope }: Command): string | undefined {
  const name = scope.builtins.find(({ key }) => key === 'help')?.names[0];
  return name && dashed(name);
}

/** Help and errors obey the program's own `--no-color` or `--color=never`. */
function terminalFor({ inputs }: CommandLine, terminal: Terminal): Terminal {
  const isPlain = [...inputs].some(([{ names }, { values }]) =>
    names.some((name) =>
      /^(?:colou?rs?=(?:false|never|none|no|off|0)|no-colou?rs?=true)$/i.test(
        `${name}=${values.at(-1)}`,
      ),
    ),
  );
  return isPlain ? { ...terminal, colour: false } : terminal;
}

/** The page that `--help` shows. It is shortened only if there is a way to ask for the rest. */
function usualHelp(command: Command, terminal: Terminal): string {
  const [info, option] = [infoFor(command), helpOption(command)];
  const full = pageFor(command.program.name, info);
  if (!option) return helpText(full, terminal);
  const content = ({ description, sections }: Page): string =>
    JSON.stringify([description, sections]);
  const text = (verbosity: Verbosity): string => {
    const page = pageFor(command.program.name, info, verbosity);
    const hint = `This page is shortened. ${option}=NAME shows one option, ${option}=all everything.`;
    if (content(page) !== content(full)) page.hints.push(hint);
    return helpText(page, terminal);
  };
  const usual = text('usual');
  return usual.split('\n').length > MAX_LINES ? text('brief') : usual;
}

/** A broken command shows its error in place of its page, so that the others still appear. */
async function allHelp(command: Command, terminal: Terminal): Promise<string> {
  const found: (Command | Error)[] = [];
  await walkCommands(pageOwner(command), {
    skips: (each) => !command.lineage.includes(each) && each.details.hidden === true,
    // Reading the scope is what finds a mistake.
    visit: (each) => each.scope && each.children && each === pageOwner(each) && found.push(each),
    onError: (error) => found.push(error),
  });
  const texts = found.map((each) =>
    each instanceof Error
      ? highlightedError(each.message, {}, terminal)
      : helpText(pageFor(each.program.name, infoFor(each)), terminal),
  );
  return texts.join('\n\n\n');
}

/** Returns a promise only for `--help=all`, which loads lazy commands. */
export function help(line: CommandLine, output: Terminal): string | Promise<string> {
  const { command } = line;
  const topic = line.builtins.get('help');
  const terminal = terminalFor(line, output);
  if (typeof topic !== 'string') return usualHelp(command, terminal);
  if (topic === 'all') return allHelp(command, terminal);
  return helpText(topicPage(infoFor(command), topic), terminal);
}

/** Formats a usage error. The whole help follows it only if the command was given nothing at all. */
export function usageErrorText(
  error: UsageError,
  message: string,
  line: CommandLine,
  output: Terminal,
): string {
  const { command, inputs, undeclared, builtins } = line;
  const terminal = terminalFor(line, output);
  const head = `${highlightedError(message, error, terminal)}\n\n`;
  const count = line.arguments.length + inputs.size + undeclared.size + builtins.size;
  if (count === 0 && !line.error) return head + usualHelp(command, terminal);
  const page = pageFor(command.program.name, infoFor(command));
  // A group with a default command has two usage lines, and the second is for choosing a command.
  const isAboutCommand =
    error.code === 'unknown-command' && pageOwner(command).details.usage === undefined;
  const usage = isAboutCommand ? page.usage.slice(-1) : page.usage.slice(0, 1);
  return head + usageHint({ ...page, usage }, helpOption(command), terminal);
}

export { allPages, describeCommand };
