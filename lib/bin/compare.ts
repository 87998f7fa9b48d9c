// Compares the interfaces of a program's source and of its build.
import type { Command } from '../model/commands/command.js';
import type { Param } from '../model/params/param.js';
import { late } from '../run/late.js';
import { paramDetailsWhere } from '../tables/details.js';

/** The properties of each command, argument and option, keyed by its name in a message. */
export type InterfaceOutline = Record<string, Record<string, unknown>>;

const TAGS = paramDetailsWhere(({ tag }) => tag);

/** Help omits some tags, such as `@complete`, and whether the function receives `null`. */
function detailsNotInHelp(param: Param | undefined, listed: object): object {
  const tags = TAGS.filter((name) => !(name in listed) && name !== 'alias');
  const entries = tags.map((name) => [name, param?.details[name]]);
  return { ...Object.fromEntries(entries), nullable: param?.nullable || undefined };
}

export function outlineInterface(commands: Command[]): InterfaceOutline {
  const outline: InterfaceOutline = {};
  const commandName = (path: string[]): string => path.join(' ') || 'the program';
  for (const command of commands) {
    const { form, scope, path } = command;
    const info = late.help().describeCommand(command, false);
    const { name: _, arguments: args, options, commands: _children, ...own } = info;
    const subject = commandName(path);
    // A group comes before its default command, and has the description of both.
    outline[subject] ??= own;
    for (const [index, each] of args.entries())
      outline[`${subject}, argument ${index + 1}`] = {
        ...each,
        ...detailsNotInHelp(form?.arguments[index], each),
      };
    for (const each of options) {
      const label = `, option ${each.spellings.at(-1)}`;
      const properties = { ...each, ...detailsNotInHelp(scope.optionNamed(each.name), each) };
      const outer = path.map((_name, depth) => outline[commandName(path.slice(0, depth)) + label]);
      // A global option is compared once, unless a command adds to it.
      const isRepeated = outer.some(
        (other) => JSON.stringify(other) === JSON.stringify(properties),
      );
      if (!each.builtin && !(each.global && isRepeated)) outline[subject + label] = properties;
    }
  }
  return outline;
}

type NamedOutline = [file: string, outline: InterfaceOutline];

export function differences(
  [source, before]: NamedOutline,
  [built, after]: NamedOutline,
): string[] {
  const keysOf = (one: object, other: object): string[] => Object.keys({ ...one, ...other });
  const isInBoth = (subject: string): boolean => subject in before && subject in after;
  return keysOf(before, after).flatMap((subject) => {
    const [command = ''] = subject.split(', ');
    if (command !== subject && !isInBoth(command)) return [];
    if (!isInBoth(subject))
      return `${subject}: it is only in ${subject in before ? source : built}`;
    return keysOf(before[subject]!, after[subject]!).flatMap((name) => {
      const [one, other] = [before, after].map(
        (each) => JSON.stringify(each[subject]![name]) ?? 'not set',
      );
      return one === other
        ? []
        : `${subject}: ${name} is ${one} in ${source}, and ${other} in ${built}`;
    });
  });
}
