import { expect } from 'chai';
import { declared } from '../support/detail-rows.js';
import { helpOf, mistakeOf, refusalOf, resultOf, run, taking } from '../support/details.js';

describe('the details that are help text', () => {
  declared(
    '{ x # }',
    '@description Where to write',
    { description: 'Where to write' },
    {
      help: '-x=<value>  Where to write',
    },
  );
  declared(
    '{ x = 1 # }',
    '@metavar PORT',
    { metavar: 'PORT' },
    { help: '-x=<PORT>  (number, default: 1)' },
  );
  declared('x #', '@metavar FILE', { metavar: 'FILE' }, { help: 'usage: tool [options] FILE' });
  declared(
    '{ x, # y }',
    '@group Network access',
    { group: 'Network access' },
    {
      gives: [['-x a', { x: 'a' }]],
      help: '-y=<value>\n\nNetwork access:\n  -x=<value>\n\nother options:',
    },
  );
});

describe('the detail alias', () => {
  declared(
    '{ x: out # }',
    '@alias -o outFile',
    { alias: ['-o', 'outFile'] },
    {
      gives: [
        ['-oa', { x: 'a' }],
        ['--out-file a', { x: 'a' }],
        ['--outFile a', { x: 'a' }],
      ],
      refuses: [['--out-fil a', 'did you mean --out-file?', 'unknown-option']],
      help: '-x, -o, --out, --out-file=<value>',
    },
  );
  declared(
    '{ x # }',
    '@alias a=b',
    { alias: 'a=b' },
    { mistake: 'cannot be the name of an option' },
  );

  it('refuses an alias that another option has', async () => {
    const message = await mistakeOf(taking('{ port, p }'), '', {
      params: { port: { alias: 'p' } },
    });
    expect(message).to.include('port and p are both named -p');
  });
});

describe('the detail separator', () => {
  declared(
    '{ x # }',
    '@separator ,',
    { separator: ',' },
    {
      gives: [['-x a,b -x c', { x: ['a', 'b', 'c'] }]],
      help: '(separated by ","; repeatable)',
    },
  );
  declared(
    '{ x = [1] # }',
    '@separator " "',
    { separator: ' ' },
    {
      gives: [[['-x', '2 3'], { x: [2, 3] }]],
      refuses: [[['-x', '2 c'], '"c" for -x']],
    },
  );
  declared(
    '{ x = {} # }',
    '@separator ;',
    { separator: ';' },
    {
      gives: [['-x a=1;b=2', { x: { a: '1', b: '2' } }]],
    },
  );
  declared('{ x # }', '@separator ""', { separator: '' }, { mistake: 'must not be empty' });
});

describe('the detail variadic', () => {
  declared(
    '{ x = [0], # q = false }, ...rest',
    '@variadic',
    { variadic: true },
    {
      gives: [
        ['-x 1 -2 3 -q a', { x: [1, -2, 3], q: true }, 'a'],
        ['-x 1 2 -- 3', { x: [1, 2] }, '3'],
        ['-x=1 2', { x: [1] }, '2'],
      ],
      refuses: [
        ['-x -q', '-x needs a value', 'missing-value'],
        ['-x 1 b', '"b" for -x'],
      ],
      help: '-x <number>...  (default: 0)',
    },
  );
});

describe('the detail env', () => {
  const [tag, details] = ['@env X_PORT', { env: 'X_PORT' }];
  declared('{ x = 80 # }', tag, details, {
    env: { X_PORT: '4711' },
    gives: [
      ['', { x: 4711 }],
      ['-x 1', { x: 1 }],
    ],
    help: '(default: 80, env: X_PORT)',
    hides: ['4711'],
  });
  declared('{ x = 80 # }', tag, details, {
    env: { X_PORT: 'many' },
    gives: [['-x 1', { x: 1 }]],
    refuses: [['', 'invalid value for -x in the environment variable X_PORT: must be a number']],
  });
  declared(
    '{ x # }',
    `${tag} @required`,
    { ...details, required: true },
    {
      env: { X_PORT: '' },
      refuses: [['', 'missing option -x (or set X_PORT)', 'missing-option']],
    },
  );
  declared('x, # y', tag, details, {
    env: { X_PORT: 'e' },
    gives: [
      ['b', 'e', 'b'],
      ['a b', 'a', 'b'],
    ],
    help: 'x  (env: X_PORT)',
  });
  declared('{ x # }', '@env ""', { env: '' }, { mistake: 'env must name an environment variable' });
});

