// Every detail and setting, declared once. The tables are keyed by the public types, so the compiler
// reports a detail that has no record here. docs/architecture.md has a recipe for adding one.
import type { UsageErrorCode } from '../errors.js';
import type { CommandDetails, Config, ConfigFile, ParamDetails } from '../types.js';

/** The result of `typeof`, except that an array is a `list`. */
type Kind = 'string' | 'number' | 'bigint' | 'boolean' | 'function' | 'object' | 'list';

/** How much of the text after a tag is its value. */
export type TagForm = 'nothing' | 'word' | 'words' | 'line';

export interface DetailRule {
  /** The kinds of JavaScript value that an author may give. */
  accepts: readonly Kind[];
  /** A build can still check the program when this value is computed at run time. */
  cosmetic?: true;
}

export type DetailTable = Readonly<Record<string, DetailRule>>;

export interface ParamDetailRule extends DetailRule {
  /** The form of its tag in a comment, or `false` if it can be set only in code. */
  tag: TagForm | false;
  /** Its tag is also read in a package's declarations, which were not written for fncli. */
  standardTag?: true;
  appliesTo: 'all' | 'options';
  /**
   * What it means on an object option, such as `db` in `--db.host`: the members inherit it, it
   * describes the object alone, or it is refused.
   */
  onObject: 'inherited' | 'own' | 'refused';
  /**
   * What it means when a command declares a global option again:
   * - `own`: each declaration keeps its own.
   * - `check`: the same, and the command converts the words again in order to apply it.
   * - `inherited`: as `check`, and the global option's applies if the command sets none.
   * - `either`: it applies to both if one of them sets it.
   * - `global`: only the global option may set it, because it is needed before the command is known.
   */
  onShared: 'own' | 'check' | 'inherited' | 'either' | 'global';
}

const STRING = ['string'] as const;
const BOOLEAN = ['boolean'] as const;
const FUNCTION = ['function'] as const;
const OBJECT = ['object'] as const;
const WORDS = ['string', 'list'] as const;
const BOUND = ['number', 'bigint', 'string', 'object'] as const;
const NOTICE = ['boolean', 'string'] as const;

// prettier-ignore
export const PARAM_DETAILS: Readonly<Record<keyof ParamDetails, ParamDetailRule>> = {
  description: { accepts: STRING,   tag: 'line',    appliesTo: 'all',     onObject: 'own',       onShared: 'own', cosmetic: true, standardTag: true },
  metavar:     { accepts: STRING,   tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'own', cosmetic: true },
  group:       { accepts: STRING,   tag: 'line',    appliesTo: 'all',     onObject: 'inherited', onShared: 'own', cosmetic: true },
  type:        { accepts: STRING,   tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'own' },
  choices:     { accepts: ['list'], tag: 'words',   appliesTo: 'all',     onObject: 'refused',   onShared: 'check' },
  min:         { accepts: BOUND,    tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'check' },
  max:         { accepts: BOUND,    tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'check' },
  nonEmpty:    { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'all',     onObject: 'refused',   onShared: 'check' },
  required:    { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'all',     onObject: 'refused',   onShared: 'own' },
  alias:       { accepts: WORDS,    tag: 'words',   appliesTo: 'options', onObject: 'refused',   onShared: 'own' },
  separator:   { accepts: STRING,   tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'inherited' },
  variadic:    { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'options', onObject: 'refused',   onShared: 'global' },
  greedy:      { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'options', onObject: 'inherited', onShared: 'global' },
  formerly:    { accepts: WORDS,    tag: 'words',   appliesTo: 'options', onObject: 'refused',   onShared: 'own' },
  once:        { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'options', onObject: 'refused',   onShared: 'global' },
  conflicts:   { accepts: WORDS,    tag: 'words',   appliesTo: 'options', onObject: 'inherited', onShared: 'own' },
  requires:    { accepts: WORDS,    tag: 'words',   appliesTo: 'options', onObject: 'inherited', onShared: 'own' },
  env:         { accepts: STRING,   tag: 'word',    appliesTo: 'all',     onObject: 'refused',   onShared: 'own' },
  hidden:      { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'all',     onObject: 'inherited', onShared: 'own', cosmetic: true, standardTag: true },
  secret:      { accepts: BOOLEAN,  tag: 'nothing', appliesTo: 'all',     onObject: 'inherited', onShared: 'either' },
  deprecated:  { accepts: NOTICE,   tag: 'line',    appliesTo: 'all',     onObject: 'inherited', onShared: 'own', cosmetic: true, standardTag: true },
  parse:       { accepts: ['function', 'object'], tag: false,  appliesTo: 'all',     onObject: 'refused', onShared: 'inherited' },
  action:      { accepts: FUNCTION,               tag: false,  appliesTo: 'options', onObject: 'refused', onShared: 'own' },
  complete:    { accepts: ['string', 'function'], tag: 'word', appliesTo: 'all',     onObject: 'refused', onShared: 'own', cosmetic: true },
};

