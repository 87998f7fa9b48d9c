import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { helpOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const tool = taking("{ port = 80, dryRun = false, owner = '', tag = [] }");
const saved = (content) => ({ configFile: join(folderWith({ 'c.json': content }), 'c.json') });
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a config file as people save it', () => {
  const clean =
    '{\n  "port": 81,\n  "dry-run": true,\n  "owner": "Zoë // 🙂",\n  "tag": ["a"]\n}\n';
  const FORMS = {
    clean,
    'a BOM': `\ufeff${clean}`,
    'two BOMs': `\ufeff\ufeff${clean}`,
    'UTF-16': utf16(`\ufeff${clean}`),
    'UTF-16, big-endian': utf16(`\ufeff${clean}`).swap16(),
    'UTF-16 without a BOM': utf16(clean),
    'UTF-16, big-endian, without a BOM': utf16(clean).swap16(),
    'CRLF and comments': `// Mine\n${clean.replace('81,', '81, /* "a": 1 */ // b')}`.replaceAll(
      '\n',
      '\r\n',
    ),
    'CR and a comment': `// Mine\n${clean}`.replaceAll('\n', '\r'),
    'trailing commas': clean.replace('"a"]', '"a",],'),
    'a key in camelCase': clean.replace('dry-run', 'dryRun'),
    'a number and a flag as strings': clean.replace('81', '"81"').replace('true', '"yes"'),
    'one item in place of a list': clean.replace('["a"]', '"a"'),
    'a $schema key': clean.replace('{', '{ "$schema": "./schema.json",'),
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(`gives the same call with ${form}`, async () => {
      const options = { port: 81, dryRun: true, owner: 'Zoë // 🙂', tag: ['a'] };
      expect(await resultOf(tool, '', saved(content))).to.eql([options]);
    });
  }

  for (const content of [
    '',
    ' \r\n',
    '\ufeff',
    utf16('\ufeff'),
    '// Later',
    '{}',
    '{ "port": null }',
  ]) {
    it(`sets nothing when it is ${JSON.stringify(content)}`, async () => {
      expect(await resultOf(tool, '', saved(content))).to.eql([{}]);
    });
  }
});

describe('a broken config file', () => {
  const BROKEN = [
    ['{\n"port": 81\n"owner": "a"}', 'line 3: expected a comma'],
    ['{\r\n"port": 81,\r\n', 'line 3: expected a key'],
    ['{\n"port": 81', 'line 2: a closing } is missing'],
    ['{\n"owner": "a\n}', 'line 2: a string is not closed'],
    ['{\n"owner": "C:\\Users"}', 'line 2: a backslash in a string must be written twice'],
    ["{\n'port': 81}", 'line 2: this is not JSON'],
    ['{\n“port”: 81}', 'straight double quotes'],
    ['{\n\u00a0"port": 81}', 'line 2: unexpected invisible character'],
    ['{\n"port": NaN}', 'line 2: JSON has no NaN or Infinity'],
    ['{"port": Infinity}', 'JSON has no NaN or Infinity'],
    ['{"tag": [-Infinity]}', 'JSON has no NaN or Infinity'],
    ['# Mine\n{}', 'line 1: a comment starts with //'],
    ['{}\n{}', 'line 2: expected the end of the file'],
    ['{"port": 1,\n"port": 2}', 'line 2: "port" is set twice'],
    [Buffer.from('{\n"owner": "Zoë"}', 'latin1'), 'line 2: this is not UTF-8 or UTF-16 text'],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), 'save the file as UTF-8'],
    [utf16('\ufeff{}').subarray(0, 5), 'not UTF-8 or UTF-16'],
    [`{"${'K'.repeat(1001)}": 1}`, 'too long to be a name'],
    ['[]', 'expected an object of options'],
    [`{"tag": ${'['.repeat(101)}${']'.repeat(101)}}`, 'line 1: nested too deeply'],
    ['['.repeat(100_000), 'nested too deeply'],
  ];
  for (const [content, why] of BROKEN) {
    it(`is refused with its name and "${why}"`, async () => {
      const config = saved(content);
      const error = await refusalOf(tool, '', config);
      expect(error).to.include({ code: 'invalid-config', source: config.configFile });
      expect(error.message).to.include('c.json": ').and.include(why);
    });
  }

  it('does not stand in the way of --help, --version or an action', async () => {
    const params = { owner: { action: () => 'acted' } };
    const config = { ...saved('{ oops'), version: '1.2', params };
    expect(await helpOf(tool, '--config missing.json', config)).to.include('--config=<FILE>');
    expect(await helpOf(tool, '', config)).to.include('--port');
    expect((await run(tool, '--version', config)).stdout).to.equal('1.2\n');
    expect((await run(tool, '--owner a', config)).stdout).to.equal('acted\n');
  });

  for (const type of ['string', 'json', 'path']) {
    it(`is read with 5 MB of escapes in a ${type}`, async () => {
      const config = {
        ...saved(`{"owner": "${'\\"'.repeat(2_500_000)}"}`),
        params: { owner: { type } },
      };
      const [{ owner }] = await resultOf(tool, '', config);
      expect(owner === '"'.repeat(2_500_000)).to.equal(true);
    });
  }

  it("is refused for a NaN that the author's load gives", async () => {
    const configFile = { paths: saved('').configFile, load: () => ({ port: NaN }) };
    expect((await refusalOf(tool, '', { configFile })).message).to.include('must be a number');
  });

  it('is read at 10 MB, and refused one byte above', async () => {
    const largest = Buffer.alloc(10 * 1024 * 1024, 'x').fill('{"port":81}//', 0, 13);
    expect(await resultOf(tool, '', saved(largest))).to.eql([{ port: 81 }]);
    const error = await refusalOf(tool, '', saved(Buffer.concat([largest, Buffer.from('x')])));
    expect(error.message).to.include('larger than 10 MB');
  });
});

