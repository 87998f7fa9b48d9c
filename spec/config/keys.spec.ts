import { join } from 'node:path';
import { expect } from 'chai';
import { command, lazy } from 'fncli';
import { refusalOf, resultOf, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const saved = (content) => ({ configFile: join(folderWith({ 'c.json': content }), 'c.json') });

describe('the values of a config file', () => {
  const tool = taking(`file = '', {
    release, id = 0n, n = 1, color = true, define = {}, dryRun = false,
    tags, // @separator ,
    v, // @type count
    data, // @type json
    dir, // @type path
    level, // @choices low high
    secret, // @hidden
  }`);
  const GIVES = [
    ['"release": 3.0', { release: '3.0' }],
    ['"id": 9007199254740993', { id: 9007199254740993n }],
    ['"color": false, "v": 2', { color: false, v: 2 }],
    ['"v": true', { v: 1 }],
    ['"tags": "a,b"', { tags: ['a', 'b'] }],
    ['"tags": ["a,b"]', { tags: ['a,b'] }],
    ['"tags": []', { tags: [] }],
    ['"define": { "a=": 1, "b": true }', { define: { 'a=': '1', b: 'true' } }],
    ['"define": ["a=1"]', { define: { a: '1' } }],
    ['"data": { "a": [1.5, null] }', { data: { a: [1.5, null] } }],
  ];
  for (const [entries, options] of GIVES) {
    it(`reads ${entries}`, async () => {
      expect(await resultOf(tool, 'f', saved(`{${entries}}`))).to.eql(['f', options]);
    });
  }

  const REFUSES = [
    ['"n": "4x"', '(key "n"): must be a number', 'invalid-value'],
    ['"n": 9007199254740993', 'represented exactly', 'invalid-value'],
    ['"level": "top"', '(key "level"): must be one of low, high', 'invalid-value'],
    ['"n": [1]', 'key "n": expected a number, not a list'],
    ['"release": {}', 'expected a string, not an object'],
    ['"release": true', 'expected a string, not true'],
    ['"tags": false', 'expected a string, not false'],
    ['"tags": [null]', 'expected a string, not null'],
    ['"dir": "C:\\temp\\new"', 'write each backslash twice'],
    ['"dry_rum": true', 'unknown key "dry_rum" (did you mean dry-run?)'],
    ['"noColor": true', 'unknown key "noColor" (write "color": false)'],
    ['"file": "a"', 'unknown key "file" (it can only be set on the command line)'],
    ['"help": true', 'unknown key "help" (it can only be set on the command line)'],
    ['"dryRun": true, "dry-run": false', '"dryRun" and "dry-run" set the same thing'],
  ];
  for (const [entries, why, code = 'invalid-config'] of REFUSES) {
    it(`refuses ${entries}`, async () => {
      const error = await refusalOf(tool, '', saved(`{${entries}}`));
      expect(error.message).to.include('c.json').and.include(why);
      expect(error.code).to.equal(code);
    });
  }

  it('does not suggest a hidden option', async () => {
    expect((await refusalOf(tool, '', saved('{"secrt":1}'))).message).to.match(/"secrt"$/);
  });

  it('cannot run an action', async () => {
    const config = { ...saved('{"dryRun":true}'), params: { dryRun: { action() {} } } };
    expect((await refusalOf(tool, '', config)).message).to.include(
      '--dry-run can only be set on the command line',
    );
  });

  it('satisfies required, unless it gives an empty list', async () => {
    const params = { tags: { required: true } };
    expect(await resultOf(tool, 'f', { ...saved('{"tags":"a"}'), params })).to.eql([
      'f',
      { tags: ['a'] },
    ]);
    expect((await refusalOf(tool, '', { ...saved('{"tags":[]}'), params })).code).to.equal(
      'missing-option',
    );
  });

  it('takes part in conflicts, unless it gives an empty list', async () => {
    const params = { n: { conflicts: 'tags' } };
    const { message } = await refusalOf(tool, '', { ...saved('{"n":1,"tags":"a"}'), params });
    expect(message).to.match(/-n \(from .*\) cannot be used with --tags \(from .*c\.json/);
    expect(await resultOf(tool, 'f -n 1', { ...saved('{"tags":"a"}'), params })).to.eql([
      'f',
      { n: 1 },
    ]);
    expect(await resultOf(tool, 'f -n 1', { ...saved('{"tags":[]}'), params })).to.eql([
      'f',
      { n: 1, tags: [] },
    ]);
  });
});

describe('the sections of a config file', () => {
  const tool = command(
    {
      serve: taking('{ port = 0, region }'),
      dbTools: { up: command(taking('{ steps = 0, region }'), { aliases: 'u' }) },
      heavy: lazy(() => expect.fail('loaded')),
      default: taking('{ short = false }'),
    },
    { before: taking('{ region }') },
  );
  const whole = `{ "region": "eu", "short": true, "serve": { "port": 1 }, "heavy": { "any": 1 },
    "db-tools": { "up": { "steps": 2, "region": "us" } } }`;

  for (const [line, options] of [
    ['serve', { port: 1, region: 'eu' }],
    ['db-tools u', { steps: 2, region: 'us' }],
    ['', { short: true }],
  ]) {
    it(`gives "${line}" its own section over those around it`, async () => {
      expect(await resultOf(tool, line, saved(whole))).to.eql([options]);
    });
  }

  const REFUSES = [
    ['{ "port": 1 }', 'unknown key "port" (put it under "serve")'],
    ['{ "sevre": {} }', 'did you mean serve?'],
    ['{ "serve": { "prot": 1 } }', 'unknown key "serve.prot" (did you mean port?)'],
    ['{ "serve": 1 }', 'key "serve": expected an object of options'],
    ['{ "serve": { "port": "x" } }', '(key "serve.port"): must be a number'],
  ];
  for (const [content, why] of REFUSES) {
    it(`refuses ${content}`, async () => {
      expect((await refusalOf(tool, 'serve', saved(content))).message).to.include(why);
    });
  }

  it("does not look into another command's section", async () => {
    expect(await resultOf(tool, '', saved('{ "serve": { "prot": "x" } }'))).to.eql([{}]);
  });
});

describe('keys that JavaScript treats specially', () => {
  const open = taking('{ define = {}, dryRun = false, data, // @type json\n ...extra }');
  afterEach(() => expect({}.polluted).to.equal(undefined));

  for (const content of [
    '{ "__proto__": { "polluted": 1 } }',
    '{ "constructor": { "prototype": { "polluted": 1 } } }',
    '{ "go": { "__proto__": { "polluted": 1 } } }',
    '{ "go": { "__proto__": "a" } }',
    '{ "go": { "__proto-__": "a" } }',
    '{ "go": { "define": { "__proto__": "a" } } }',
    '{ "go": { "dry-Run": "unchecked" } }',
    '{ "toString": 1 }',
  ]) {
    it(`refuses ${content}, from JSON and from load`, async () => {
      const { configFile: paths } = saved(content);
      for (const configFile of [paths, { paths, load: (text) => JSON.parse(text) }]) {
        expect((await refusalOf({ go: open }, 'go', { configFile })).source).to.equal(paths);
      }
    });
  }

  it('keeps them as plain data where any key is allowed', async () => {
    const content = `{ "toString": 1, "max-age": true, "unset": null, "define": { "constructor": "a" },
      "data": { "__proto__": { "polluted": 1 } } }`;
    const [{ data, ...others }] = await resultOf(open, '--max-age=2', saved(content));
    expect(others).to.eql({ toString: '1', maxAge: '2', define: { constructor: 'a' } });
    expect([Object.keys(data), data.polluted]).to.eql([['__proto__'], undefined]);
  });
});
