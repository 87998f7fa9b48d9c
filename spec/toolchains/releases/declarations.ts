// The pieces from which programs are generated. None needs the TypeScript compiler to be read.

// prettier-ignore
export const NAMES = [
  'x', 'dryRun', 'dry_run', 'userIDs', 'baseURL', 'http2', 'noCache', 'help', 'version', 'config',
  'json', 'input', 'signal', 'options', '_x', '__x', '$el', 'größe',
];

// prettier-ignore
export const DEFAULTS = [
  "'a'", "''", '`a`', '3', '-1.5', '60 * 1000', 'Infinity', '3n', 'true', 'false', '!1', 'null',
  'undefined', '[]', '[1]', "['a']", '{}', '{ a: 1 }', 'LIMIT', 'Math.max(1, 2)', 'new Date(0)',
  "new URL('https://example.com/')", 'process.env.UNSET', 'process.env.UNSET ?? 80', "'a,b'.split(',')",
];

/** Each type with a default that fits it. These are valid both in JSDoc and in TypeScript. */
// prettier-ignore
const COMMON_TYPES = [
  ['string', "'a'"], ['number', '3'], ['boolean', 'true'], ['bigint', '3n'], ['any', '3'],
  ['unknown', 'false'], ['Date', 'new Date(0)'], ['URL', "new URL('https://example.com/')"],
  ['string[]', '[]'], ['number[]', '[1]'], ['Array<number>', '[]'], ['boolean[]', '[]'],
  ['Array<number|string>', '[1]'], ["'a'|'b'", "'a'"], ['1|2|3', '1'], ["('a'|'b')[]", "['a']"],
  ['string|number', '3'], ['number|undefined', '3'], ['number|null', 'null'], ["number|'auto'", '3'],
  ['number|bigint', '3'], ['Date|number', '3'], ['string|URL', "'a'"], ['boolean|string', 'false'],
  ['boolean|number', '3'], ['string|false', 'false'], ['string|string[]', "'a'"],
  ['[number, number]', '[1, 2]'], ['Record<string, string>', '{}'], ['Record<string, number>', '{}'],
  ['{ host: string, port?: number }', "{ host: 'a' }"], ['object', '{}'], ['RegExp', '/a/'],
];

// prettier-ignore
export const DOC_TYPES = [
  ...COMMON_TYPES, ['*', '3'], ['?number', '3'], ['number=', '3'], ['!number', '3'], ['...number', '3'],
  ['Number', '3'], ['Array', '[]'], ['Array.<number>', '[]'], ['Object<string, number>', '{}'],
  ['(number|string)', "'a'"], ['integer', '3'], ['Undeclared', '3'],
];

// prettier-ignore
export const ANNOTATIONS = [
  ...COMMON_TYPES, ['readonly number[]', '[]'], ['Port', '3'], ['Level', 'Level.low'],
  ['Colour', 'Colour.Red'], ['(typeof LIST)[number]', "'a'"], ['keyof typeof TABLE', "'a'"],
  ["Exclude<'a'|'b'|'c', 'c'>", "'a'"], ['NonNullable<number|null>', '3'], ['`${number}px`', "'1px'"],
  ["boolean|'auto'", 'true'], ['Date[]', '[]'], ['Partial<Address>', '{}'], ["Address['port']", '3'],
  ["Pick<Address, 'port'>", '{ port: 1 }'], ["{ kind: 'a' } | { kind: 'b'; size: number }", "{ kind: 'a' }"],
];

export const TYPE_DECLARATIONS = `type Port = number;
enum Level { low, high }
enum Colour { Red = 'red', Blue = 'blue' }
interface Address { host: string; port: number }
const LIST = ['a', 'b'] as const;
const TABLE = { a: 1, b: 2 };`;

// prettier-ignore
const TYPE_NAMES = [
  'string', 'number', 'integer', 'bigint', 'boolean', 'count', 'json', 'path', 'file', 'directory',
  'url', 'date', 'integer[]', 'boolean|string', "integer|'auto'",
];

