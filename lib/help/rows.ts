// The row of help for one argument, option or command.
import type { CommandInfo, ParamInfo, ValueInfo } from '../info.js';
import { VALUE_TYPES } from '../tables/value-types.js';
import { commandLineName } from '../text/case.js';
import { shortList, summaryOf } from '../text/quote.js';
import { abridge, clip, withoutFences, type Verbosity } from './prose.js';

export interface Row {
  /** An argument, an option's spellings, or a command's names. */
  term: string;
  /** What follows the term, such as `=<number>`. */
  value: string;
  /** The description, the notes, and then the descriptions of the choices. */
  text: string;
  /** The notes as they appear in `text`, with their punctuation. A line should not break inside one. */
  notes: string[];
}

type Note = string | false | undefined;

/** The most characters that choices may take in a placeholder. */
const INLINE_CHOICES = 20;
/** The most characters that a command's names and arguments may take in a list of commands. */
const COMMAND_TERM = 28;
/** A brief row is cut to about two lines of an 80-column page, but keeps this much description. */
const [BRIEF_ROW, BRIEF_DESCRIPTION] = [84, 44];
/** The most characters that a list of choices may take. */
const LONGEST_LIST: Record<Verbosity, number> = { full: Infinity, usual: 80, brief: 36 };

export function makeRow(
  term: string,
  value: string,
  description = '',
  candidates: Note[] = [],
): Row {
  const all = candidates.filter((note) => typeof note === 'string').filter(Boolean);
  const separator = all.some((note) => note.includes(',')) ? ';' : ',';
  const notes = all.map(
    (note, index) => (index === 0 ? '(' : '') + note + (index < all.length - 1 ? separator : ')'),
  );
  // Notes would run into a list or an indented line, and would be lost after a long text.
  const gap = /\n|^\s/.test(description) ? '\n' : ' ';
  return { term, value, text: [description, notes.join(' ')].filter(Boolean).join(gap), notes };
}

const takesValue = ({ type, holds }: ParamInfo): boolean =>
  holds !== undefined || VALUE_TYPES[type].placeholder !== false;

/** A user enters the names of a numeric enum's members, so its placeholder is not `<number>`. */
const itemName = ({ type, choices }: ValueInfo): string =>
  type === 'number' && choices?.some((text) => Number.isNaN(Number(text)))
    ? 'value'
    : VALUE_TYPES[type].placeholder || type;

/** `--name` and `--no-name` already express the choices `true` and `false`. */
const choicesOf = ({ choices, bare = [] }: ParamInfo): string[] | undefined =>
  choices?.filter((text) => !bare.map(String).includes(text));

/** What a placeholder lists, when that is short: `<free|pro>` or `<number|auto>`. */
function inlineValues(param: ParamInfo): string[] | undefined {
  const { spellings, metavar, holds, items, patterns, words = [] } = param;
  if (spellings.length === 0 || metavar || holds === 'record' || items || patterns) return;
  if (!takesValue(param) || (words.length > 0 && holds)) return;
  const all = [...(choicesOf(param) ?? [itemName(param)]), ...words];
  const isShort = all.join('|').length <= INLINE_CHOICES;
  return isShort && all.every((text) => /^[^\s|<>]+$/.test(text)) ? all : undefined;
}

export function placeholder(option: ParamInfo): string {
  if (!takesValue(option)) return '';
  const { items, metavar, holds, bare } = option;
  const name =
    metavar ??
    inlineValues(option)?.join('|') ??
    (holds === 'record' ? 'key=' : '') + itemName(option);
  const words =
    items && !metavar ? items.map((item) => `<${itemName(item)}>`).join(' ') : `<${name}>`;
  if (bare?.includes(true)) return option.greedy ? ` [${words}]` : `[=${words}]`;
  return option.variadic ? ` ${words}...` : `${items ? ' ' : '='}${words}`;
}

function argumentTerm({
  name,
  metavar = commandLineName(name),
  holds,
  items,
  required,
}: ParamInfo): string {
  const term = holds
    ? `${metavar}...`
    : (items?.map((_, index) => `${metavar}${index + 1}`).join(' ') ?? metavar);
  return required ? term : `[${term}]`;
}

/** A command's arguments, as a usage line shows them. */
export const argumentTerms = (command: CommandInfo): string[] =>
  command.arguments.filter(({ hidden, required }) => !hidden || required).map(argumentTerm);

const isOnByDefault = (option: ParamInfo): boolean =>
  option.default === 'true' && option.spellings.includes(`--no-${option.name}`);

/** The description says what an option turns on, so its `--no-` form is never shown alone. */
function optionTerm(option: ParamInfo): string {
  const { name, spellings, bare } = option;
  if (!isOnByDefault(option) && !bare?.includes(false)) return spellings.join(', ');
  const long = spellings.flatMap((each) => /^--(.*)/.exec(each)?.[1] ?? []);
  const negated = long.flatMap((each) => /^no-(.*)/.exec(each)?.[1] ?? []);
  const names = isOnByDefault(option) ? negated : long;
  return [
    ...spellings.filter((each) => each[1] !== '-'),
    ...(names.length > 0 ? names : [name]).map((each) => `--[no-]${each}`),
  ].join(', ');
}

