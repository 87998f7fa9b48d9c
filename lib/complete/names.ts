// The commands and options that a word could be the start of.
import { listed } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { isFlag, sourceOf, spellingsOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import type { Line } from '../parse/scan.js';
import { dashed, isLetter } from '../text/case.js';
import { fitsNoUnionMember } from './arms.js';
import type { Suggestion } from './offer.js';
import { suggestion } from './values.js';

function startsLike({ program }: Command, entered: string): (name: string) => boolean {
  const folds = program.config.ignoreCase && !/^-[^-]/.test(entered);
  return (name) =>
    folds ? name.toLowerCase().startsWith(entered.toLowerCase()) : name.startsWith(entered);
}

/** Each command once: by its name, or else by an alias. */
export function commandsFor(group: Command, entered: string): Suggestion[] {
  return group.children.flatMap(({ name, details }) => {
    const found = [name, ...listed(details.aliases)].find(startsLike(group, entered));
    return found === undefined || details.hidden ? [] : suggestion(found, details.description);
  });
}

/** Whether giving this option now would be an error. */
function isRuledOut(param: Param, line: Line): boolean {
  const { command, given } = line;
  const { scope } = command;
  const conflictsOf = (of: Param): (Param | undefined)[] =>
    listed(of.details.conflicts).map((name) => scope.related(name));
  const isSet = (other: Param | undefined): boolean => {
    const last = other && given.get(sourceOf(other))?.values.at(-1);
    return last !== undefined && last !== false;
  };
  return (
    (sourceOf(param).details.once === true && given.has(sourceOf(param))) ||
    (!param.builtin && fitsNoUnionMember(line, param)) ||
    conflictsOf(param).some(isSet) ||
    scope.declared.some((other) => isSet(other) && conflictsOf(other).includes(sourceOf(param)))
  );
}

/** Offers the spellings shown in help, and a flag's opposite once the user starts to enter it. */
export function optionsFor(line: Line, entered: string): Suggestion[] {
  const { scope } = line.command;
  const options = [...scope.declared, ...scope.builtins].filter(
    (param) => !param.details.hidden && !sourceOf(param).details.hidden && !isRuledOut(param, line),
  );
  const matching = (spell: (param: Param) => string[]): Suggestion[] =>
    options.flatMap((param) =>
      spell(param)
        .filter(startsLike(line.command, entered))
        .map((spelling) => suggestion(spelling, param.details.description)),
    );
  const bothForms = (param: Param): string[] => {
    const negatable =
      (isFlag(param) && !param.builtin && param.type === 'boolean') || param.bare?.includes(false);
    const negated = param.names
      .filter((name) => negatable && !isLetter(name) && !name.startsWith('no-'))
      .filter((name) => scope.find(`no-${name}`)?.negated)
      .map((name) => `--no-${name}`);
    return [...spellingsOf(param), ...param.names.map(dashed), ...negated];
  };
  const shown = matching(spellingsOf);
  return shown.length > 0 && !/^--no/i.test(entered) ? shown : matching(bothForms);
}
