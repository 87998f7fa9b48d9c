import type { Command } from '../model/commands/command.js';
import type { ReadEnv } from '../parse/gather.js';
import { answerBash } from './bash.js';
import { offerFor } from './candidates.js';
import { answerNushell } from './nushell.js';
import { answerLine, isUnfinished, type Offer } from './offer.js';
import { answerPowerShell } from './powershell.js';
import { QUERY } from './scripts.js';
import { setUp } from './setup.js';

const answer = ({ lead, suggestions, paths }: Offer): string[] => [
  ...(lead ? [answerLine('lead', lead)] : []),
  ...(paths ? [answerLine(paths)] : []),
  ...suggestions.map(({ value, description }) =>
    answerLine(isUnfinished(value) ? 'start' : 'word', ...[value, description].filter(Boolean)),
  ),
];

/** Returns the lines to print: the answer to a script's query, or else the result of `setUp`. */
export async function complete(
  root: Command,
  words: readonly string[],
  value: string | undefined,
  readEnv: ReadEnv,
): Promise<string[]> {
  const [first, ...rest] = words;
  const offer = (entered: readonly string[]): Promise<Offer> => offerFor(root, entered, readEnv);
  if (first === QUERY) return answer(await offer(rest));
  if (first === `${QUERY}-nushell`) return answerNushell(rest, offer);
  if (first === `${QUERY}-powershell`) return answerPowerShell(rest, offer);
  return first === `${QUERY}-bash` ? answerBash(rest, offer) : setUp(root, words, value);
}
