import { expect } from 'chai';
import { declared } from '../support/detail-rows.js';
import { helpOf, resultOf, taking } from '../support/details.js';

describe('the detail choices', () => {
  const choices = ['low', 'mid', 'high'];
  const tag = '@choices low mid high';
  declared(
    "{ x = 'mid' # }",
    tag,
    { choices },
    {
      gives: [
        ['-x low', { x: 'low' }],
        ['', {}],
      ],
      refuses: [
        ['-x hihg', 'one of low, mid, high (did you mean high?)'],
        ['-x LOW', 'mean low?'],
      ],
      help: '-x=<low|mid|high>  (default: mid)',
    },
  );
  declared(
    '...x #',
    tag,
    { choices },
    {
      gives: [['low high', 'low', 'high']],
      refuses: [['low top', '"top" for x']],
      help: '[x...]  (choices: low, mid, high)',
    },
  );
  declared(
    '{ x = 1 # }',
    '@choices 1, 2',
    { choices: [1, 2] },
    {
      gives: [['-x 2.0', { x: 2 }]],
      refuses: [
        ['-x 3', 'one of 1, 2'],
        ['-x two', 'one of 1, 2'],
      ],
    },
  );
  declared(
    '{ x # }',
    '@choices "a b" c',
    { choices: ['a b', 'c'] },
    {
      gives: [[['-x', 'a b'], { x: 'a b' }]],
      help: '(choices: "a b", c)',
    },
  );
  declared('{ x # }', undefined, { choices: [1, 2] }, { gives: [['-x 1', { x: 1 }]] });
  declared("{ x = 'top' # }", tag, { choices }, { mistake: 'the default "top" must be one of' });
  declared("{ x = ['low', 'top'] # }", tag, { choices }, { mistake: 'the default "top"' });
  declared('{ x = 1 # }', tag, { choices }, { mistake: 'the choice "low" must be a number' });
  declared('{ x # }', undefined, { choices: [] }, { mistake: 'must not be empty' });
  declared('{ x # }', undefined, { choices: [null] }, { mistake: 'strings or numbers' });
});

describe('the details min and max', () => {
  declared(
    '{ x = 5 # }',
    '@min 1 @max 9',
    { min: 1, max: 9 },
    {
      gives: [
        ['-x 1', { x: 1 }],
        ['-x 9', { x: 9 }],
      ],
      refuses: [
        ['-x 0.5', 'from 1 to 9'],
        ['-x 10', 'from 1 to 9'],
        ['-x 10 -x 2', '"10"'],
      ],
      help: '(1 to 9, default: 5)',
    },
  );
  declared(
    '{ x # }',
    '@min 0',
    { min: 0 },
    {
      gives: [['-x 0', { x: 0 }]],
      refuses: [['-x -1', 'at least 0']],
      help: '-x=<number>  (at least 0)',
    },
  );
  declared(
    '{ x = [0] # }',
    '@max 0',
    { max: 0 },
    {
      refuses: [['-x 0 -x 1', '"1" for -x: must be at most 0']],
      help: '(at most 0, repeatable, default: 0)',
    },
  );
  declared(
    '{ x = 0n # }',
    '@max 9007199254740992',
    { max: 9007199254740992n },
    {
      refuses: [['-x 9007199254740993', 'at most 9007199254740992']],
    },
  );
  declared(
    '{ x # }',
    '@min 2026-01-01',
    { min: new Date('2026-01-01') },
    {
      gives: [['-x 2026-01-01', { x: new Date('2026-01-01') }]],
      refuses: [['-x 2025-12-31', 'at least 2026-01-01']],
      help: '-x=<date>  (at least 2026-01-01)',
    },
  );
  declared(
    '{ x = -Infinity # }',
    '@type integer @max 1',
    { type: 'integer', max: 1 },
    { gives: [['', {}]] },
  );
  declared(
    '{ x # }',
    '@min 9 @max 1',
    { min: 9, max: 1 },
    { mistake: 'min 9 is greater than max 1' },
  );
  declared('{ x = 0 # }', '@min 1', { min: 1 }, { mistake: 'the default "0" must be at least 1' });
  declared("{ x = '' # }", '@max 1', { max: 1 }, { mistake: 'max needs a number or a date' });
  declared('{ x # }', '@min one', { min: 'one' }, { mistake: 'min "one" must be a number' });
});

