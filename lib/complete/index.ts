import { UsageError } from '../errors.js';
import type { Command } from '../model/commands/command.js';
import type { ReadEnv } from '../parse/gather.js';
import { CommandLine } from '../parse/scan.js';
import { runSteps } from '../util/steps.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { answerBash } from './bash.js';
import { offerFor } from './candidates.js';
import { answerNushell } from './nushell.js';
import { answerLine, isUnfinished, type Offer } from './offer.js';
import { answerPowerShell } from './powershell.js';
import { isCommandName, QUERY, scriptFor, SHELLS } from './scripts.js';

const answer = ({ lead, suggestions, paths }: Offer): string[] => [
  ...(lead ? [answerLine('lead', lead)] : []),
  ...(paths ? [answerLine(paths)] : []),
  ...suggestions.map(({ value, description }) =>
    answerLine(isUnfinished(value) ? 'start' : 'word', ...[value, description].filter(Boolean)),
  ),
];

const SHELL_BY_EXECUTABLE = new Map([
  ['nu', 'nushell'],
  ['pwsh', 'powershell'],
]);

async function script(root: Command, shell: string): Promise<string> {
  const parameter = '--completion';
  if (!SHELLS.includes(shell)) {
    const suggestion = SHELL_BY_EXECUTABLE.get(shell) ?? nearest(shell, SHELLS);
    const message = `${parameter} must be one of ${SHELLS.join(', ')}, not ${quote(shell)}`;
    const facts = { code: 'invalid-value', parameter, word: shell, suggestion } as const;
    throw new UsageError(message + didYouMean(suggestion), facts);
  }
  const { name } = root.program;
  if (!isCommandName(name)) {
    const message = `a shell cannot complete ${quote(name)}, which is not the name of one command`;
    throw new UsageError(message, { parameter });
  }
  // If the program declared its own --completion, every Tab would run its command.
  const trial = new CommandLine([QUERY]);
  await runSteps(trial.scan(root));
  if (trial.builtins.has('completion')) return scriptFor(shell, name);
  throw new UsageError(`${name} has its own ${parameter}, so there is no script`, { parameter });
}

/** The lines of a shell's script, or of the answer to the question that such a script asks. */
export async function complete(
  root: Command,
  [first, ...rest]: readonly string[],
  value: string,
  readEnv: ReadEnv,
): Promise<string[]> {
  const offer = (entered: readonly string[]): Promise<Offer> => offerFor(root, entered, readEnv);
  if (first === QUERY) return answer(await offer(rest));
  if (first === `${QUERY}-nushell`) return answerNushell(rest, offer);
  if (first === `${QUERY}-powershell`) return answerPowerShell(rest, offer);
  return first === `${QUERY}-bash` ? answerBash(rest, offer) : [await script(root, value)];
}
