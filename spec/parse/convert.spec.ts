import { join, normalize } from 'node:path';
import { expect } from 'chai';
import fncli from 'fncli';
import * as v from 'valibot';
import { z } from 'zod';
import { declared } from '../support/detail-rows.js';
import { refusalOf, run, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const given = (details, expected, signature = '{ x # }') =>
  declared(signature, undefined, details, expected);
const isFree = async (name) => name !== 'taken';

function size(text) {
  if (!/^\d+k$/.test(text)) throw new Error(`${text} is not a size such as 4k`);
  return parseInt(text) * 1024;
}

describe('parse, as a function', () => {
  given(
    { parse: size, max: 8192 },
    {
      gives: [
        ['-x 2k', { x: 2048 }],
        ['', {}],
      ],
      refuses: [
        ['-x 2', '"2" for -x: 2 is not a size'],
        ['-x 9k', 'at most 8192'],
      ],
    },
    '{ x = 1024 # }',
  );
  given({ parse: size }, { gives: [['1k 2k', 1024, 2048]] }, '...x #');
  given(
    { parse: size, choices: ['1k'] },
    { gives: [['-x 1k', { x: 1024 }]], refuses: [['-x 2k', 'one of 1k']] },
  );
  given(
    { parse: async (text) => size(text) },
    { gives: [['-x 1k', { x: 1024 }]], refuses: [['-x 1', 'not a size']] },
  );
  given({ parse: parseFloat }, { refuses: [['-x abc', 'must be a number']] });
  given({ parse: (text) => new Date(text) }, { refuses: [['-x soon', 'must be a date']] });
  given(
    { parse: () => Promise.reject('error: no good') },
    { refuses: [['-x a', 'for -x: no good']] },
  );
  given({ parse: {} }, { mistake: 'a function or a Standard Schema' });

  it('keeps what was thrown as the cause', async () => {
    const error = await refusalOf(taking('x'), '2', { params: { x: { parse: size } } });
    expect(error.cause.message).to.equal('2 is not a size such as 4k');
  });
});

const LIBRARIES = {
  Zod: {
    email: z.email('not an address'),
    port: z.coerce.number().int().max(99, 'too high'),
    even: z.number().multipleOf(2, 'odd'),
    server: z.object({ ports: z.array(z.number('no number')), tls: z.boolean().default(true) }),
    free: z
      .string()
      .refine(isFree, 'in use')
      .transform(async (name) => [name]),
  },
  Valibot: {
    email: v.pipe(v.string(), v.email('not an address')),
    port: v.pipe(v.string(), v.transform(Number), v.maxValue(99, 'too high')),
    even: v.pipe(v.number(), v.multipleOf(2, 'odd')),
    server: v.object({ ports: v.array(v.number('no number')), tls: v.optional(v.boolean(), true) }),
    free: v.pipeAsync(
      v.string(),
      v.checkAsync(isFree, 'in use'),
      v.transformAsync(async (name) => [name]),
    ),
  },
};

for (const [library, { email, port, even, server, free }] of Object.entries(LIBRARIES)) {
  describe(`parse, as a schema of ${library}`, () => {
    given(
      { parse: email },
      {
        gives: [['-x a@example.com', { x: 'a@example.com' }]],
        refuses: [['-x a', '"a" for -x: not an address']],
      },
    );
    given(
      { parse: port, separator: ',' },
      { gives: [['-x 1,2', { x: [1, 2] }]], refuses: [['-x 1,100', '"100" for -x: too high']] },
    );
    given(
      { parse: even, type: 'integer' },
      {
        gives: [['-x 4', { x: 4 }]],
        refuses: [
          ['-x 3', 'odd'],
          ['-x a', 'must be an integer'],
        ],
      },
    );
    given(
      { parse: server, type: 'json' },
      {
        gives: [['-x {"ports":[1]}', { x: { ports: [1], tls: true } }]],
        refuses: [['-x {"ports":[1,"a"]}', 'ports.1: no number']],
      },
    );
    given({ parse: free }, { gives: [['-x a', { x: ['a'] }]], refuses: [['-x taken', 'in use']] });
    given(
      { parse: free, env: 'X_NAME' },
      { env: { X_NAME: 'taken' }, refuses: [['', 'the environment variable X_NAME: in use']] },
    );

    it('has called the function when fncli returns, if the schema is synchronous', () => {
      let got;
      const config = { argv: ['node', 'tool', '7'], params: { x: { parse: port } }, cache: false };
      void fncli((x) => (got = x), config);
      expect(got).to.equal(7);
    });
  });
}

describe('a refused value that came from a variable', () => {
  const checks = {
    'a type': { type: 'integer' },
    choices: { choices: ['a'] },
    'a function that repeats it': { parse: size },
    'a schema that repeats it': { parse: v.pipe(v.string(), v.uuid()) },
  };
  for (const [check, details] of Object.entries(checks)) {
    it(`is not shown when refused by ${check}`, async () => {
      const config = { params: { x: { ...details, env: 'X_KEY' } }, env: { X_KEY: 'sesame-99' } };
      const { stderr } = await run(taking('{ x }'), '', config);
      expect(stderr).to.include('in the environment variable X_KEY').and.not.include('sesame');
    });
  }

  it('is left out only where it is a word of its own', async () => {
    const config = { params: { x: { parse: size, env: 'X_KEY' } }, env: { X_KEY: 's' } };
    const { message } = await refusalOf(taking('{ x }'), '', config);
    expect(message).to.match(/: \.\.\. is not a size such as 4k$/);
  });
});

describe('spaces beside a separator', () => {
  for (const [details, word, x] of [
    [{ type: 'number' }, '1, 2 ,3', [1, 2, 3]],
    [{ choices: ['a', 'b', ' c'] }, 'a, b, c', ['a', 'b', ' c']],
    [{ type: "integer|'auto'" }, '1, auto', [1, 'auto']],
    [{}, 'a, b', ['a', ' b']],
  ])
    given({ ...details, separator: ',' }, { gives: [[['-x', word], { x }]] });
});

describe('a path with a scheme', () => {
  given(
    { type: 'path' },
    {
      gives: [
        ['-x s3://b/k', { x: 's3://b/k' }],
        ['-x git+ssh://h//a/../b', { x: 'git+ssh://h//a/../b' }],
        ['-x a//b', { x: normalize('a/b') }],
      ],
    },
  );
});

describe('thousands of schema issues', () => {
  const list = z.array(z.string().max(1, 'too long'));
  const items = Array.from({ length: 3000 }, (_, index) => `item${index}`);
  const configFile = join(folderWith({ 'c.json': JSON.stringify({ x: items }) }), 'c.json');

  it('are cut to the first few, for a schema of all the options', async () => {
    const schema = z.object({ x: list });
    expect((await refusalOf(taking('o'), '', { schema, configFile })).message).to.match(
      /^invalid value for -x in [^;]*: too long; and 2995 more$/,
    );
  });

  it('are cut to the first few, for a schema of one value', async () => {
    const params = { x: { type: 'json', parse: list } };
    const line = ['-x', JSON.stringify(items)];
    expect((await refusalOf(taking('{ x }'), line, { params })).message).to.match(
      /: 0: too long;(?: \d: too long;){4} and 2995 more$/,
    );
  });
});
