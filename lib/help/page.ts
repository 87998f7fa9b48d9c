// One command's help as data. Text, Markdown and roff are three ways to lay it out.
import type { CommandInfo, ParamInfo, ValueInfo } from '../info.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { commandLineName } from '../text/case.js';
import { summaryOf } from '../text/quote.js';

export interface Row {
  /** An argument, an option's spellings, or a command's names. */
  term: string;
  /** What follows an option's spellings, such as `=<number>`. */
  value: string;
  text: string;
}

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
  epilog: string;
}

type Note = string | false | undefined;

const takesValue = ({ type, holds }: ParamInfo): boolean =>
  holds !== undefined || VALUE_TYPES[type].placeholder !== false;

/** A numeric enum is typed by its members' names, and so is no number to the user. */
const itemName = ({ type, choices }: ValueInfo): string =>
  type === 'number' && choices?.some((text) => Number.isNaN(Number(text)))
    ? 'value'
    : VALUE_TYPES[type].placeholder || type;

/** A few words beside a type are plainest in the placeholder: `<number|auto>`. */
function inlineWords(param: ParamInfo): string[] {
  const { spellings, metavar, holds, items, patterns, words = [] } = param;
  const isPlainOption = spellings.length > 0 && !metavar && !holds && !items && !patterns;
  return isPlainOption && words.length <= 2 ? words : [];
}

function placeholder(option: ParamInfo): string {
  if (!takesValue(option)) return '';
  const { items, metavar, bare } = option;
  const name =
    metavar ??
    (option.holds === 'record'
      ? `key=${itemName(option)}`
      : [itemName(option), ...inlineWords(option)].join('|'));
  const words =
    items && !metavar ? items.map((item) => `<${itemName(item)}>`).join(' ') : `<${name}>`;
  if (bare?.includes(true)) return `[=${words}]`;
  return option.variadic ? ` ${words}...` : `${items ? ' ' : '='}${words}`;
}

function argumentTerm(param: ParamInfo): string {
  const { name, metavar = commandLineName(name), holds, items, required } = param;
  const term = holds
    ? `${metavar}...`
    : (items?.map((_, index) => `${metavar}${index + 1}`).join(' ') ?? metavar);
  return required ? term : `[${term}]`;
}

function defaultNote(param: ParamInfo): string | undefined {
  const { default: given, type, spellings, bare } = param;
  if (given === undefined) return undefined;
  // The form in which a flag is shown says what its default is.
  const isFlag = spellings.length > 0 && !takesValue(param);
  const isImplied =
    type === 'count' ? given === '0' : !param.documented || given === 'true' || given === 'false';
  if (isFlag && isImplied) return undefined;
  const plain =
    param.documented ||
    ['number', 'bigint', 'boolean'].includes(VALUE_TYPES[type].runtimeType) ||
    bare?.map(String).includes(String(given));
  const values = [given].flat().map((text) => (plain ? text : JSON.stringify(text)));
  return `default: ${values.join(', ')}`;
}

function boundsNote({ min, max }: ParamInfo): string | undefined {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return min === undefined ? max && `at most ${max}` : `at least ${min}`;
}

const deprecation = (deprecated: boolean | string | undefined): string | undefined =>
  deprecated ? `deprecated${deprecated === true ? '' : `: ${deprecated}`}` : undefined;

const choiceText = (text: string): string => (/^[^\s,]+$/.test(text) ? text : JSON.stringify(text));

/** What a word may be, where a placeholder does not say it. */
function valueNotes(value: ValueInfo, typeUnseen: boolean, negated: string[] = []): Note[] {
  const { type, choices, words = [], patterns = [] } = value;
  const others = [...(type === 'string' ? [] : patterns), ...words.map(choiceText), ...negated];
  return [
    typeUnseen && type !== 'string' && !choices && type,
    choices && `choices: ${choices.map(choiceText).join(', ')}`,
    type === 'string' && patterns.length > 0 && `form: ${patterns.join(', ')}`,
    others.length > 0 && `or ${others.join(', ')}`,
  ];
}

