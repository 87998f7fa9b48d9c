// One command's help as data. Text, Markdown and roff are three ways to lay it out.
import type { CommandInfo, ObjectInfo, ParamInfo } from '../info.js';
import { envNameFor } from '../model/build/names.js';
import { dashed } from '../text/case.js';
import { abridge, clip, firstParagraph, withoutFences, type Verbosity } from './prose.js';
import {
  argumentTerms,
  commandRow,
  deprecationNote,
  makeRow,
  paramRow,
  placeholder,
  type Row,
} from './rows.js';

export interface Section {
  title: string;
  rows: Row[];
}

export interface Page {
  /** The words that run this command. */
  name: string;
  usage: string[];
  description: string;
  sections: Section[];
  examples: string[];
  /** Sentences that fncli adds, such as how options map to environment variables. */
  hints: string[];
  epilog: string;
}

/** A brief page cuts an object's description, so that its row takes about two lines. */
const OBJECT_DESCRIPTION = 66;

type TitledRow = [title: string, row: Row];

const visible = <T extends { hidden?: boolean }>(all: T[]): T[] =>
  all.filter(({ hidden }) => !hidden);

export const isInside = (object: string, name: string): boolean => name.startsWith(`${object}.`);

function usageOf(name: string, info: CommandInfo): string[] {
  if (info.usage !== undefined) return info.usage.replace(/^usage:\s*/i, '').split('\n');
  const shown = visible(info.options);
  const optional = info.collects || shown.some((option) => !option.required) ? ['[options]'] : [];
  // The option named `--` takes the rest of the line, so it comes after the arguments.
  const last = shown.find((option) => option.name === '--');
  const rest = last ? [last.required ? `--${placeholder(last)}` : `[--${placeholder(last)}]`] : [];
  const required = shown
    .filter((option) => option.required && option !== last)
    .map(
      (option) =>
        option.spellings.find((each) => each.endsWith(`-${option.name}`)) + placeholder(option),
    );
  const direct = info.runnable
    ? [[name, ...optional, ...required, ...argumentTerms(info), ...rest]]
    : [];
  const chosen = info.commands.length > 0 ? [[name, ...optional, 'command']] : [];
  const lines = [...direct, ...chosen];
  return (lines.length > 0 ? lines : [[name]]).map((words) => words.join(' '));
}

/** Groups rows by heading. `first` comes first, and the others are in order of appearance. */
function sectionsOf(first: string, rows: TitledRow[]): Section[] {
  const titles = new Map<string, Row[]>([[first, []]]);
  for (const [title, row] of rows) {
    const key = title.replace(/:$/, '');
    if (!titles.has(key)) titles.set(key, []);
    titles.get(key)!.push(row);
  }
  return [...titles].flatMap(([title, group]) => (group.length > 0 ? { title, rows: group } : []));
}

/** An object that also takes a value, as `--minify` may, is described by that option's row. */
function objectRow(
  { name, description }: ObjectInfo,
  options: ParamInfo[],
  verbosity: Verbosity,
): Row {
  const text = options.some((each) => each.name === name && each.description)
    ? ''
    : clip(abridge(description, verbosity), verbosity === 'brief' ? OBJECT_DESCRIPTION : Infinity);
  const { length } = options.filter((each) => isInside(name, each.name));
  const count = verbosity === 'brief' && `${length} option${length === 1 ? '' : 's'}`;
  return makeRow(`--${name}.`, '*', text, [count]);
}

/**
 * An option's row, preceded by the row of each object whose first member it is. A brief page leaves
 * out optional members, which the outermost object's row replaces, and deprecated options.
 */
