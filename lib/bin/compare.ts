// Compares the interfaces of a program's source and of its build.
import type { Command } from '../model/commands/command.js';
import type { Param } from '../model/params/param.js';
import { late } from '../run/late.js';
import { paramDetailsWhere } from '../tables/details.js';

/** The properties of each command, argument and option, keyed by its name in a message. */
export type InterfaceOutline = Record<string, Record<string, unknown>>;

const TAGS = paramDetailsWhere(({ tag }) => tag);

/** Help omits some tags, such as `@complete`, and whether the function receives `null`. */
function unlisted(param: Param | undefined, listed: object): object {
  const tags = TAGS.filter((name) => !(name in listed) && name !== 'alias');
  const entries = tags.map((name) => [name, param?.details[name]]);
  return { ...Object.fromEntries(entries), nullable: param?.nullable || undefined };
}

export function outlineInterface(commands: Command[]): InterfaceOutline {
  const outline: InterfaceOutline = {};
  const placeOf = (path: string[]): string => path.join(' ') || 'the program';
  for (const command of commands) {
    const { form, scope, path } = command;
    const info = late.help().describeCommand(command, false);
    const { name: _, arguments: args, options, commands: _children, ...own } = info;
    const place = placeOf(path);
    // A group comes before its default command, and has the description of both.
    outline[place] ??= own;
    for (const [index, each] of args.entries())
      outline[`${place}, argument ${index + 1}`] = {
        ...each,
        ...unlisted(form?.arguments[index], each),
      };
    for (const each of options) {
      const label = `, option ${each.spellings.at(-1)}`;
      const properties = { ...each, ...unlisted(scope.optionNamed(each.name), each) };
      const outer = path.map((_name, depth) => outline[placeOf(path.slice(0, depth)) + label]);
      // A global option is compared once, unless a command adds to it.
      const isRepeated = outer.some(
        (other) => JSON.stringify(other) === JSON.stringify(properties),
      );
      if (!each.builtin && !(each.global && isRepeated)) outline[place + label] = properties;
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
  const isInBoth = (place: string): boolean => place in before && place in after;
  return keysOf(before, after).flatMap((place) => {
    const [command = ''] = place.split(', ');
    if (command !== place && !isInBoth(command)) return [];
    if (!isInBoth(place)) return `${place}: it is only in ${place in before ? source : built}`;
    return keysOf(before[place]!, after[place]!).flatMap((name) => {
      const [one, other] = [before, after].map(
        (each) => JSON.stringify(each[place]![name]) ?? 'not set',
      );
      return one === other
        ? []
        : `${place}: ${name} is ${one} in ${source}, and ${other} in ${built}`;
    });
  });
}
