// Finds what could come next on a command line, using the same scanner as the parser.
import type { Command } from '../model/commands/command.js';
import { isFlag, globalOrSelf, wordCount, type Param } from '../model/params/param.js';
import { distributeWords } from '../parse/arguments.js';
import { inputFromEnv, type ReadEnv } from '../parse/gather.js';
import { CommandLine } from '../parse/scan.js';
import { looksLikeOption, optionsInWord } from '../parse/words.js';
import { runSteps } from '../util/steps.js';
import { fitsNoUnionMember } from './unions.js';
import { commandsFor, optionsFor } from './names.js';
import { isInsertable, NO_OFFER, suggestion, type Offer, type Suggestion } from './offer.js';
import { pathsFrom } from './paths.js';
import { SHELLS } from './scripts.js';
import { valuesSoFar } from './earlier-values.js';
import { handlerFor } from './custom.js';
import { valuesFor } from './values.js';

const offerOf = (suggestions: Suggestion[]): Offer => ({ lead: '', suggestions });

async function optionValues(
  line: CommandLine,
  option: Param,
  entered: string,
  index = 0,
): Promise<Offer> {
  if (option.builtin && option.key === 'completion') {
    return offerOf(
      [...SHELLS, 'install']
        .filter((name) => name.startsWith(entered))
        .map((name) => suggestion(name)),
    );
  }
  // A command may narrow the values of a global option.
  const narrowed = line.command.scope.declared.findLast(
    (each) => globalOrSelf(each) === option && (each.choices || each.details.complete),
  );
  const counts = distributeWords(
    line.command.form?.arguments ?? [],
    line.arguments.length,
    () => false,
  );
  const offer = await valuesFor(
    narrowed ?? option,
    entered,
    index,
    () => valuesSoFar(line, counts),
    handlerFor(option, line.command.program.config),
  );
  const suggestions = offer.suggestions.filter(
    ({ value }) => !option.choices || !fitsNoUnionMember(line, option, value),
  );
  return { ...offer, suggestions };
}

/** For a word that starts like an option: its name, or the value that is joined to it. */
async function withinOption(line: CommandLine, entered: string): Promise<Offer> {
  const last = entered === '-' ? undefined : optionsInWord(entered, line.command.scope).at(-1);
  if (last?.value === undefined) return offerOf(optionsFor(line, entered));
  const { match, value } = last;
  if (!match || match.negated || (match.param.builtin && isFlag(match.param))) return NO_OFFER;
  const offer = await optionValues(line, match.param, value);
  return { ...offer, lead: entered.slice(0, entered.length - value.length) + offer.lead };
}

/** A parameter that the next argument could go to. */
interface ArgumentPosition {
  param: Param;
  /** The argument's index among that parameter's words. */
  index: number;
  /** How many words each parameter would then have. */
  counts: number[];
}

/** Where the next argument goes depends on how many more follow. */
function nextArguments(
  { command, arguments: earlier }: CommandLine,
  readEnv: ReadEnv,
): ArgumentPosition[] {
  const params = command.form?.arguments ?? [];
  const found = new Map<Param, ArgumentPosition>();
  const most = params.reduce((sum, param) => sum + wordCount(param), 0);
  const isGiven = (param: Param): boolean => inputFromEnv(param, readEnv) !== undefined;
  for (let more = 1; more <= most; more++) {
    let index = earlier.length;
    const counts = distributeWords(params, earlier.length + more, isGiven);
    params.forEach((param, at) => {
      if (index >= 0 && index < counts[at]! && !found.has(param))
        found.set(param, { param, index, counts });
      index -= counts[at]!;
    });
  }
  return params.flatMap((param) => (!param.details.hidden && found.get(param)) || []);
}

