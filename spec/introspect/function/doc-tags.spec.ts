import { expect } from 'chai';
import { fromMarkdown } from '../../../lib/introspect/function/comment-text.js';
import { readDoc } from '../../../lib/introspect/function/doc-comment.js';
import { readJsdocType } from '../../../lib/introspect/function/jsdoc-type.js';
import { readTags } from '../../../lib/introspect/function/tags.js';
import { show } from '../../support/readers.js';
import { itCalls, written } from '../../support/written.js';

describe("the standard tags in a parameter's comment", () => {
  const FENCED = 'Like so:\n```\na\n\n\n@min 1\nb\n```\nand\n| a | b |\n| 1 | 2 |';
  for (const [comment, tags, foreign] of [
    ['Make a tag @default true', { description: 'Make a tag', default: 'true' }],
    ['Size\n@defaultValue `80`', { description: 'Size', default: '80' }],
    ['Size @default 3 @min 1', { description: 'Size', default: '3', min: '1' }],
    ['Size\n@default\n```\n[1]\n```', { description: 'Size', default: '[1]' }],
    ['@internal Kept for tests', { description: 'Kept for tests', hidden: true }],
    ['Size\n@example\nrun(1)\n\nrun(2)\n@see other\n@min 1', { description: 'Size', min: '1' }],
    ['Size @since 2.0', { description: 'Size' }],
    ['Inline @import rules of @scope/name', { description: 'Inline @import rules of @scope/name' }],
    ['As {@link A}, {@link B | that}', { description: 'As A, that' }],
    ['Key @secret', { description: 'Key', secret: true }],
    [FENCED, { description: FENCED }],
    ['Size @min 1\n@group Any\n@since 1', { description: 'Size' }, true],
    ['Size\n@deprecated Use\nanother', { description: 'Size', deprecated: 'Use another' }, true],
  ]) {
    it(`reads ${JSON.stringify(comment)}${foreign ? ' of a package' : ''}`, () => {
      expect(readTags(comment, foreign)).to.deep.equal(tags);
    });
  }

  it("reads a package's links and list items as Markdown", () => {
    const text = '- [one](https://example.com/a_(b)) and\n  more\n- `**\\/*`';
    expect(fromMarkdown(text)).to.equal('- one and more\n- `**/*`');
  });

  it("reads @group and @internal in a command's", () => {
    const { tags } = readDoc('Run {@link it}\n@group Daily work\n@internal\n@since 1');
    expect(tags).to.deep.equal({ description: 'Run it', group: 'Daily work', hidden: true });
  });
});

describe('a JSDoc type', () => {
  for (const [text, expected] of [
    ["number|'auto'", 'number|"auto"'],
    ['?number', 'number|null'],
    ['boolean|string=', 'boolean|string|undefined'],
    ['[number, number]', '[number, number]'],
    ['`${number}px`', '`<number>px`'],
    ['Array<Array<Date>>', 'list(list(date))'],
    ['AbortSignal', 'signal'],
  ]) {
    it(`reads ${text}`, () => expect(show(readJsdocType(text))).to.equal(expected));
  }
});

describe('a nested pattern', () => {
  itCalls([
    ["({ db: { host = 'x', port = 1 } = {} })", '--db.port 2', [{ db: { port: 2 } }]],
    ['({ a: { b: { c /* @type integer */ } } })', '--a.b.c 2', [{ a: { b: { c: 2 } } }]],
  ]);

  it('takes comments from inside, and from @param', () => {
    const before = `/** @param {number} [opts.db.port] Where */
      function go({ db: {
        host, // Which
        port,
      } }) {}`;
    const [host, port] = written('go', before).introspect().options;
    expect([host.description, port.description, port.type]).to.deep.equal([
      'Which',
      'Where',
      'number',
    ]);
  });
});
