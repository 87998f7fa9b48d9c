// Feeds generated input to each parser that fncli has written itself. Every input must end in a call,
// a usage error or a DefinitionError. For a long search, run this file with RUNS and SEED set.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { z } from 'zod';
import { parseFunction } from '../lib/introspect/function/function-text.js';
import { readSignature } from '../lib/introspect/function/parameters.js';
import { Files } from '../lib/introspect/modules/files.js';
import { Modules } from '../lib/introspect/modules/modules.js';
import { resolveJsdocType } from '../lib/introspect/types/jsdoc-names.js';
import { command } from '../lib/model/commands/wrappers.js';
import { holds } from './support/properties.js';
import { DIRECTORY, PARAM_DETAILS, runProgram, VALUE_TYPES } from './tables/support.js';

const oneOf = (words) => fc.constantFrom(...(Array.isArray(words) ? words : words.split(' ')));
const joined = (part, maxLength, glue = '') =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(glue));
const mostly = (usual, rare) => fc.oneof({ weight: 6, arbitrary: usual }, rare);
const define = (parameters, doc = '') =>
  runInThisContext(`(function tool(${doc}\n${parameters}\n) {})`);

const ODD_TEXT = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  oneOf([
    '',
    ' ',
    '\n',
    '\0',
    '\x1b[2J',
    '\ud800',
    '\u{1f511}',
    '\u2014',
    '\ufeff',
    '\\',
    '"',
    "'",
  ]),
  oneOf('__proto__ constructor toString valueOf then $schema default - -- = . , ~ ~/ % $& [ {'),
);
const VALUE = mostly(
  oneOf(
    'a b auto all 1 -1 0 007 1.5 1e999 0x10 9007199254740993 true false no null k=1 =1 1,2 5px ' +
      '2026-01-31 0000-00-00 2026-02-30T25:61 http://h/ s3://b {"a":1} [1,2] . package.json',
  ),
  ODD_TEXT,
);

const OPTIONS = `{
  n: count = 1, v = false, color = true, dryRun = false, tag = [], define = {}, id = 0n,
  t: token, // @secret
  level, // @type count @formerly verbosity
  tier, // @choices a b @conflicts v
  ports, // @type integer[] @separator , @min 1
  files = [], // @variadic
  size, // @type [number,number] @requires count
  open, // @type boolean|string
  cache, // @type string|false @greedy
  since, // @type date @once
  url, // @type url
  out, // @type path
  from, // @type file
  data, // @type json
  limit = 4, /** @type {number|'auto'|null} */
  only, /** @type {string[]|'all'} */
  gap, /** @type {\`\${number}px\`} */
  db: { host, port = 1 } = {},
}`;
const NAME = mostly(
  oneOf(
    'n count v color dry-run dry_run dryRun tag define id t token level verbosity tier ports files ' +
      'size open cache since url out from data limit only gap db host port db.host db.port kind ' +
      'file first rest run old sub raw either help version json config print-config completion',
  ),
  ODD_TEXT,
);
const PROGRAM = command(
  {
    run: command(define(`file = 'a', ${OPTIONS}`), { aliases: 'r', formerly: 'old' }),
    open: define('first = 1, { v = false, ...others }, ...rest'),
    raw: command(define("{ v = false, '--': rest = [] }, ...words"), { passUnknown: true }),
    either: command(define('options'), {
      schema: z.union([
        z.object({ kind: z.literal('a'), count: z.number().max(3).nullable().default(1) }),
        z.object({ url: z.string().transform((text) => new URL(text)), tag: z.array(z.string()) }),
      ]),
    }),
    sub: { run: define('file, dryRun = false'), default: define('{ tag = [] }') },
  },
  { before: define('{ color = true }') },
);
const COMMAND = oneOf(['run', 'run', 'run', 'old', 'open', 'raw', 'either', 'sub', 'sub run']).map(
  (line) => line.split(' '),
);

/** Reads a function's own text. The search for its source file would take most of the time. */
const known = new WeakMap();
const signatures = {
  get: (fn) => known.get(fn) ?? known.set(fn, readSignature(parseFunction(String(fn)))).get(fn),
};