/** A shell offers words or paths, not both. Words are preferred, then files, then directories. */
async function argumentValues(
  line: CommandLine,
  places: ArgumentPosition[],
  entered: string,
): Promise<Offer> {
  const offers = await Promise.all(
    places.map(({ param, index, counts }) =>
      valuesFor(
        param,
        entered,
        index,
        () => valuesSoFar(line, counts),
        handlerFor(param, line.command.program.config),
      ),
    ),
  );
  const withSuggestions = offers.filter(({ suggestions }) => suggestions.length > 0);
  if (withSuggestions.length > 1) return offerOf(withSuggestions.flatMap(withLead));
  const paths = (kind: Offer['paths']): Offer | undefined =>
    offers.find((offer) => offer.paths === kind);
  return withSuggestions[0] ?? paths('file') ?? paths('directory') ?? NO_OFFER;
}

const withLead = ({ lead, suggestions }: Offer): Suggestion[] =>
  suggestions.map((each) => ({ ...each, value: lead + each.value }));

/** After an option whose value may be left out, the choices that it would take as the next word. */
function optionalValues(line: CommandLine, previous: string, entered: string): Suggestion[] {
  const { scope } = line.command;
  if (line.optionsEnded || !looksLikeOption(previous, scope)) return [];
  const { match, value } = optionsInWord(previous, scope).at(-1)!;
  if (!match?.param.bareValues?.includes(true) || match.negated || value !== undefined) return [];
  return (match.param.choices ?? [])
    .filter((choice) => typeof choice.value !== 'boolean' && choice.text.startsWith(entered))
    .map(({ text }) => suggestion(text));
}

async function offerAt(
  line: CommandLine,
  words: readonly string[],
  readEnv: ReadEnv,
): Promise<Offer> {
  const entered = words.at(-1) ?? '';
  const { pendingOption, command: reached } = line;
  if (line.error?.code === 'unknown-command') return NO_OFFER;
  // A group's `default` command receives what the group does not, so both make suggestions.
  const wantsHelp = line.builtins.has('help');
  if (!wantsHelp) await runSteps(line.enterDefault());
  const { command, optionsEnded } = line;
  if (pendingOption?.needsValue)
    return optionValues(line, pendingOption.param, entered, pendingOption.index);
  if (!optionsEnded && (entered === '-' || looksLikeOption(entered, command.scope))) {
    return withinOption(line, entered);
  }
  const groups = command.lineage.slice(reached.lineage.length - 1).filter(({ fn }) => !fn);
  const commands = groups.flatMap((group) => commandsFor(group, entered));
  const params = pendingOption ? [] : nextArguments(line, readEnv);
  const values = await (pendingOption
    ? optionValues(line, pendingOption.param, entered)
    : argumentValues(line, params, entered));
  const optional = optionalValues(line, words.at(-2) ?? '', entered);
  // Before anything is entered, a value that may be left out must not hide the files.
  const others = [...(values.paths && !entered ? [] : optional), ...commands];
  if (others.length > 0) return offerOf([...others, ...withLead(values)]);
  const onlyOptions = entered === '' && !optionsEnded && !pendingOption && params.length === 0;
  return onlyOptions ? offerOf(optionsFor(line, '--')) : values;
}

/** The last of `words` is the one at the cursor, and may be unfinished. */
export async function offerFor(
  root: Command,
  words: readonly string[],
  readEnv: ReadEnv,
): Promise<Offer> {
  const line = new CommandLine(words.slice(0, -1));
  await runSteps(line.scan(root));
  const offer = await offerAt(line, words, readEnv);
  if (offer.lead && !isInsertable(offer.lead)) return NO_OFFER;
  const path = (words.at(-1) ?? '').slice(offer.lead.length);
  // bash and fish would treat the part after a `:` or `=` as the whole path.
  if (offer.paths && /^(?![~$]).*[:=]/.test(path)) {
    return { lead: offer.lead, suggestions: pathsFrom(path, offer.paths) };
  }
  const unique = new Map<string, Suggestion>();
  for (const each of offer.suggestions) {
    if (isInsertable(each.value) && !unique.get(each.value)?.description)
      unique.set(each.value, each);
  }
  return { ...offer, suggestions: [...unique.values()] };
}