describe('the detail nonEmpty', () => {
  declared(
    '{ x = [] # }',
    '@nonEmpty',
    { nonEmpty: true },
    {
      gives: [
        ['-x a', { x: ['a'] }],
        ['', {}],
      ],
      refuses: [['-x a -x=', '"" for -x: must not be empty']],
      help: '(not empty, repeatable)',
    },
  );
});

describe('the detail required', () => {
  const details = { required: true };
  declared('{ x # }', '@required', details, {
    gives: [
      ['-x a', { x: 'a' }],
      ['-x=', { x: '' }],
    ],
    refuses: [['', 'missing option -x', 'missing-option']],
    help: ['usage: tool [options] -x=<value>', '-x=<value>  (required)'],
  });
  declared('{ x = [] # }', '@required', details, { refuses: [['', '-x', 'missing-option']] });
  declared('...x #', '@required', details, {
    gives: [['a', 'a']],
    refuses: [['', 'missing argument x', 'missing-argument']],
    help: 'usage: tool [options] x...',
  });
  declared('{ x = process.env.X_KEY # }', '@required', details, {
    env: { X_KEY: 'k' },
    gives: [['', {}]],
  });
  declared('x #', undefined, { required: false }, { gives: [['']], help: '[options] [x]' });
});

describe('the detail once', () => {
  declared(
    '{ x: out, # q = false }',
    '@once',
    { once: true },
    {
      gives: [['-qq -x a', { q: true, x: 'a' }]],
      refuses: [['-x a --out a', '--out may be given only once', 'repeated-option']],
      help: '(only once)',
    },
  );
});

describe('the detail conflicts', () => {
  const code = 'conflicting-options';
  declared(
    '{ x = false, # dryRun = false, out }',
    '@conflicts dry-run --out',
    { conflicts: ['dryRun', 'out'] },
    {
      gives: [
        ['-x', { x: true }],
        ['-x --no-dry-run', { x: true, dryRun: false }],
      ],
      refuses: [
        ['--dry-run -x', '-x cannot be used with --dry-run', code],
        ['-x --out=', '--out', code],
      ],
      help: '(not with --dry-run, --out)',
    },
  );
  declared(
    '{ x: color = true, # theme }',
    '@conflicts theme',
    { conflicts: 'theme' },
    {
      gives: [['--color --theme a', { x: true, theme: 'a' }]],
      refuses: [['--no-color --theme a', '--no-color cannot be used with --theme', code]],
      help: '--[no-]color  (not with --theme, default: on)',
    },
  );
  declared(
    '{ x, # color = true }',
    '@conflicts color',
    { conflicts: 'color' },
    {
      refuses: [['--no-color -x a', '-x cannot be used with --no-color', code]],
      help: '(not with --no-color)',
    },
  );
  declared(
    '{ x, # json }',
    '@conflicts jsno',
    { conflicts: 'jsno' },
    { mistake: 'did you mean json?' },
  );
  declared('{ x # }', '@conflicts x', { conflicts: 'x' }, { mistake: 'not another option' });
});

describe('the detail requires', () => {
  const [tag, details] = ['@requires key', { requires: 'key' }];
  declared('{ x, # key }', tag, details, {
    gives: [
      ['-x a --key b', { x: 'a', key: 'b' }],
      ['--key b', { key: 'b' }],
    ],
    refuses: [['-x a', '-x needs --key', 'missing-option']],
    help: '(needs --key)',
  });
  declared('{ x, # key = process.env.X_KEY }', tag, details, {
    env: { X_KEY: 'k' },
    gives: [['-x a', { x: 'a' }]],
  });
  declared('{ x, # key = true }', tag, details, {
    gives: [['-x a', { x: 'a' }]],
    refuses: [['-x a --no-key', '-x needs --key', 'missing-option']],
  });
  declared('key, { x # }', tag, details, { mistake: 'requires names "key"' });
});

describe('a comma between tags', () => {
  it('is no part of the value before it', async () => {
    const tool = taking('{ n = 1 /* @min 1, @max 5 */ }');
    expect(await helpOf(tool)).to.include('(1 to 5, default: 1)');
  });

  it('is the value when it stands alone', async () => {
    const tool = taking('{ tag = [] /* @separator , @nonEmpty */ }');
    expect(await resultOf(tool, '--tag a,b')).to.eql([{ tag: ['a', 'b'] }]);
  });
});