/** Each detail as a tag, and as it is written under `params`. Either form may be missing. */
export const DETAILS = [
  ...TYPE_NAMES.map((type) => [`@type ${type}`, `type: "${type}"`]),
  ['@choices a b', "choices: ['a', 'b']"],
  ['@choices 1 2 3', 'choices: [1, 2, 3]'],
  ['@choices a "b c"', "choices: ['a', 'b c']"],
  ['@choices latest @beta @next', "choices: ['latest', '@beta', '@next']"],
  ['@min 1 @max 100', 'min: 1, max: 100'],
  ['@type date @min 2000-01-01', "type: 'date', min: '2000-01-01'"],
  ['@nonEmpty', 'nonEmpty: true'],
  ['@required', 'required: true'],
  ['@alias o output', "alias: ['o', 'output']"],
  ['@separator ,', "separator: ','"],
  ['@type number @separator ,', "type: 'number', separator: ','"],
  ['@variadic', 'variadic: true'],
  ['@once', 'once: true'],
  ['@conflicts quiet', "conflicts: 'quiet'"],
  ['@requires quiet', "requires: 'quiet'"],
  ['@env SETTING', "env: 'SETTING'"],
  ['@type number @env SETTING', "type: 'number', env: 'SETTING'"],
  ['@hidden', 'hidden: true'],
  ['@secret', 'secret: true'],
  ['@deprecated use another', "deprecated: 'use another'"],
  ['@metavar SIZE @group Sizes', "metavar: 'SIZE', group: 'Sizes'"],
  ['@default 5'],
  ['@internal'],
  ['Write to me@example.com about @scope/package'],
  [undefined, 'parse: (text) => `<${text}>`'],
  [undefined, "type: 'number', parse: async (value) => [value]"],
];

export const COMPLETER = 'complete: (prefix, limit = 20) => (record({ prefix, limit }), [])';

/** The ways to write a comment around a parameter. */
export const COMMENTS = {
  trailing: (code, tag) => `${code}, // Some words ${tag}`,
  above: (code, tag) => `// Some words\n// ${tag}\n${code},`,
  block: (code, tag) => `${code} /* ${tag} */,`,
  doc: (code, tag) => `/**\n * Some words\n * ${tag}\n */\n${code},`,
  belowSee: (code, tag) => `/**\n * @see the manual\n * more ${tag}\n */\n${code},`,
};

const FORWARD = '(...args) => main(...args)';

/** Expressions for the command, made from its function `main`. */
export const WRAPPERS = {
  none: 'main',
  command: "command(main, { description: 'Wrapped' })",
  lazy: 'lazy(async () => ({ default: main }))',
  signature: `command(${FORWARD}, { signature: main })`,
  bound: 'command(main.bind(null), { signature: main })',
  arrow: FORWARD,
  higherOrder: '((inner) => (...args) => inner(...args))(main)',
  helper: 'logged(main)',
  apply: 'applied(main)',
  commented: '(...args /* @type number */) => main(...args)',
  helperWithParams: "command(logged(main), { params: { args: { type: 'number' } } })",
  helperWithJsdoc: 'documented(main)',
};

export const WRAPPER_HELPERS = `const logged = (inner) => (...args) => inner(...args);
function applied(inner) {
  return function (...args) {
    return inner.apply(this, args);
  };
}
function documented(inner) {
  /** @param {...number} args */
  const wrapper = (...args) => inner(...args);
  return wrapper;
}`;

/** The program's settings that add a source of values. */
export const SOURCE_SETTINGS = [
  '',
  "envPrefix: 'APP'",
  "configFile: 'app.json'",
  "envPrefix: 'APP', configFile: 'app.json'",
];

export const SETTINGS = [
  ...SOURCE_SETTINGS,
  'stopEarly: true',
  'ignoreCase: true',
  'coerce: false',
];