/** Runs a program. A raw exception rejects, and so fails the property. */
async function survives(target, inputs, seen) {
  const { failure, stderr } = await runProgram(target, { ...inputs, signatures });
  seen.add(failure?.refused ?? (failure ? 'DefinitionError' : 'success'));
  if (failure?.refused) expect(stderr).to.include('error').and.not.include('\x1b');
  expect(Object.keys(Object.prototype)).to.eql([]);
  return failure;
}

/** Checks a property, and that its inputs were varied enough to reach each of the `outcomes`. */
function itSurvives(what, arbitrary, attempt, outcomes) {
  it(what, async () => {
    const seen = new Set();
    await holds(
      fc.asyncProperty(arbitrary, async (input) => void (await attempt(input, seen))),
      200,
    );
    expect([...seen]).to.include.members(outcomes);
  });
}

/** The program is right, so only the user can be at fault. */
async function isServed(inputs, seen) {
  expect(await survives(PROGRAM, inputs, seen)).not.to.eql({ definitionError: true });
}

/** Reads a declaration, and then shows its help, completes it and parses a value for it. */
async function isRead(tool, value, seen) {
  for (const words of [['--help'], ['--completion=query', '--x='], [`--x=${value}`], [value], []]) {
    const failure = await survives(tool, { words }, seen);
    if (failure?.definitionError) return;
  }
}

