// The commands and options that a word could be the start of.
import type { Command } from '../model/commands/command.js';
import { toList } from '../model/params/check-details.js';
import { globalOrSelf, isNegatable, type Param, spellingsOf } from '../model/params/param.js';
import type { CommandLine } from '../parse/scan.js';
import { dashed, isSingleCharacter } from '../text/case.js';
import { suggestion, type Suggestion } from './offer.js';
import { fitsNoUnionMember } from './unions.js';

function startsLike({ program }: Command, entered: string): (name: string) => boolean {
  const ignoresCase = program.config.ignoreCase && !/^-[^-]/.test(entered);
  return (name) =>
    ignoresCase ? name.toLowerCase().startsWith(entered.toLowerCase()) : name.startsWith(entered);
}

/** Suggests each matching command once: by its name, or else by an alias. */
export function commandsFor(group: Command, entered: string): Suggestion[] {
  return group.children.flatMap(({ name, details }) => {
    const found = [name, ...toList(details.aliases)].find(startsLike(group, entered));
    return found === undefined || details.hidden ? [] : suggestion(found, details.description);
  });
}

/** Whether giving this option now would be an error. */
function isRuledOut(param: Param, line: CommandLine): boolean {
  const { command, inputs } = line;
  const { scope } = command;
  const conflictsOf = (of: Param): (Param | undefined)[] =>
    toList(of.details.conflicts).map((name) => scope.optionNamed(name));
  const isSet = (other: Param | undefined): boolean => {
    const last = other && inputs.get(globalOrSelf(other))?.values.at(-1);
    return last !== undefined && last !== false;
  };
  return (
    (globalOrSelf(param).details.once === true && inputs.has(globalOrSelf(param))) ||
    (!param.builtin && fitsNoUnionMember(line, param)) ||
    conflictsOf(param).some(isSet) ||
    scope.declared.some((other) => isSet(other) && conflictsOf(other).includes(globalOrSelf(param)))
  );
}

/** Offers the spellings shown in help, and a flag's opposite once the user starts to enter it. */
export function optionsFor(line: CommandLine, entered: string): Suggestion[] {
  const { scope } = line.command;
  const options = [...scope.declared, ...scope.argumentFlags.values(), ...scope.builtins].filter(
    (param) =>
      !param.details.hidden && !globalOrSelf(param).details.hidden && !isRuledOut(param, line),
  );
  const matching = (spell: (param: Param) => string[]): Suggestion[] =>
    options.flatMap((param) =>
      spell(param)
        .filter(startsLike(line.command, entered))
        .map((spelling) => suggestion(spelling, param.details.description)),
    );
  const bothForms = (param: Param): string[] => {
    const negatable = isNegatable(param) && param.type !== 'count';
    const negated = param.names
      .filter((name) => negatable && !isSingleCharacter(name) && !name.startsWith('no-'))
      .filter((name) => scope.find(`no-${name}`)?.negated)
      .map((name) => `--no-${name}`);
    return [...spellingsOf(param), ...param.names.map(dashed), ...negated];
  };
  const shown = matching(spellingsOf);
  return shown.length > 0 && !/^--no/i.test(entered) ? shown : matching(bothForms);
}