/** The names of the parameter details whose record passes a test. */
export const paramDetailsWhere = (
  test: (rule: ParamDetailRule) => unknown,
): (keyof ParamDetails)[] =>
  (Object.keys(PARAM_DETAILS) as (keyof ParamDetails)[]).filter((name) =>
    test(PARAM_DETAILS[name]),
  );

/** The form of a parameter's tag, or `false` if there is no such tag. */
export const tagFormOf = (name: string): TagForm | false =>
  Object.hasOwn(PARAM_DETAILS, name) && PARAM_DETAILS[name as keyof ParamDetails].tag;

export interface CommandDetailRule extends DetailRule {
  /** The tag that sets it in the command's doc comment. */
  tagName?: string;
}

export const COMMAND_DETAILS: Readonly<Record<keyof CommandDetails, CommandDetailRule>> = {
  description: { accepts: STRING, cosmetic: true, tagName: 'description' },
  examples: { accepts: WORDS, cosmetic: true, tagName: 'example' },
  epilog: { accepts: STRING, cosmetic: true },
  usage: { accepts: STRING, cosmetic: true },
  group: { accepts: STRING, cosmetic: true, tagName: 'group' },
  aliases: { accepts: WORDS, cosmetic: true, tagName: 'alias' },
  hidden: { accepts: BOOLEAN, cosmetic: true, tagName: 'hidden' },
  deprecated: { accepts: NOTICE, cosmetic: true, tagName: 'deprecated' },
  params: { accepts: OBJECT, tagName: 'param' },
  schema: { accepts: ['object', 'function'] },
  tool: { accepts: ['boolean', 'object'], cosmetic: true },
  before: { accepts: ['function', 'object'] },
  stopEarly: { accepts: BOOLEAN },
  passUnknown: { accepts: BOOLEAN },
  greedy: { accepts: BOOLEAN, tagName: 'greedy' },
  formerly: { accepts: WORDS, cosmetic: true, tagName: 'formerly' },
  signature: { accepts: FUNCTION },
};

/** The keys of a program's config that are not details of its top command. */
export const SETTINGS: Readonly<Record<Exclude<keyof Config, keyof CommandDetails>, DetailRule>> = {
  argv: { accepts: ['list'], cosmetic: true },
  name: { accepts: STRING, cosmetic: true },
  help: { accepts: BOOLEAN },
  completions: { accepts: ['boolean', 'object'], cosmetic: true },
  version: { accepts: ['string', 'boolean'], cosmetic: true },
  envPrefix: { accepts: STRING, cosmetic: true },
  configFile: { accepts: ['string', 'list', 'object'], cosmetic: true },
  print: { accepts: BOOLEAN, cosmetic: true },
  json: { accepts: BOOLEAN, cosmetic: true },
  prompt: { accepts: OBJECT, cosmetic: true },
  mcp: { accepts: OBJECT, cosmetic: true },
  coerce: { accepts: BOOLEAN },
  ignoreCase: { accepts: BOOLEAN },
  messages: { accepts: OBJECT, cosmetic: true },
  usageExitCode: { accepts: ['number'], cosmetic: true },
  stdout: { accepts: FUNCTION, cosmetic: true },
  stderr: { accepts: FUNCTION, cosmetic: true },
  cache: { accepts: BOOLEAN, cosmetic: true },
};

/** What the config's `params` may set on a built-in option. */
export const BUILTIN_DETAILS: DetailTable = {
  alias: PARAM_DETAILS.alias,
  description: PARAM_DETAILS.description,
  hidden: PARAM_DETAILS.hidden,
};

export const TOOL_HINTS: Record<keyof Extract<CommandDetails['tool'], object>, DetailRule> = {
  readOnly: { accepts: BOOLEAN },
  destructive: { accepts: BOOLEAN },
};

export const COMPLETIONS_SETTINGS: Record<
  keyof Extract<Config['completions'], object>,
  DetailRule
> = {
  name: { accepts: STRING },
  handlers: { accepts: OBJECT },
};

export const CONFIG_FILE_SETTINGS: Record<keyof ConfigFile, DetailRule> = {
  paths: { accepts: WORDS },
  discover: { accepts: BOOLEAN },
  load: { accepts: FUNCTION },
};

const MESSAGE: DetailRule = { accepts: FUNCTION };

export const MESSAGES: Record<UsageErrorCode, DetailRule> = {
  'unknown-option': MESSAGE,
  'unknown-command': MESSAGE,
  'missing-command': MESSAGE,
  'missing-argument': MESSAGE,
  'extra-argument': MESSAGE,
  'missing-option': MESSAGE,
  'missing-value': MESSAGE,
  'invalid-value': MESSAGE,
  'repeated-option': MESSAGE,
  'conflicting-options': MESSAGE,
  'invalid-config': MESSAGE,
  'too-many-arguments': MESSAGE,
  usage: MESSAGE,
};
