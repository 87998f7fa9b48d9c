import { expect } from 'chai';
import { run } from '../support/details.js';

const print = true;

describe('print', () => {
  const PRINTS = [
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