describe('no input gives a raw exception', () => {
  const word = fc.oneof(
    VALUE,
    NAME,
    fc.tuple(oneOf(['--', '--', '--no-', '-', '\u2013']), NAME).map((parts) => parts.join('')),
    fc.tuple(oneOf('-- -- -'), NAME, fc.constant('='), VALUE).map((parts) => parts.join('')),
    joined(oneOf('n v t h = 1 -'), 4).map((letters) => `-${letters}`),
  );
  const env = fc.dictionary(
    NAME.map((name) => `APP_${name.toUpperCase().replace(/\W/g, '_')}`),
    VALUE,
    { maxKeys: 2 },
  );
  itSurvives(
    'on a command line or in the environment',
    fc.tuple(
      mostly(fc.constant([]), fc.oneof(fc.constant(['--completion=query']), fc.tuple(word))),
      COMMAND,
      fc.array(word, { maxLength: 5 }),
      env,
      fc.record({
        ignoreCase: fc.boolean(),
        greedy: fc.boolean(),
        configFile: fc.constantFrom(undefined, { paths: [], discover: true }),
      }),
    ),
    ([first, name, words, env, settings], seen) =>
      isServed({ words: [...first, ...name, ...words], env, settings }, seen),
    ['success', 'unknown-option', 'invalid-value', 'missing-value'],
  );

  const STANDARD_TAGS = 'param default see example beta internal remarks typedef property link';
  const commentWord = fc.oneof(
    oneOf(Object.keys(PARAM_DETAILS)).map((name) => `@${name}`),
    oneOf(STANDARD_TAGS).map((name) => `@${name}`),
    oneOf(Object.keys(VALUE_TYPES)).map((name) => `@type ${name}`),
    oneOf(['\n', '\n * ', '```', '{@link', '{', '}', '[', ']', '|', '[]', '\\@', 'x', 'y', 'o.x']),
    VALUE,
  );
  const inComment = (text) => `/** ${text.replaceAll('*/', '* /')} */`;
  const PLACES = [
    (comment, initial) => define(`{ x${initial} ${comment}, y }`),
    (comment, initial) => define(`x${initial} ${comment}, { y }`),
    (comment) => define(`...x ${comment}`),
    (comment) => define(`{ x: { y } = {} ${comment} }`),
    (comment, initial) => define(`x${initial}, { y }`, `${comment}\n`),
  ];
  const declared = (comment) =>
    fc.tuple(
      comment,
      oneOf(PLACES),
      oneOf(['', '', ' = 1', " = 'a'", ' = false', ' = []', ' = [1]', ' = {}', ' = null']),
      VALUE,
    );
  const attempt = ([text, place, initial, value], seen) =>
    isRead(place(inComment(text), initial), value, seen);
  itSurvives('in the tags of a comment', declared(joined(commentWord, 6, ' ')), attempt, [
    'success',
    'DefinitionError',
    'invalid-value',
  ]);

  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 4 },
      oneOf(
        "string number boolean bigint Date URL object Object * null undefined true 'a' 1 -1 1n T",
      ),
      fc
        .tuple(
          oneOf(
            'A|B A|B (A)[] A[] Array<A> Record<A,B> Object.<A,B> [A,B] {y:A} {y?:A,z:B} {[k:string]:A} ' +
              '?A !A A= ...A `${A}px` A&B (A)=>B function(A):B Partial<A> import("./a.js").T',
          ),
          tie('type'),
          tie('type'),
        )
        .map(([form, a, b]) => form.replace(/\b[AB]\b/g, (hole) => (hole === 'A' ? a : b))),
    ),
  }));
  /** Text that is well formed, or that has had a part of it replaced. */
  const damaged = (text) =>
    fc.oneof(
      text,
      fc
        .tuple(text, fc.nat(), fc.nat(3), fc.oneof(ODD_TEXT, oneOf([...'<>()[]{}`|,:?/#'])))
        .map(([whole, place, length, insert]) => {
          const at = place % (whole.length + 1);
          return whole.slice(0, at) + insert + whole.slice(at + length);
        }),
    );
  const typeTag = fc
    .tuple(oneOf(['@type {#}', '@type {#}', '@param {#} x', '@param {#} [o.y]']), damaged(type))
    .map(([tag, text]) => tag.replace('#', () => text));
  itSurvives('in a JSDoc type', declared(typeTag), attempt, ['success', 'invalid-value']);

  // `T` may refer to itself, and to `U`.
  const namedType = damaged(type).map((text) => text.replaceAll('URL', 'U'));
  itSurvives(
    'in a JSDoc typedef',
    fc.tuple(
      namedType,
      namedType,
      oneOf('y [y] [y=1] y.z y[].z "a-b" __proto__'),
      oneOf('T U T[] T|U Partial<U>'),
      VALUE,
    ),
    ([alias, member, name, used, value], seen) => {
      const path = join(DIRECTORY, 'typedefs.js');
      const comments = [
        `@typedef {${alias}} T`,
        `@typedef {Object} U\n@property {${member}} ${name}`,
      ];
      writeFileSync(path, comments.map(inComment).join('\n'));
      const module = new Modules(new Files()).at(path);
      const tool = define(`x /** @type {${used}} */`);
      const resolveJsdoc = (text) => resolveJsdocType(module, text);
      known.set(tool, readSignature({ ...parseFunction(String(tool)), resolveJsdoc }));
      return isRead(tool, value, seen);
    },
    ['success', 'invalid-value'],
  );

  const { data, object } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(VALUE, fc.constantFrom(null, true, false, 0, 1, -1, 1.5, 1e21, 2 ** 60)),
      fc.array(tie('data'), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.dictionary(NAME, tie('data'), { maxKeys: 2 }),
  }));
  const file = COMMAND.chain((words) =>
    fc.record({
      words: fc.constant(words),
      text: damaged(
        mostly(object, data).map((options) =>
          JSON.stringify(
            words.reduceRight((inner, key) => ({ [key]: inner }), options),
            null,
            1,
          ),
        ),
      ),
      encoding: oneOf('utf8 utf8 utf8 utf16le latin1'),
      load: fc.constantFrom(undefined, (text) => JSON.parse(text)),
    }),
  );
  itSurvives(
    'in a config file',
    file,
    ({ words, text, encoding, load }, seen) =>
      isServed({ words, config: Buffer.from(text, encoding), load }, seen),
    ['success', 'invalid-config', 'invalid-value'],
  );

  itSurvives(
    "in a tool's input",
    fc.tuple(
      COMMAND.filter((words) => words.join() !== 'sub'),
      object,
    ),
    ([words, input], seen) => isServed({ words, input: JSON.parse(JSON.stringify(input)) }, seen),
    ['success', 'unknown-option', 'invalid-value'],
  );

  it('in data that is nested very deeply', async () => {
    const seen = new Set();
    const deep = '['.repeat(50_000) + ']'.repeat(50_000);
    const config = Buffer.from(`{ "run": { "data": ${deep} } }`);
    await isServed({ words: ['run'], config }, seen);
    await isServed({ words: ['run'], config, load: (text) => JSON.parse(text) }, seen);
    await isServed({ words: ['run'], input: { data: JSON.parse(deep) } }, seen);
    expect([...seen]).to.have.members(['invalid-config', 'invalid-value']);
  });
});
