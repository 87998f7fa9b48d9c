import { normalize } from 'node:path';
import { expect } from 'chai';
import { declared } from '../support/detail-rows.js';
import { resultOf, taking } from '../support/details.js';

const TYPES = {
  string: { good: { '00420': '00420', '': '' }, bad: {} },
  number: {
    good: { 1.5: 1.5, '-.5': -0.5, '1e3': 1000, '0x1f': 31, '+2': 2, '007': 7 },
    bad: {
      'a number': ['4x', '', '1,5', ' 4', 'NaN', '1_0'],
      'represented exactly': ['9007199254740993', '1e999'],
    },
  },
  integer: {
    good: { '-7': -7, '3.0': 3, '1e3': 1000 },
    bad: {
      'an integer': ['1.5', 'x', '', '4 ', 'Infinity'],
      'represented exactly': ['9007199254740992'],
    },
  },
  bigint: {
    good: { '9007199254740993': 9007199254740993n, '-0x10': -16n },
    bad: { 'an integer': ['1.5', '', '1n'] },
  },
  json: {
    good: { '{"a":[1,"1e999"]}': { a: [1, '1e999'] }, null: null, false: false },
    bad: { 'valid JSON': ['{a:1}', ''], 'represented exactly': ['[9007199254740993]', '1e999'] },
  },
  path: {
    good: { 'a\\b/../c': normalize('a/c'), './a//b': normalize('a/b'), '-': '-' },
    bad: { 'a path': [''] },
  },
  url: {
    good: {
      'https://example.com:8/a': new URL('https://example.com:8/a'),
      'tel:1': new URL('tel:1'),
    },
    bad: { 'a URL': ['example.com', 'localhost:8080', 'example.com:443/a', ''] },
  },
  date: {
    good: {
      '2026-01-31': new Date(Date.UTC(2026, 0, 31)),
      '2026-01-31T10:00+0530': new Date(Date.UTC(2026, 0, 31, 4, 30)),
      '2026-01-31 10:00:05': new Date(2026, 0, 31, 10, 0, 5),
    },
    bad: {
      ambiguous: ['01/02/2026', '1.2.26'],
      'ISO 8601': ['2026-02-30', '2026-01-31T25:00', 'May 1', '5'],
    },
  },
};

describe('the detail type', () => {
  for (const [type, { good, bad }] of Object.entries(TYPES)) {
    declared(
      '{ x # }',
      `@type ${type}`,
      { type },
      {
        gives: Object.entries(good).map(([text, x]) => [[`-x=${text}`], { x }]),
        refuses: Object.entries(bad).flatMap(([why, texts]) =>
          texts.map((text) => [[`-x=${text}`], why]),
        ),
        help: `-x=<${type === 'string' ? 'value' : type}>`,
      },
    );
  }

  declared(
    '{ x # }',
    '@type boolean',
    { type: 'boolean' },
    {
      gives: [
        ['-x', { x: true }],
        ['-x=OFF', { x: false }],
        ['', {}],
      ],
      refuses: [['-x=maybe', 'must be true or false']],
      help: '  -x',
    },
  );
  declared(
    '{ x: verbose = 0 # }',
    '@type count @max 3',
    { type: 'count', max: 3 },
    {
      gives: [
        ['-xxx', { x: 3 }],
        ['-x --verbose', { x: 2 }],
        ['-xx --no-verbose', { x: 0 }],
        ['--verbose=2 -x', { x: 3 }],
      ],
      refuses: [
        ['-x --verbose=lots', '"lots" for --verbose: must be a count'],
        ['-xxxx', 'at most 3'],
      ],
      help: '-x, --verbose  (at most 3, repeatable)',
    },
  );
  declared(
    '{ x = false # }',
    '@type count @max 3',
    { type: 'count', max: 3 },
    { gives: [['-xx', { x: 2 }]] },
  );
  declared(
    '{ x # }',
    '@type integer[]',
    { type: 'integer[]' },
    {
      gives: [['-x 1 -x 2', { x: [1, 2] }]],
      refuses: [['-x 1 -x 2.5', '"2.5" for -x: must be an integer']],
      help: '-x=<integer>  (repeatable)',
    },
  );
  declared(
    '{ x = {} # }',
    '@type integer',
    { type: 'integer' },
    {
      gives: [['-x a=1 -x b=2', { x: { a: 1, b: 2 } }]],
      refuses: [
        ['-x a', 'key=value'],
        ['-x a=b', 'an integer'],
        ['-x __proto__=1', 'cannot be a key'],
      ],
      help: '-x=<key=integer>  (repeatable)',
    },
  );
  declared('{ x = [] # }', '@type json', { type: 'json' }, { gives: [['-x [1]', { x: [1] }]] });
  declared('{ x = 1 # }', '@type string', { type: 'string' }, { gives: [['-x 01', { x: '01' }]] });
  declared(
    'x #',
    '@type integer',
    { type: 'integer' },
    {
      gives: [['-4', -4]],
      refuses: [['four', '"four" for x']],
      help: 'x  (integer)',
    },
  );
  declared('...x #', '@type number', { type: 'number' }, { gives: [['1 2.5', 1, 2.5]] });

  declared('{ x # }', '@type intger', { type: 'intger' }, { mistake: 'did you mean integer?' });
  declared('{ x # }', '@type count[]', { type: 'count[]' }, { mistake: 'unknown type' });
  declared('x #', '@type count', { type: 'count' }, { mistake: 'only a flag can be a count' });

  it('takes params over a tag, detail by detail, and a tag over the default', async () => {
    const tool = taking('{ a = 1, // @type string\n b = 1, // @type string @alias c\n }');
    const params = { b: { type: 'bigint' } };
    expect(await resultOf(tool, '-a 1 -c 1', { params })).to.eql([{ a: '1', b: 1n }]);
  });
});
