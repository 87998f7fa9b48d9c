import { join } from 'node:path';
import { expect } from 'chai';
import { refusalOf, resultOf, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const tool = taking(
  '{ release, zip, id = 0n, ratio = 1, tags = [], day, since /* @type date */, dryRun = false, data /* @type json */ }',
);
const saved = (text, load) => ({
  configFile: { paths: join(folderWith({ 'c.yaml': text }), 'c.yaml'), load },
});

/** Reads one `key: value` a line. Like YAML, it takes a value's type from its looks. */
function loadYaml(text) {
  const scalar = (word) => {
    if (word.startsWith('[')) return word.slice(1, -1).split(', ').map(scalar);
    if (/^\d{4}-\d\d-\d\d$/.test(word)) return new Date(word);
    return Number.isNaN(Number(word)) ? word.replaceAll('"', '') : Number(word);
  };
  const lines = text.split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => line.split(': ')).map(([k, v]) => [k, scalar(v)]));
}

describe("a config file that the author's load reads", () => {
  for (const [text, options] of [
    ['release: 2', { release: '2' }],
    ['release: 1.1', { release: '1.1' }],
    ['release: "1.10"', { release: '1.10' }],
    ['release: 2\nratio: 2.0', { release: '2', ratio: 2 }],
    ['tags: [1, 2]\nratio: 2.0', { tags: ['1', '2'], ratio: 2 }],
    ['ratio: 1.10\nid: 0x10', { ratio: 1.1, id: 16n }],
    ['id: "9007199254740993"', { id: 9007199254740993n }],
    ['since: 2026-01-31', { since: new Date('2026-01-31') }],
    ['data: [1.0, 2026-01-31]', { data: [1, '2026-01-31T00:00:00.000Z'] }],
    ['# Mine\rrelease: 2\rzip: a\r', { release: '2', zip: 'a' }],
    ['dry_run: yes', { dryRun: true }],
  ]) {
    it(`is read from ${JSON.stringify(text)}`, async () => {
      expect(await resultOf(tool, '', saved(text, loadYaml))).to.eql([options]);
    });
  }

  for (const text of [
    'release: 1.10',
    'release: 1.10\nratio: 1.1',
    'release: 1e3',
    'zip: 01234',
    'tags: [a, 1.0]',
    'id: 9007199254740993',
    'ratio: 9007199254740993',
    'day: 2026-01-31',
  ]) {
    it(`is refused for ${JSON.stringify(text)}, with the advice to add quotes`, async () => {
      const { code, message } = await refusalOf(tool, '', saved(text, loadYaml));
      expect(code).to.equal('invalid-config');
      expect(message)
        .to.include(`key "${text.split(':')[0]}"`)
        .and.include('Put it in quotes');
    });
  }

  it('is refused when an undeclared option would change', async () => {
    const { message } = await refusalOf(taking('{ ...all }'), '', saved('zip: 01234', loadYaml));
    expect(message).to.include('Put it in quotes');
  });

  it('is not quoted when a value has become a part of its key', async () => {
    const config = saved('{zip:hunter2}', () => ({ 'zip:hunter2': null }));
    expect((await refusalOf(tool, '', config)).message).to.match(/unknown key "zip:\.\.\."$/);
  });

  it('may have a number that load computes', async () => {
    const config = saved('# 60 * 60', () => ({ release: 3600 }));
    expect(await resultOf(tool, '', config)).to.eql([{ release: '3600' }]);
  });

  it('is refused when a value contains itself', async () => {
    const data = [];
    data.push(data);
    const { message } = await refusalOf(
      tool,
      '',
      saved('', () => ({ data })),
    );
    expect(message).to.include('nested too deeply');
  });

  const throwing = (properties) => (text) => {
    throw Object.assign(new Error(`cannot read\n${text}`), properties);
  };
  for (const [parser, load, text] of [
    ['JSON.parse, with no position', (text) => JSON.parse(text), '{\n"zip": hunter2}'],
    ['JSON.parse, with a position', (text) => JSON.parse(text), '{"zip": "hunter2",\n}'],
    ['yaml', throwing({ linePos: [{ line: 2 }] }), '\nzip: [hunter2'],
    ['js-yaml', throwing({ mark: { line: 1 } }), '\nzip: [hunter2'],
    ['smol-toml', throwing({ line: 2 }), '\nzip = hunter2'],
  ]) {
    it(`is not quoted in the error of ${parser}, which has the line`, async () => {
      const params = { zip: { secret: true } };
      const { message, cause } = await refusalOf(tool, '', { ...saved(text, load), params });
      expect(message)
        .to.include('c.yaml": line 2: ')
        .and.not.match(/hun|ter2/);
      expect(cause).to.be.instanceOf(Error);
      expect((await refusalOf(tool, '', saved(text, load))).message).not.to.match(/hun|ter2/);
    });
  }
});
