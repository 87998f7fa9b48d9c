import { expect } from 'chai';
import { written } from '../../support/written.js';

describe('a tag that a comment only mentions', () => {
  for (const [comment, description, hidden] of [
    ['Keep @internal declarations', 'Keep @internal declarations'],
    ['Allow @beta and @readonly members', 'Allow @beta and @readonly members'],
    ['Remove \\@deprecated APIs', 'Remove @deprecated APIs'],
    ['\\@internal is kept', '@internal is kept'],
    ['Trace calls @internal', 'Trace calls', true],
    ['@internal Trace calls', 'Trace calls', true],
    ['Trace calls @internal @env TRACE', 'Trace calls', true],
  ]) {
    it(`reads "${comment}" as ${hidden ? 'a tag' : 'prose'}`, async () => {
      const { options } = await written(`({\n a, // ${comment}\n }) => {}`).introspect();
      const option = options.find(({ name }) => name === 'a');
      expect(option).to.include({ description });
      expect([option.hidden, option.deprecated]).to.deep.equal([hidden, undefined]);
    });
  }

  it("is prose in a command's comment too", async () => {
    const before = '/** Strip @internal members and \\@example blocks */ function go() {}';
    const { description, hidden } = await written('go', before).introspect();
    expect(description).to.equal('Strip @internal members and @example blocks');
    expect(hidden).to.equal(undefined);
  });
});
