// One command's help as data. Text, Markdown and roff are three ways to lay it out.
import type { CommandInfo, ParamInfo } from '../info.js';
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

const takesValue = ({ type, holds }: ParamInfo): boolean =>
  holds !== undefined || (type !== 'boolean' && type !== 'count');

function placeholder(option: ParamInfo): string {
  if (!takesValue(option)) return '';
  const item = option.type === 'string' ? 'value' : option.type;
  const name = option.metavar ?? (option.holds === 'record' ? `key=${item}` : item);
  return option.variadic ? ` <${name}>...` : `=<${name}>`;
}

function argumentTerm({ name, metavar = name, holds, required }: ParamInfo): string {
  const term = holds ? `${metavar}...` : metavar;
  return required ? term : `[${term}]`;
}

function defaultNote(param: ParamInfo): string | undefined {
  if (param.default === undefined) return undefined;
  const isFlag = param.spellings.length > 0 && !takesValue(param);
  if (isFlag && (param.type === 'boolean' || param.default === '0')) return undefined;
  const plain = ['number', 'integer', 'bigint', 'boolean', 'count'].includes(param.type);
  const texts = [param.default].flat().map((text) => (plain ? text : JSON.stringify(text)));
  return `default: ${texts.join(', ')}`;
}

function boundsNote({ min, max }: ParamInfo): string | undefined {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return min === undefined ? max && `at most ${max}` : `at least ${min}`;
}

const deprecation = (deprecated: boolean | string | undefined): string | undefined =>
  deprecated ? `deprecated${deprecated === true ? '' : `: ${deprecated}`}` : undefined;

const choiceText = (text: string): string => (/^[^\s,]+$/.test(text) ? text : JSON.stringify(text));

function notesOf(param: ParamInfo): (string | false | undefined)[] {
  const { type, holds, choices, separator } = param;
  const isOption = param.spellings.length > 0;
  const typeUnseen = isOption ? param.metavar && takesValue(param) : true;
  return [
    typeUnseen && type !== 'string' && !choices && type,
    isOption && param.required && 'required',
    choices && `choices: ${choices.map(choiceText).join(', ')}`,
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

function withNotes(description: string | undefined, notes: (string | false | undefined)[]): string {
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

function optionSections({ options, commands }: CommandInfo): Section[] {
  const titles = new Map<string, Row[]>([['options', []]]);
  const isLeaf = commands.length === 0;
  for (const option of options.filter(({ hidden }) => !hidden)) {
    const title = option.group ?? (option.global && isLeaf ? 'global options' : 'options');
    const key = title.replace(/:$/, '');
    titles.set(key, [...(titles.get(key) ?? []), paramRow(option)]);
  }
  return [...titles].map(([title, rows]) => ({ title, rows }));
}

/** `program` is the name of the whole program. */
export function pageFor(program: string, info: CommandInfo): Page {
  const name = [program, ...info.path].join(' ');
  const sections = [
    { title: 'commands', rows: info.commands.filter(({ hidden }) => !hidden).map(commandRow) },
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