describe('which config file is read', () => {
  const folder = folderWith({
    'a.json': '{"port":1}',
    'b.json': '{"port":2,"owner":"b"}',
    'c.ini': '\ufeffport=3',
  });
  const [a, b, ini, none] = ['a.json', 'b.json', 'c.ini', 'none.json'].map((name) =>
    join(folder, name),
  );

  const loop = join(folder, 'loop.json');
  symlinkSync(loop, loop);

  it('is the first candidate that exists, and no other', async () => {
    const configFile = [none, join(a, 'under-a-file'), a, b];
    expect(await resultOf(tool, '', { configFile })).to.eql([{ port: 1 }]);
    expect(await resultOf(tool, '', { configFile: none })).to.eql([{}]);
  });

  it('is the one that --config names, or else the variable', async () => {
    const config = { configFile: none, envPrefix: 'APP', env: { APP_CONFIG: b } };
    expect(await resultOf(tool, ['--config', a], config)).to.eql([{ port: 1 }]);
    expect(await resultOf(tool, '', config)).to.eql([{ port: 2, owner: 'b' }]);
  });

  it('may be under ~/', async () => {
    const env = { HOME: folder, USERPROFILE: folder };
    expect(await resultOf(tool, '', { configFile: '~/a.json', env })).to.eql([{ port: 1 }]);
  });

  for (const [what, path, why] of [
    ['missing', none, 'no such file'],
    ['empty', '', 'no such file'],
    ['a folder', folder, 'a directory'],
    ['a link to itself', loop, 'its symbolic links form a loop'],
    ['too long', 'x'.repeat(300), 'its name is too long'],
  ]) {
    it(`is an error when what --config names is ${what}`, async () => {
      const error = await refusalOf(tool, ['--config', path], { configFile: a });
      expect(error.code).to.equal('invalid-config');
      expect(error.message).to.include(why);
    });
  }

  it('leaves --config to a function that declares it', async () => {
    expect(await resultOf(taking('{ config, port = 0 }'), '--config x', { configFile: a })).to.eql([
      { config: 'x', port: 1 },
    ]);
  });

  it('is shown in help, but for absolute paths', async () => {
    const help = await helpOf(tool, '', { configFile: ['tool.json', '~/.tool.json', a] });
    expect(help).to.include('Read options from this file (default: "tool.json", "~/.tool.json")\n');
  });

  it("is given to the author's load as decoded text, which may answer later", async () => {
    const load = async (text, path) => ({ ...Object.fromEntries([text.split('=')]), owner: path });
    expect(await resultOf(tool, '', { configFile: { paths: [none, ini], load } })).to.eql([
      { port: 3, owner: ini },
    ]);
  });

  it('is named with what load throws', async () => {
    const load = () => Promise.reject(new Error('line 4: bad indent'));
    const error = await refusalOf(tool, '', { configFile: { paths: ini, load } });
    expect(error.message).to.match(/c\.ini": line 4: bad indent$/);
  });
});