function optionRows(
  option: ParamInfo,
  all: ParamInfo[],
  objects: ObjectInfo[],
  verbosity: Verbosity,
): Row[] {
  const outer = objects.filter(({ name }) => isInside(name, option.name));
  const opened = (verbosity === 'brief' ? outer.slice(0, 1) : outer)
    .filter(({ name }) => all.find((each) => isInside(name, each.name)) === option)
    .map((object) => objectRow(object, all, verbosity))
    .filter(({ text }) => text);
  const isFolded =
    verbosity === 'brief' && !option.required && (outer.length > 0 || option.deprecated);
  return isFolded ? opened : [...opened, paramRow(option, verbosity)];
}

/** The sections of arguments and options. */
export function paramSections(info: CommandInfo, verbosity: Verbosity): Section[] {
  const { commands, objects = [] } = info;
  // For `lib?: Settings | false`, the comment describes `--lib.*`, and would mislead beside `--no-lib`.
  const options = visible(info.options).map((option) =>
    option.spellings[0] === `--no-${option.name}` &&
    !option.default &&
    objects.some(({ name }) => name === option.name)
      ? { ...option, description: undefined }
      : option,
  );
  const ownTitle = ({ group, global }: ParamInfo): string =>
    group ?? (global && commands.length === 0 ? 'global options' : 'options');
  const own = options.filter(({ builtin }) => !builtin);
  const hasGroups = own.some(({ group }) => group);
  const titles = new Set(own.map(ownTitle));
  const hasUngrouped = titles.has('options');
  // The built-in options come after the author's groups and global options.
  const lastTitle = hasGroups && hasUngrouped ? 'other options' : 'options';
  const builtinTitle = titles.has('global options') ? 'global options' : lastTitle;
  const rows = options.flatMap((option) =>
    optionRows(option, own, objects, verbosity).map((row): TitledRow => [
      option.builtin ? builtinTitle : ownTitle(option),
      row,
    ]),
  );
  const args = visible(info.arguments).map((each): TitledRow => [
    'args',
    paramRow(each, verbosity),
  ]);
  return [
    ...sectionsOf('args', args),
    ...sectionsOf(hasGroups && !hasUngrouped ? '' : 'options', rows),
  ];
}

/** `program` is the name of the whole program. */
export function pageFor(program: string, info: CommandInfo, verbosity: Verbosity = 'full'): Page {
  const name = [program, ...info.path].join(' ');
  const { envPrefix } = info;
  const followsPrefix = (option: ParamInfo): boolean =>
    envPrefix !== undefined && option.env === envNameFor(envPrefix, option.name);
  const prefixed = visible(info.options).filter(followsPrefix);
  // A name with a hyphen shows the pattern best.
  const example = prefixed.find((option) => option.name.includes('-')) ?? prefixed[0];
  const options = info.options.map((each) =>
    followsPrefix(each) ? { ...each, env: undefined } : each,
  );
  const sections = [
    ...sectionsOf(
      'commands',
      visible(info.commands).map((each) => [each.group ?? 'commands', commandRow(each, verbosity)]),
    ),
    ...paramSections({ ...info, options }, verbosity),
  ];
  const aliases = info.aliases.length > 0 && `aliases: ${info.aliases.join(', ')}`;
  const notes = makeRow('', '', '', [aliases, deprecationNote(info.deprecated, verbosity)]).text;
  const description = (verbosity === 'brief' ? firstParagraph : withoutFences)(
    info.description?.trim() ?? '',
  );
  const hints = [
    example &&
      `Environment variables set options too: ${example.env} sets ${dashed(example.name)}.`,
    info.completion &&
      info.commands.length > 0 &&
      `Run '${name} --completion install' to set up Tab completion.`,
  ];
  return {
    name,
    usage: usageOf(name, info),
    description: [description, notes].filter(Boolean).join('\n\n'),
    sections,
    examples: info.examples,
    hints: hints.filter((hint) => typeof hint === 'string'),
    epilog: withoutFences(info.epilog ?? ''),
  };
}

/** The full pages of a command and of every visible command below it. */
export const allPages = (program: string, info: CommandInfo): Page[] => [
  pageFor(program, info),
  ...visible(info.commands).flatMap((each) => allPages(program, each)),
];
