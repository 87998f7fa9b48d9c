// What could come next on a command line. The scanner that parses says where the line has got to.
import type { Command } from '../model/command.js';
import { isFlag, sourceOf, wordCount } from '../model/param.js';
import type { Param } from '../model/param.js';
import { shareOut } from '../parse/arguments.js';
import { fromVariable } from '../parse/gather.js';
import type { Variables } from '../parse/gather.js';
import { Line } from '../parse/scan.js';
import { looksLikeOption, mentionsIn } from '../parse/words.js';
import { perform } from '../steps.js';
import { commandsFor, optionsFor } from './names.js';
import { NOTHING } from './offer.js';
import type { Offer, Suggestion } from './offer.js';
import { pathsFrom } from './paths.js';
import { SHELLS } from './scripts.js';
import { canBeTyped, suggestion, valuesFor } from './values.js';

const only = (suggestions: Suggestion[]): Offer => ({ lead: '', suggestions });

async function optionValues(
  { command }: Line,
  option: Param,
  typed: string,
  index = 0,
): Promise<Offer> {
  if (option.builtin && option.key === 'completion') {
    return only(SHELLS.filter((name) => name.startsWith(typed)).map((name) => suggestion(name)));
  }
  // A command may narrow the values of a global option.
  const narrowed = command.scope.declared.findLast(
    (each) => sourceOf(each) === option && (each.choices || each.details.complete),
  );
  return valuesFor(narrowed ?? option, typed, index);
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

/** The parameters that the next argument could go to, which depends on how many more follow. */
function nextArguments(
  { command, arguments: earlier }: Line,
  variables: Variables,
): [Param, index: number][] {
  const params = command.form?.arguments ?? [];
  const found = new Map<Param, number>();
  const most = params.reduce((sum, param) => sum + wordCount(param), 0);
  for (let more = 1; more <= most; more++) {
    let index = earlier.length;
    shareOut(
      params,
      earlier.length + more,
      (param) => fromVariable(param, variables) !== undefined,
    ).forEach((count, at) => {
      if (index >= 0 && index < count) found.set(params[at]!, index);
      index -= count;
    });
  }
  return params.flatMap((param) =>
    found.has(param) && !param.details.hidden ? [[param, found.get(param)!]] : [],
  );
}

/** A shell offers words or paths, not both. Words win, and files include directories. */
async function argumentValues(params: [Param, number][], typed: string): Promise<Offer> {
  const offers = await Promise.all(params.map(([param, index]) => valuesFor(param, typed, index)));
  const worded = offers.filter(({ suggestions }) => suggestions.length > 0);
  if (worded.length > 1) return only(worded.flatMap(whole));
  const paths = (kind: Offer['paths']): Offer | undefined =>
    offers.find((offer) => offer.paths === kind);
  return worded[0] ?? paths('file') ?? paths('directory') ?? NOTHING;
}

const whole = ({ lead, suggestions }: Offer): Suggestion[] =>
  suggestions.map((each) => ({ ...each, value: lead + each.value }));

async function offerAt(line: Line, typed: string, variables: Variables): Promise<Offer> {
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
    : argumentValues(params, typed));
  if (commands.length > 0) return only([...commands, ...whole(values)]);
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
  const offer = await offerAt(line, words.at(-1) ?? '', variables);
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
