// What could come next on a command line. The scanner that parses says where the line has got to.
import type { Command } from '../model/commands/command.js';
import { isFlag, sourceOf, wordCount } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { shareOut } from '../parse/arguments.js';
import { fromVariable } from '../parse/gather.js';
import type { Variables } from '../parse/gather.js';
import { Line } from '../parse/scan.js';
import { looksLikeOption, mentionsIn } from '../parse/words.js';
import { perform } from '../util/steps.js';
import { leavesNoArm } from './arms.js';
import { commandsFor, optionsFor } from './names.js';
import { NOTHING } from './offer.js';
import type { Offer, Suggestion } from './offer.js';
import { pathsFrom } from './paths.js';
import { SHELLS } from './scripts.js';
import { valuesSoFar } from './so-far.js';
import { canBeTyped, suggestion, valuesFor } from './values.js';

const only = (suggestions: Suggestion[]): Offer => ({ lead: '', suggestions });

async function optionValues(line: Line, option: Param, typed: string, index = 0): Promise<Offer> {
  if (option.builtin && option.key === 'completion') {
    return only(SHELLS.filter((name) => name.startsWith(typed)).map((name) => suggestion(name)));
  }
  // A command may narrow the values of a global option.
  const narrowed = line.command.scope.declared.findLast(
    (each) => sourceOf(each) === option && (each.choices || each.details.complete),
  );
  const counts = shareOut(line.command.form?.arguments ?? [], line.arguments.length, () => false);
  const offer = await valuesFor(narrowed ?? option, typed, index, () => valuesSoFar(line, counts));
  const suggestions = offer.suggestions.filter(
    ({ value }) => !option.choices || !leavesNoArm(line, option, value),
  );
  return { ...offer, suggestions };
}

/** For a word that starts like an option: its name, or the value that is joined to it. */
async function withinOption(line: Line, typed: string): Promise<Offer> {
  const last = typed === '-' ? undefined : mentionsIn(typed, line.command.scope).at(-1);
  if (last?.value === undefined) return only(optionsFor(line, typed));
  const { match, value } = last;
  if (!match || match.negated || (match.param.builtin && isFlag(match.param))) return NOTHING;
  const offer = await optionValues(line, match.param, value);
  return { ...offer, lead: typed.slice(0, typed.length - value.length) + offer.lead };
}

/** A parameter that the next argument could go to. */
interface Place {
  param: Param;
  /** Which of its words that would be. */
  index: number;
  /** How many words each parameter would then have. */
  counts: number[];
}

/** Where the next argument goes depends on how many more follow. */
function nextArguments({ command, arguments: earlier }: Line, variables: Variables): Place[] {
  const params = command.form?.arguments ?? [];
  const found = new Map<Param, Place>();
  const most = params.reduce((sum, param) => sum + wordCount(param), 0);
  const isGiven = (param: Param): boolean => fromVariable(param, variables) !== undefined;
  for (let more = 1; more <= most; more++) {
    let index = earlier.length;
    const counts = shareOut(params, earlier.length + more, isGiven);
    params.forEach((param, at) => {
      if (index >= 0 && index < counts[at]! && !found.has(param))
        found.set(param, { param, index, counts });
      index -= counts[at]!;
    });
  }
  return params.flatMap((param) => (!param.details.hidden && found.get(param)) || []);
}

/** A shell offers words or paths, not both. Words win, and files include directories. */
async function argumentValues(line: Line, places: Place[], typed: string): Promise<Offer> {
  const offers = await Promise.all(
    places.map(({ param, index, counts }) =>
      valuesFor(param, typed, index, () => valuesSoFar(line, counts)),
    ),
  );
  const worded = offers.filter(({ suggestions }) => suggestions.length > 0);
  if (worded.length > 1) return only(worded.flatMap(whole));
  const paths = (kind: Offer['paths']): Offer | undefined =>
    offers.find((offer) => offer.paths === kind);
  return worded[0] ?? paths('file') ?? paths('directory') ?? NOTHING;
}

const whole = ({ lead, suggestions }: Offer): Suggestion[] =>
  suggestions.map((each) => ({ ...each, value: lead + each.value }));

/** After an option whose value may be left out, the choices that it would take as the next word. */
function optionalValues(line: Line, previous: string, typed: string): Suggestion[] {
  const { scope } = line.command;
  if (line.literal || !looksLikeOption(previous, scope)) return [];
  const { match, value } = mentionsIn(previous, scope).at(-1)!;
  if (!match?.param.bare?.includes(true) || match.negated || value !== undefined) return [];
  return (match.param.choices ?? [])
    .filter((choice) => typeof choice.value !== 'boolean' && choice.text.startsWith(typed))
    .map(({ text }) => suggestion(text));
}

async function offerAt(line: Line, words: readonly string[], variables: Variables): Promise<Offer> {
  const typed = words.at(-1) ?? '';
  const { open, command: reached } = line;
  if (line.error?.code === 'unknown-command') return NOTHING;
  // A group's `default` takes what the group does not, so both have a say.
  const wantsHelp = line.asked.has('help');
  if (!wantsHelp) await perform(line.fallBack());
  const { command, literal } = line;
  if (open?.needsValue) return optionValues(line, open.param, typed, open.index);
  if (!literal && (typed === '-' || looksLikeOption(typed, command.scope))) {
    return withinOption(line, typed);
  }
  const groups = command.lineage.slice(reached.lineage.length - 1).filter(({ fn }) => !fn);
  const commands = groups.flatMap((group) => commandsFor(group, typed));
  const params = open ? [] : nextArguments(line, variables);
  const values = await (open
    ? optionValues(line, open.param, typed)
    : argumentValues(line, params, typed));
  const optional = optionalValues(line, words.at(-2) ?? '', typed);
  // Before anything is typed, a value that may be left out must not hide the files.
  const others = [...(values.paths && !typed ? [] : optional), ...commands];
  if (others.length > 0) return only([...others, ...whole(values)]);
  const onlyOptions = typed === '' && !literal && !open && params.length === 0;
  return onlyOptions ? only(optionsFor(line, '--')) : values;
}

/** The last of `words` is the one at the cursor, as far as it has been typed. */
export async function offerFor(
  root: Command,
  words: readonly string[],
  variables: Variables,
): Promise<Offer> {
  const line = new Line(words.slice(0, -1));
  await perform(line.scan(root));
  const offer = await offerAt(line, words, variables);
  if (offer.lead && !canBeTyped(offer.lead)) return NOTHING;
  const path = (words.at(-1) ?? '').slice(offer.lead.length);
  // bash and fish would take what follows such a sign for the whole path.
  if (offer.paths && /^(?![~$]).*[:=]/.test(path)) {
    return { lead: offer.lead, suggestions: pathsFrom(path, offer.paths) };
  }
  const unique = new Map<string, Suggestion>();
  for (const each of offer.suggestions) {
    if (canBeTyped(each.value) && !unique.get(each.value)?.description)
      unique.set(each.value, each);
  }
  return { ...offer, suggestions: [...unique.values()] };
}
