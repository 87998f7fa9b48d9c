import { join } from 'node:path';
import { expect } from 'chai';
import { helpOf, mistakeOf, refusalOf, resultOf, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const saved = (data) => ({
  configFile: join(folderWith({ 'c.json': JSON.stringify(data) }), 'c.json'),
});

describe('the spelling of a name', () => {
  for (const [key, shown, former] of [
    ['userIDs', 'user-ids', 'user-i-ds'],
    ['useIPv6', 'use-ipv6', 'use-i-pv6'],
    ['URLsToSkip', 'urls-to-skip', 'ur-ls-to-skip'],
    ['dry_run', 'dry-run', 'dry_run'],
    ['MAX_SIZE', 'max-size', 'max_size'],
    ['parseHTMLString', 'parse-html-string', 'parse-html-string'],
  ]) {
    it(`is --${shown} for ${key}, and --${former} works from every source`, async () => {
      const tool = taking(`{ ${key} }`);
      expect(await helpOf(tool)).to.include(`  --${shown}=<value>\n`);
      for (const name of [shown, former, key]) {
        expect(await resultOf(tool, `--${name} x`)).to.eql([{ [key]: 'x' }]);
        expect(await resultOf(tool, '', saved({ [name]: 'x' }))).to.eql([{ [key]: 'x' }]);
        expect(await helpOf(tool, '', { params: { [name]: { description: 'Said' } } })).to.include(
          'Said',
        );
      }
      for (const name of [shown, former]) {
        const env = { [`A_${name.replaceAll('-', '_').toUpperCase()}`]: 'x' };
        expect(await resultOf(tool, '', { envPrefix: 'A', env })).to.eql([{ [key]: 'x' }]);
      }
    });
  }

  it('stays as written where two options would be spelt alike', async () => {
    expect(await resultOf(taking('{ a_b, aB }'), '--a_b 1 --a-b 2')).to.eql([
      { a_b: '1', aB: '2' },
    ]);
  });

  it('follows the same rules for a command', async () => {
    const group = { listURLs: () => 1, list_all: () => 2 };
    expect(await helpOf(group)).to.include('  list-urls\n');
    const words = ['list-urls', 'list-ur-ls', 'listURLs', 'list-all', 'list_all'];
    for (const word of words)
      expect(await resultOf(group, word)).to.equal(word.endsWith('all') ? 2 : 1);
  });

  it('stays as it was where two commands would be spelt alike', async () => {
    const group = { listURLs: () => 1, listUrls: () => 2 };
    expect([await resultOf(group, 'list-ur-ls'), await resultOf(group, 'list-urls')]).to.eql([
      1, 2,
    ]);
    expect(await helpOf(group)).to.include('  list-ur-ls\n  list-urls\n');
  });

  it('has dashes for an argument, whose key and error.parameter stay', async () => {
    const tool = taking('sourceFile');
    const config = { params: { sourceFile: { description: 'What to read' } } };
    expect(await helpOf(tool, '', config))
      .to.include('[options] source-file\n')
      .and.include('source-file  What to read');
    expect(await refusalOf(tool, '')).to.include({
      message: 'missing argument source-file',
      parameter: 'sourceFile',
    });
  });

  it('includes the letter of a flag that is on by default', async () => {
    expect(await helpOf(taking('{ c: cache = true }'))).to.include(
      '  -c, --[no-]cache  (default: on)\n',
    );
  });
});

describe('a word that was not meant as an argument', () => {
  const keep = taking('file, { keep = false, open /* @type boolean|string */ }');
  const pages = { default: taking('{ header = false }'), html: taking('{ header = false }') };
  for (const [target, line, message] of [
    [
      keep,
      'a --keep false',
      'unexpected argument "false" (--keep takes no value after it. To turn it off, write --no-keep)',
    ],
    [keep, '--keep no a', 'write --no-keep'],
    [keep, 'a --keep true', 'write it alone'],
    [keep, 'a --open x', 'write --open=VALUE'],
    [
      { show: taking('id, { json = false }') },
      '-- show 7 --json',
      'unexpected argument "--json" (it came after --',
    ],
    [pages, '--header html', '--header goes after the command html'],
  ]) {
    it(`gets its hint in "${line}"`, async () => {
      expect((await refusalOf(target, line)).message).to.include(message);
    });
  }

  it('gets none after a flag that it has nothing to do with', async () => {
    expect((await refusalOf(keep, '--keep a b')).message).to.equal('unexpected argument "b"');
  });
});

describe('options that conflict', () => {
  const tool = taking(
    '{ mirror /* @conflicts offline */, offline = false, proxy /* @conflicts mirror */ }',
  );
  for (const [line, env, file, options] of [
    ['--offline', { A_MIRROR: 'm' }, {}, { offline: true }],
    ['--mirror m', { A_OFFLINE: '1' }, {}, { mirror: 'm' }],
    ['', { A_MIRROR: 'm' }, { offline: true }, { mirror: 'm' }],
    ['--offline', { A_MIRROR: 'm' }, { proxy: 'p' }, { offline: true, proxy: 'p' }],
    ['--offline', { A_MIRROR: 'm', A_PROXY: 'p' }, {}, { offline: true, proxy: 'p' }],
  ]) {
    it(`give way to the higher source: ${JSON.stringify([line, env, file])}`, async () => {
      expect(await resultOf(tool, line, { envPrefix: 'A', env, ...saved(file) })).to.eql([options]);
    });
  }
});

describe('a function that is both default and a named command', () => {
  const serve = taking('{ port = 80 }');
  for (const data of [{ port: 81 }, { serve: { port: 81 } }, { port: 1, serve: { port: 81 } }]) {
    it(`has one configuration in ${JSON.stringify(data)}`, async () => {
      const group = { default: serve, serve, other: taking('{ port = 80 }') };
      for (const line of ['', 'serve'])
        expect(await resultOf(group, line, saved(data))).to.eql([{ port: 81 }]);
      expect(await resultOf(group, 'other', saved(data))).to.eql([{}]);
    });
  }
});

describe("a command's section of a config file", () => {
  it('is read though the default beside it has a mistake', async () => {
    const group = { default: taking('{ n = 1 /* @min 2 */ }'), go: taking('{ port = 80 }') };
    expect(await resultOf(group, 'go', saved({ go: { port: 81 } }))).to.eql([{ port: 81 }]);
  });
});

describe('a union or a tuple as a tag', () => {
  for (const [tag, line, value] of [
    ["integer | 'auto' How many", '-x auto', 'auto'],
    ["'a b'|'c'", '-x c', 'c'],
    ['[number, string] How many', '-x 1 2', [1, '2']],
    ['integer | how many', '-x 1', 1],
  ]) {
    it(`is read whole from "@type ${tag}"`, async () => {
      expect(await resultOf(taking(`{ x /* @type ${tag} */ }`), line)).to.eql([{ x: value }]);
    });
  }
});

describe('a nested pattern', () => {
  const tool = taking('{ db: { host } = {}, url }');

  it('gives its conflicts to its members, and refuses a detail of one value', async () => {
    const conflicting = { params: { db: { conflicts: 'url' } } };
    expect((await refusalOf(tool, '--db.host a --url b', conflicting)).message).to.equal(
      '--db.host cannot be used with --url',
    );
    expect(await mistakeOf(tool, '', { params: { db: { env: 'DB' } } })).to.include(
      'env is for one value',
    );
  });

  it('gets the written-out default of a global option', async () => {
    const before = taking("{ db: { host = 'x' } = {} }");
    expect(await resultOf({ go: tool }, 'go', { before })).to.eql([{ db: { host: 'x' } }]);
  });
});

describe('a union in JavaScript', () => {
  it('keeps the words of the flag that its default made', async () => {
    const tool = taking('{ open = false /* @type {boolean|string} */ }');
    for (const [word, open] of [
      ['0', false],
      ['yes', true],
      ['x', 'x'],
    ]) {
      expect(await resultOf(tool, `--open=${word}`)).to.eql([{ open }]);
    }
  });

  it('is refused where only looks could choose its arm', async () => {
    expect(await mistakeOf(taking('a /* @type url|file */'))).to.include(
      'url and file cannot be told apart',
    );
  });
});

describe('a date', () => {
  for (const [text, iso] of [
    ['2026-01-31T10:00:00,123456789+00:00', '2026-01-31T10:00:00.123Z'],
    ['20260131', '2026-01-31T00:00:00.000Z'],
    ['20260131T1030+01', '2026-01-31T09:30:00.000Z'],
    ['20260131T103005Z', '2026-01-31T10:30:05.000Z'],
    ['20260230'],
    ['2026-0131'],
    ['1769853600'],
  ]) {
    it(`is ${iso ?? 'refused'} for ${text}`, async () => {
      const tool = taking('at /* @type date */');
      if (iso) expect(await resultOf(tool, text)).to.eql([new Date(iso)]);
      else expect((await refusalOf(tool, text)).message).to.include('must be an ISO 8601 date');
    });
  }
});

describe("an author's message about a value from a variable", () => {
  const quoting = (cut) => (text) => {
    throw new Error(`cannot use ${cut(text)} here`);
  };
  for (const [title, parse, value] of [
    ['JSON.parse', JSON.parse, '{"password": hunter2}'],
    [
      'JSON.parse, which cuts a long one',
      JSON.parse,
      '{"user": "someone", "password": hunter2hunter2hunter2, "more": 1}',
    ],
    ['one member', quoting((text) => JSON.parse(text).password), '{"password": "hunter2"}'],
    ['its start', quoting((text) => text.slice(0, 5)), 'hunter2'],
    ['in capitals', quoting((text) => text.toUpperCase()), 'hunter2'],
  ]) {
    it(`holds no part of it: ${title}`, async () => {
      const config = { params: { db: { env: 'DB', parse } }, env: { DB: value } };
      const { message } = await refusalOf(taking('{ db }'), '', config);
      expect(message)
        .to.match(/^invalid value for --db in the environment variable DB: .*\w/)
        .and.not.match(/hun|ter2|sword|'h'/i);
    });
  }
});
