// Programs with these formats in them have been shipped, so fixtures/embedded/ never changes.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fixture, node, project } from '../support/project.js';
import { load, paramsOf, summary } from '../support/sources.js';

const sample = readFileSync(fixture('embedded/format-1.js'), 'utf8');

describe('the frozen sample of embedded format 1', () => {
  const cwd = project({ 'sample.js': sample });
  const run = (line) => node(['sample.js', ...line.split(' ')], { cwd });

  for (const [line, stdout] of [
    ['--version', '2.3.4'],
    [
      'resize 3 --tier paid --level high --size a=1',
      '[3,{"tier":"paid","level":1,"size":{"a":1}}]',
    ],
    ['send 7 -s --tag c --any=1 app://a', '["7n",true,["c"],{"any":"1"},["app://a"]]'],
    ['db 2 -v', '["verbose"]\n[2]'],
    ['db seed 4', '[4]'],
    ['either 1 2', '[1,2]'],
  ]) {
    it(`runs ${line}`, () => {
      expect(run(line)).to.include({ status: 0, stdout: `${stdout}\n` });
    });
  }

  for (const [line, why] of [
    ['unserved x', 'the type RegExp cannot be read'],
    ['broken x', 'is an array pattern'],
  ]) {
    it(`keeps the reason why "${line}" cannot run`, () => {
      expect(run(line).stderr).to.include(why);
    });
  }

  it('keeps every description, type, default and tag', async () => {
    const [record] = sample.split('\n');
    const { default: info } = await load({
      'cli.js': `${record}
        import { introspect } from 'fncli/typed';
        export default introspect({ scale() {}, send() {} });`,
    });
    globalThis[Symbol.for('fncli.embedded')].pop();
    const [scale, send] = info.commands;
    expect(scale).to.deep.include({
      description: 'Change the size',
      examples: ['sample scale 3 --tier paid'],
      aliases: ['resize'],
      deprecated: 'Use grow',
    });
    expect([scale, send].map((each) => paramsOf(each).map(summary))).to.deep.equal([
      [
        'replicas integer required',
        '--tier string required free|paid',
        '--level number low|high',
        '--size number record',
        '--at date',
      ],
      [
        'id bigint required',
        'to url list',
        '--shout boolean',
        '--tag string list a|b|c',
        '--token string',
      ],
    ]);
    expect(scale.arguments[0]).to.include({ description: 'How many', min: '1' });
    expect(scale.options[0].description).to.equal('What it may cost — in €');
    expect(send).to.include({ hidden: true, collects: true });
    expect(send.options[1]).to.deep.include({ default: ['a', 'b'], nonEmpty: true });
    expect(send.options[2].env).to.equal('SAMPLE_TOKEN');
  });

  it('is refused, with the way out, when it claims a later format', () => {
    const later = project({ 'sample.js': sample.replace('format\\":1', 'format\\":3') });
    const { status, stderr } = node(['sample.js', 'db'], { cwd: later });
    expect(status).to.equal(1);
    expect(stderr).to.include('has format 3, and this fncli reads formats 1 to 2. Upgrade');
  });
});

describe('the frozen sample of embedded format 2', () => {
  const cwd = project({ 'sample.js': readFileSync(fixture('embedded/format-2.js'), 'utf8') });
  const run = (line) => node(['sample.js', ...line.split(' ')], { cwd });

  for (const [line, printed] of [
    [
      'tool serve --jobs auto --no-tag --level high --no-cache --size 1 2 --gap 2px',
      [
        { jobs: 'auto', tag: false, limit: null, level: 1, cache: false, size: [1, 2], gap: '2px' },
        'signal',
      ],
    ],
    [
      'tool serve --limit 7 --at 2026-01-02 --links a=app://a --db.host h --db.tls.on',
      [
        {
          limit: '7n',
          at: ['2026-01-02T00:00:00.000Z'],
          links: { a: 'app://a' },
          db: { host: 'h', tls: { on: true } },
        },
        'signal',
      ],
    ],
    ['tool report --format xml --out a', [{ format: 'xml', out: 'a' }]],
    ['tool open --any=1', [{ any: '1' }]],
    ['tool draw 2 --pen.colour blue', [2, 'blue']],
    ['covered [1]', [[1]]],
  ]) {
    it(`runs ${line}`, () => expect(JSON.parse(run(line).stdout)).to.deep.equal(printed));
  }

  it('keeps its tags, and which members and methods are left out', () => {
    expect(run('tool --help').stdout)
      .to.match(/Work:\n  serve .* Serve a folder/)
      .and.not.include('hush');
    expect(run('tool serve --help').stdout)
      .to.match(/How many — at most.*at least 1[^]*--\[no-\]tag +Make a tag/)
      .and.not.include('done');
    expect(run('tool serve --token hunter 2').stderr).to.match(/^error: unexpected argument\n/);
  });
});