function notesOf(param: ParamInfo): Note[] {
  const { type, holds, separator, items } = param;
  const isOption = param.spellings.length > 0;
  const typeUnseen = !isOption || (param.metavar !== undefined && takesValue(param));
  const negated = param.bare?.includes(false) ? [`--no-${param.name}`] : [];
  const [typeNote, ...others] = valueNotes(
    inlineWords(param).length > 0 ? { ...param, words: [] } : param,
    typeUnseen && !items,
    negated,
  );
  const itemNotes = items?.map((item) => valueNotes(item, typeUnseen).filter(Boolean).join(' '));
  return [
    typeNote,
    isOption && param.required && 'required',
    param.condition,
    itemNotes?.some(Boolean) &&
      itemNotes.map((note, index) => note || itemName(items![index]!)).join('; '),
    ...others,
    boundsNote(param),
    param.nonEmpty && 'not empty',
    separator !== undefined && `separated by ${JSON.stringify(separator)}`,
    isOption && (holds || type === 'count') && !param.variadic && !param.once && 'repeatable',
    param.once && 'only once',
    param.requires && `needs ${param.requires.join(', ')}`,
    param.conflicts && `not with ${param.conflicts.join(', ')}`,
    defaultNote(param),
    param.env && `env: ${param.env}`,
    deprecation(param.deprecated),
  ];
}

function withNotes(description: string | undefined, notes: Note[]): string {
  const noted = notes
    .filter(Boolean)
    .map((note) => `(${note})`)
    .join(' ');
  // Notes would run into a list or an indented line, and would hide after a long text.
  const gap = description?.includes('\n') ? '\n' : ' ';
  return [description, noted].filter(Boolean).join(gap);
}

function paramRow(param: ParamInfo): Row {
  const text = withNotes(param.description, notesOf(param));
  if (param.spellings.length === 0) return { term: argumentTerm(param), value: '', text };
  return { term: param.spellings.join(', '), value: placeholder(param), text };
}

const commandRow = ({ name, aliases, description, deprecated }: CommandInfo): Row => ({
  term: [name, ...aliases].join(', '),
  value: '',
  text: withNotes(summaryOf(description), [deprecation(deprecated)]),
});

function usageOf(name: string, info: CommandInfo): string[] {
  if (info.usage !== undefined) return info.usage.replace(/^usage:\s*/i, '').split('\n');
  const shown = info.options.filter((option) => !option.hidden);
  const optional = info.collects || shown.some((option) => !option.required) ? ['[options]'] : [];
  const required = shown
    .filter((option) => option.required)
    .map(
      (option) =>
        option.spellings.find((each) => each.endsWith(`-${option.name}`)) + placeholder(option),
    );
  const args = info.arguments.filter((each) => !each.hidden || each.required).map(argumentTerm);
  const direct = info.runnable ? [[name, ...optional, ...required, ...args]] : [];
  const chosen = info.commands.length > 0 ? [[name, ...optional, 'command']] : [];
  const lines = [...direct, ...chosen];
  return (lines.length > 0 ? lines : [[name]]).map((words) => words.join(' '));
}

/** Rows under their headings. `first` leads, and the others stand in the order of their first row. */
function sectionsOf(first: string, rows: [title: string, row: Row][]): Section[] {
  const titles = new Map<string, Row[]>([[first, []]]);
  for (const [title, row] of rows) {
    const key = title.replace(/:$/, '');
    if (!titles.has(key)) titles.set(key, []);
    titles.get(key)!.push(row);
  }
  return [...titles].map(([title, under]) => ({ title, rows: under }));
}

const commandSections = ({ commands }: CommandInfo): Section[] =>
  sectionsOf(
    'commands',
    commands
      .filter(({ hidden }) => !hidden)
      .map((each) => [each.group ?? 'commands', commandRow(each)]),
  );

function optionSections({ options, commands }: CommandInfo): Section[] {
  const titleOf = ({ group, global }: ParamInfo): string =>
    group ?? (global && commands.length === 0 ? 'global options' : 'options');
  return sectionsOf(
    'options',
    options.filter(({ hidden }) => !hidden).map((each) => [titleOf(each), paramRow(each)]),
  );
}

/** `program` is the name of the whole program. */
export function pageFor(program: string, info: CommandInfo): Page {
  const name = [program, ...info.path].join(' ');
  const sections = [
    ...commandSections(info),
    { title: 'args', rows: info.arguments.filter(({ hidden }) => !hidden).map(paramRow) },
    ...optionSections(info),
  ];
  const aliases = info.aliases.length > 0 && `aliases: ${info.aliases.join(', ')}`;
  const notes = withNotes(undefined, [aliases, deprecation(info.deprecated)]);
  return {
    name,
    usage: usageOf(name, info),
    description: [info.description?.trim(), notes].filter(Boolean).join('\n\n'),
    sections: sections.filter(({ rows }) => rows.length > 0),
    examples: info.examples,
    epilog: info.epilog ?? '',
  };
}
