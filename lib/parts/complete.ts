import { answerBash } from '../complete/bash.js';
import { offerFor } from '../complete/candidates.js';
import { answerLine, isUnfinished } from '../complete/offer.js';
import type { Offer } from '../complete/offer.js';
import { isCommandName, QUERY, scriptFor, SHELLS } from '../complete/scripts.js';
import { UsageError } from '../errors.js';
import type { Command } from '../model/command.js';
import { Line } from '../parse/scan.js';
import type { Run } from '../run/run.js';
import { perform } from '../steps.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';

const answer = ({ lead, suggestions, paths }: Offer): string[] => [
  ...(lead ? [answerLine('lead', lead)] : []),
  ...(paths ? [answerLine(paths)] : []),
  ...suggestions.map(({ value, description }) =>
    answerLine(isUnfinished(value) ? 'start' : 'word', ...[value, description].filter(Boolean)),
  ),
];

async function script(root: Command, shell: string): Promise<string> {
  const parameter = '--completion';
  if (!SHELLS.includes(shell)) {
    const suggestion = nearest(shell, SHELLS);
    const message = `${parameter} must be one of ${SHELLS.join(', ')}, not ${quote(shell)}`;
    const facts = { code: 'invalid-value', parameter, word: shell, suggestion } as const;
    throw new UsageError(message + didYouMean(suggestion), facts);
  }
  const { name } = root.program;
  if (!isCommandName(name)) {
    const message = `a shell cannot complete ${quote(name)}, which is not the name of one command`;
    throw new UsageError(message, { parameter });
  }
  // Otherwise every Tab would run the command that has taken the option.
  const trial = new Line([QUERY]);
  await perform(trial.scan(root));
  if (trial.asked.has('completion')) return scriptFor(shell, name);
  throw new UsageError(`${name} has its own ${parameter}, so there is no script`, { parameter });
}

/** Prints a shell's script, or answers the question that such a script asks. */
export async function complete({ root, words, host }: Run, value: string): Promise<void> {
  const [first, ...rest] = words;
  const offer = (typed: readonly string[]): Promise<Offer> => offerFor(root, typed, host.variables);
  let lines: string[];
  if (first === QUERY) lines = answer(await offer(rest));
  else if (first === `${QUERY}-bash`) lines = await answerBash(rest, offer);
  else lines = [await script(root, value)];
  if (lines.length > 0) host.stdout(lines.join('\n'));
}