const choiceText = (text: string): string => (/^[^\s,]+$/.test(text) ? text : JSON.stringify(text));

function defaultNote(param: ParamInfo): Note {
  const {
    default: defaultText,
    type,
    spellings,
    bare,
    documented,
    choices = [],
    words = [],
  } = param;
  if (defaultText === undefined) return undefined;
  if (isOnByDefault(param)) return 'default: on';
  const isOff = type === 'count' ? defaultText === '0' : !documented || defaultText === 'false';
  if (spellings.length > 0 && !takesValue(param) && isOff) return undefined;
  const isPlain =
    documented ||
    ['number', 'bigint', 'boolean'].includes(VALUE_TYPES[type].runtimeType) ||
    bare?.map(String).includes(String(defaultText));
  const shown = (text: string): string => {
    // A `@default` tag usually quotes a string.
    const value = documented ? text.replace(/^(["'])(.*)\1$/, '$2') : text;
    if (choices.includes(value) || words.includes(value)) return choiceText(value);
    return isPlain ? text : JSON.stringify(text);
  };
  return `default: ${[defaultText].flat().map(shown).join(', ')}`;
}

function boundsNote({ min, max }: ParamInfo): Note {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return min === undefined ? max && `at most ${max}` : `at least ${min}`;
}

export function deprecationNote(
  deprecated: boolean | string | undefined,
  verbosity: Verbosity,
): Note {
  if (!deprecated) return undefined;
  return deprecated === true || verbosity === 'brief' ? 'deprecated' : `deprecated: ${deprecated}`;
}

/** Notes on the allowed values, for whatever the placeholder does not show. */
function valueNotes(value: ValueInfo, isTypeHidden: boolean, verbosity: Verbosity): Note[] {
  const { type, choices, words = [], patterns = [] } = value;
  const list = (items: string[]): string => shortList(items, LONGEST_LIST[verbosity]);
  const others = [...(type === 'string' ? [] : patterns), ...words.map(choiceText)];
  return [
    isTypeHidden && type !== 'string' && !choices && type,
    choices && `choices: ${list(choices.map(choiceText))}`,
    type === 'string' && patterns.length > 0 && `form: ${list(patterns)}`,
    others.length > 0 && `or ${list(others)}`,
  ];
}

function notesOf(param: ParamInfo, verbosity: Verbosity): Note[] {
  const { type, holds, separator, items } = param;
  const isOption = param.spellings.length > 0;
  const isTypeHidden = !isOption || (param.metavar !== undefined && takesValue(param));
  const itemNotes = items?.map((item) =>
    valueNotes(item, isTypeHidden, verbosity).filter(Boolean).join(' '),
  );
  const defaultText = defaultNote(param);
  return [
    isOption && param.required && 'required',
    param.condition,
    itemNotes?.some(Boolean) &&
      itemNotes.map((note, index) => note || itemName(items![index]!)).join('; '),
    ...(inlineValues(param)
      ? []
      : valueNotes({ ...param, choices: choicesOf(param) }, isTypeHidden && !items, verbosity)),
    param.flag && `or ${param.flag}`,
    boundsNote(param),
    param.nonEmpty && 'not empty',
    separator !== undefined && `separated by ${JSON.stringify(separator)}`,
    isOption && (holds || type === 'count') && !param.variadic && !param.once && 'repeatable',
    param.once && 'only once',
    param.requires && `needs ${param.requires.join(', ')}`,
    param.conflicts && `not with ${param.conflicts.join(', ')}`,
    // A package's `@default` tag may contain a paragraph.
    defaultText &&
      (verbosity !== 'brief' || defaultText.length <= LONGEST_LIST.brief) &&
      defaultText,
    param.env && `env: ${param.env}`,
    deprecationNote(param.deprecated, verbosity),
  ];
}

export function paramRow(param: ParamInfo, verbosity: Verbosity): Row {
  const notes = notesOf(param, verbosity);
  const room = Math.max(BRIEF_DESCRIPTION, BRIEF_ROW - makeRow('', '', '', notes).text.length);
  const description = clip(
    abridge(param.description, verbosity),
    verbosity === 'brief' ? room : Infinity,
  );
  const row =
    param.spellings.length > 0
      ? makeRow(optionTerm(param), placeholder(param), description, notes)
      : makeRow('', argumentTerm(param), description, notes);
  const choices = (verbosity === 'brief' ? [] : (param.describedChoices ?? [])).map(
    ({ value, description }) => `- ${choiceText(value)}: ${withoutFences(description)}`,
  );
  return { ...row, text: [row.text, ...choices].filter(Boolean).join('\n') };
}

export function commandRow(command: CommandInfo, verbosity: Verbosity): Row {
  const { name, aliases, description, deprecated } = command;
  const term = [name, ...aliases].join(', ');
  const args = argumentTerms(command)
    .map((each) => ` ${each}`)
    .join('');
  const value = (term + args).length <= COMMAND_TERM ? args : args && ' ...';
  const summary = summaryOf(abridge(description, verbosity));
  return makeRow(term, value, summary, [deprecationNote(deprecated, verbosity)]);
}
