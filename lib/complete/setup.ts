// Prints or installs a shell's script: `--completion SHELL`, `--completion install`, and the
// `completions` command of the earlier package named fncli.
import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import { CommandLine } from '../parse/scan.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { runSteps } from '../util/steps.js';
import { currentShell, install } from './install.js';
import { isCommandName, QUERY, scriptFor, SHELLS, type Shell } from './scripts.js';

const parameter = '--completion';

const SHELL_BY_EXECUTABLE = new Map<string, Shell>([
  ['nu', 'nushell'],
  ['pwsh', 'powershell'],
]);

function oneOf<T extends string>(allowed: readonly T[], word: string, what: string): T {
  if (allowed.includes(word as T)) return word as T;
  const suggestion = SHELL_BY_EXECUTABLE.get(word) ?? nearest(word, allowed);
  const message = `${what} must be one of ${allowed.join(', ')}, not ${quote(word)}`;
  const facts = { code: 'invalid-value', parameter, word, suggestion } as const;
  throw new UsageError(message + didYouMean(suggestion), facts);
}

/** The shell that a word names, or else the user's own. `example` is the command line so far. */
function chooseShell(word: string | undefined, example: string): Shell {
  if (word !== undefined) return oneOf(SHELLS, word, 'the shell');
  const current = currentShell() ?? '';
  const shell = SHELL_BY_EXECUTABLE.get(current) ?? SHELLS.find((each) => each === current);
  if (shell) return shell;
  const why = current ? `there is no script for ${quote(current)}` : 'SHELL is not set';
  throw new UsageError(`${why}. Write ${example} and one of ${SHELLS.join(', ')}`, { parameter });
}

/** The name of the command that the shell is to complete. */
async function commandName(root: Command): Promise<string> {
  const { completions } = root.program.config;
  const name = (typeof completions === 'object' && completions.name) || root.program.name;
  if (!isCommandName(name)) {
    const message = `a shell cannot complete ${quote(name)}, which is not the name of one command`;
    throw new UsageError(message, { parameter });
  }
  // If the program declared its own --completion, every Tab would run its command.
  const trial = new CommandLine([QUERY]);
  await runSteps(trial.scan(root));
  if (trial.builtins.has('completion')) return name;
  throw new UsageError(`${name} has its own ${parameter}, so there is no script`, { parameter });
}

/** `value` is the value of `--completion`. It is undefined for the `completions` command. */
export async function setUp(
  root: Command,
  words: readonly string[],
  value: string | undefined,
): Promise<string[]> {
  const after = (word: RegExp): string[] =>
    words.slice(words.findIndex((each) => word.test(each)) + 1);
  let [action, shellName] = after(/^completions$/);
  if (value === 'install') [action, shellName] = [value, after(/^(?:--completion=)?install$/)[0]];
  else if (value !== undefined)
    [action, shellName] = ['script', oneOf([...SHELLS, 'install'], value, parameter)];
  if (action !== 'install' && action !== 'script')
    throw new UsageError('write completions install [shell], or completions script [shell]');
  const shell = chooseShell(shellName, `${value ? parameter : 'completions'} ${action}`);
  const name = await commandName(root);
  const script = scriptFor(shell, name);
  return action === 'install' ? install(shell, name, script) : [script];
}
