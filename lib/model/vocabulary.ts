// The names of details and settings, and the kind of value that each takes.
import type { UsageErrorCode } from '../errors.js';

/** Kinds of value, as `typeof` or `list` names them, joined by spaces. */
export type Vocabulary = Readonly<Record<string, string>>;

const WORDS = 'string list';
const BOUND = 'number bigint string object';

export const PARAM_DETAILS: Vocabulary = {
  description: 'string',
  metavar: 'string',
  group: 'string',
  type: 'string',
  choices: 'list',
  min: BOUND,
  max: BOUND,
  nonEmpty: 'boolean',
  required: 'boolean',
  alias: WORDS,
  separator: 'string',
  variadic: 'boolean',
  once: 'boolean',
  conflicts: WORDS,
  requires: WORDS,
  env: 'string',
  hidden: 'boolean',
  secret: 'boolean',
  deprecated: 'boolean string',
  parse: 'function object',
  action: 'function',
  complete: 'string function',
};

export const COMMAND_DETAILS: Vocabulary = {
  description: 'string',
  examples: WORDS,
  epilog: 'string',
  usage: 'string',
  group: 'string',
  aliases: WORDS,
  hidden: 'boolean',
  deprecated: 'boolean string',
  params: 'object',
  schema: 'object function',
  tool: 'boolean object',
  before: 'function object',
  stopEarly: 'boolean',
  signature: 'function',
};

export const SETTINGS: Vocabulary = {
  argv: 'list',
  name: 'string',
  help: 'boolean',
  version: 'string boolean',
  envPrefix: 'string',
  configFile: 'string list object',
  print: 'boolean',
  json: 'boolean',
  prompt: 'object',
  mcp: 'object',
  coerce: 'boolean',
  ignoreCase: 'boolean',
  messages: 'object',
  stdout: 'function',
  stderr: 'function',
  cache: 'boolean',
};

export const TOOL: Vocabulary = { readOnly: 'boolean', destructive: 'boolean' };

export const CONFIG_FILE: Vocabulary = { paths: WORDS, load: 'function' };

export const MESSAGES: Record<UsageErrorCode, 'function'> = {
  'unknown-option': 'function',
  'unknown-command': 'function',
  'missing-command': 'function',
  'missing-argument': 'function',
  'extra-argument': 'function',
  'missing-option': 'function',
  'missing-value': 'function',
  'invalid-value': 'function',
  'repeated-option': 'function',
  'conflicting-options': 'function',
  'invalid-config': 'function',
  'too-many-arguments': 'function',
  usage: 'function',
};
