import { expect } from 'chai';
import { run } from '../support/details.js';
import { node, project } from '../support/project.js';

const print = true;

describe('print', () => {
  class Version {
    #parts = [1, 2];
    toString() {
      return this.#parts.join('.');
    }
  }
  const shared = { n: 1 };
  const loop = { name: 'a', all: new Set() };
  loop.all.add(loop);
  const PRINTS = [
    ['an instance as its text', new Version(), '1.2\n'],
    ['an error as its message', Object.assign(new Error('no'), { code: 1 }), 'no\n'],
    ['a URL bare', new URL('https://example.com/a'), 'https://example.com/a\n'],
    ['a date bare', new Date(0), '1970-01-01T00:00:00.000Z\n'],
    ['a buffer as its bytes', Buffer.from('é'), 'é'],
    ['a blob as its bytes', new Blob(['é']), 'é'],
    ['a stream of bytes, cut anywhere', [Uint8Array.of(0xc3), Buffer.of(0xa9)].values(), 'é'],
    ['an object with no prototype', Object.create(null), '{}\n'],
    [
      'the texts of values inside data',
      [[new Error('no'), new Version(), /a/]].values(),
      '["no","1.2","/a/"]\n',
    ],
    ['a mark where data repeats itself', [loop].values(), '{"name":"a","all":["[Circular]"]}\n'],
    ['a shared value twice', [[shared, shared]].values(), '[{"n":1},{"n":1}]\n'],
    ['text as it is', '100%s "a"', '100%s "a"\n'],
    ['nothing for undefined', undefined, ''],
    ['nothing for an empty list', [], ''],
    ['zero', 0, '0\n'],
    ['false', false, 'false\n'],
    ['null', null, 'null\n'],
    ['a bigint', 2n ** 64n, '18446744073709551616\n'],
    ['texts by line', ['a', '', 'b'], 'a\n\nb\n'],
    ['a set of texts by line', new Set(['a', 'b']), 'a\nb\n'],
    ['a mixed list as JSON', ['a', 1], '[\n  "a",\n  1\n]\n'],
    ['a typed array as a list', Uint8Array.of(1), '[\n  1\n]\n'],
    ['an object as JSON', { a: 1n }, '{\n  "a": "1"\n}\n'],
    ['a map as an object', new Map([['a', new Set()]]), '{\n  "a": []\n}\n'],
    [
      "an iterator's data as one JSON text a line",
      [{ a: 1 }, Promise.resolve('b')].values(),
      '{"a":1}\nb\n',
    ],
  ];
  for (const [what, value, stdout] of PRINTS) {
    it(`prints ${what}`, async () => {
      expect(await run(async () => value, '', { print })).to.include({
        exitCode: 0,
        stdout,
        stderr: '',
      });
    });
  }

  it('writes bytes that are no text unchanged', () => {
    const cwd = project({
      'app.js': "import fncli from 'fncli'; fncli(() => Buffer.of(0, 255), { print: true });",
    });
    expect(node(['app.js'], { cwd, encoding: 'hex' }).stdout).to.equal('00ff');
  });

  it('prints nothing unless it is set', async () => {
    expect(await run(() => 'a', '')).to.include({ stdout: '', result: 'a' });
  });

  it('prints each item as it comes, and keeps those before a failure', async () => {
    async function* items() {
      yield 'a';
      console.log('between');
      yield 'b';
      throw new Error('disk full');
    }
    expect(await run(items, '', { print })).to.include({ exitCode: 1, stdout: 'a\nbetween\nb\n' });
  });

  it('lets a generator clean up when an item cannot be printed', async () => {
    function* items() {
      try {
        yield { toJSON: () => expect.fail('no JSON') };
      } finally {
        console.log('closed');
      }
    }
    expect(await run(items, '', { print })).to.include({ exitCode: 1, stdout: 'closed\n' });
  });

  it('does not print an error text, or the result of before', async () => {
    expect(await run(() => 'error: no', '', { print })).to.include({ exitCode: 2, stdout: '' });
    expect((await run({ a: () => 'a' }, 'a', { print, before: () => 'b' })).stdout).to.equal('a\n');
  });

  it("prints through the author's stdout", async () => {
    const lines = [];
    await run(() => ['a', 'b'], '', { print, stdout: (text) => lines.push(text) });
    expect(lines).to.eql(['a', 'b']);
  });
});