describe('the details hidden and deprecated', () => {
  declared(
    '{ x: secret # }',
    '@hidden',
    { hidden: true },
    {
      gives: [['--secret a', { x: 'a' }]],
      refuses: [['--secret', 'needs a value', 'missing-value']],
      hides: ['secret'],
    },
  );
  declared(
    '{ x # }',
    '@deprecated use -y',
    { deprecated: 'use -y' },
    {
      gives: [['-x a', { x: 'a' }]],
      help: '(deprecated: use -y)',
    },
  );
  declared('{ x # }', '@deprecated', { deprecated: true }, { help: '-x=<value>  (deprecated)' });

  it('never suggests a hidden option', async () => {
    const error = await refusalOf(taking('{ secret, // @hidden\n }'), '--secrt');
    expect(error.message).to.equal('unknown option --secrt');
  });

  it('warns once on stderr, and only when the deprecated option is used', async () => {
    const tool = taking('{ old, // @deprecated use --new\n }');
    const used = await run(tool, '--old a --old b');
    expect(used).to.include({ stdout: '', stderr: 'warning: --old is deprecated: use --new\n' });
    expect((await run(tool, '')).stderr).to.equal('');
  });
});

describe('the detail complete', () => {
  declared(
    '{ x # }',
    '@complete file',
    { complete: 'file' },
    { gives: [['-x new', { x: 'new' }]] },
  );
  declared('{ x # }', '@complete files', { complete: 'files' }, { mistake: "must be 'file'" });

  it('does not ask for candidates on a run or for help', async () => {
    const params = { x: { complete: () => expect.fail('asked') } };
    expect(await resultOf(taking('x'), 'a', { params })).to.eql(['a']);
    expect(await helpOf(taking('x'), '', { params })).to.include('args:');
  });
});

describe('the detail action', () => {
  const tool = taking('file, { list = false, explain = 0, key, // @required\n }');
  const params = {
    list: { action: () => 'a b' },
    explain: { action: async (n) => `code ${n + 1}` },
  };

  it('runs in place of the command and of its checks, and prints its text', async () => {
    expect(await run(tool, '--list', { params })).to.include({ exitCode: 0, stdout: 'a b\n' });
    expect((await run(tool, '--explain 4', { params })).stdout).to.equal('code 5\n');
  });

  it('prints nothing when the action returns no text', async () => {
    const quiet = { list: { action: () => 7 } };
    expect(await run(tool, '--list', { params: quiet })).to.include({ stdout: '', result: 7 });
  });

  it('does not run for a flag that is turned off', async () => {
    expect(await resultOf(tool, 'f --no-list --key k', { params })).to.eql([
      'f',
      { list: false, key: 'k' },
    ]);
  });

  it('checks its own value', async () => {
    expect((await refusalOf(tool, '--explain x', { params })).code).to.equal('invalid-value');
  });

  it('is listed in help, and gets no variable from envPrefix', async () => {
    const config = { params, envPrefix: 'APP', env: { APP_LIST: '1' } };
    expect(await helpOf(tool, '', config)).to.include('  --list\n');
    expect(await resultOf(tool, 'f --key k', config)).to.eql(['f', { key: 'k' }]);
  });

  declared('{ x # }', undefined, { action() {}, env: 'X' }, { mistake: 'cannot have env' });
});

describe('a wrong declaration', () => {
  const WRONG = {
    description: 1,
    metavar: 1,
    group: 1,
    type: Number,
    choices: 'a',
    min: true,
    max: [1],
    nonEmpty: 'yes',
    required: 1,
    alias: 1,
    separator: /,/,
    variadic: 1,
    once: 1,
    conflicts: true,
    requires: true,
    env: true,
    hidden: 1,
    deprecated: 1,
    parse: 'int',
    action: 'go',
    complete: ['a'],
  };
  for (const [name, value] of Object.entries(WRONG)) {
    declared('{ x # }', undefined, { [name]: value }, { mistake: `${name} must be of type` });
  }
  for (const name of ['alias', 'conflicts', 'requires']) {
    declared('x #', `@${name} y`, { [name]: 'y' }, { mistake: `${name} is for options` });
  }
  for (const name of ['once', 'variadic']) {
    declared('x #', `@${name}`, { [name]: true }, { mistake: `${name} is for options` });
  }
  declared('x #', undefined, { action() {} }, { mistake: 'action is for options' });
  declared('{ x # }', undefined, { requierd: true }, { mistake: 'did you mean required?' });

  for (const name of 'type min max env metavar group choices alias separator requires'.split(' ')) {
    it(`says that @${name} needs a value`, async () => {
      expect(await mistakeOf(taking(`{ x, // @${name}\n }`))).to.include(`@${name} needs a value`);
    });
  }

  it('names a parameter that does not exist, and the nearest that does', async () => {
    const message = await mistakeOf(taking('{ port }'), '', { params: { prot: {} } });
    expect(message).to.include('"prot", which is not a parameter (did you mean port?)');
  });
});

describe('the keys of params', () => {
  for (const key of ['d', 'dryRun', 'dry-run']) {
    it(`finds { d: dryRun } by ${key}`, async () => {
      const params = { [key]: { type: 'count' } };
      expect(await resultOf(taking('{ d: dryRun }'), '-dd', { params })).to.eql([{ d: 2 }]);
    });
  }
});
