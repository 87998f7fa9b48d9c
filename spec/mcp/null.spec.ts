import { expect } from 'chai';
import { z } from 'zod';
import { INVALID, MCP, Program } from '../tables/support.js';

describe("null in a tool's input", () => {
  const programWith = (run) => new Program({ reader: 'run', path: ['limit'], run });
  const zod = (limit) => programWith({ parameters: 'options', schema: z.object({ limit }) });
  const jsdoc = (type) => programWith({ parameters: `{ limit = 4 /** @type {${type}} */ }` });

  for (const [what, program, outcome] of [
    ['a nullable schema with a default', zod(z.number().nullable().default(4)), null],
    ['a nullable type with a default', jsdoc('number|null'), null],
    ['a schema with a default', zod(z.number().default(4)), 4],
    ['a type with a default', jsdoc('number'), INVALID],
    ['a nullable schema with no default', zod(z.number().nullish()), undefined],
  ]) {
    it(`gives ${JSON.stringify(outcome)} for ${what}`, async () => {
      expect((await program.run([], { input: { limit: null } })).outcome).to.eql(outcome);
      expect((await program.enter(MCP, 5)).outcome).to.equal(5);
      const { anyOf = [] } = await program.toolSchema();
      expect(anyOf.some(({ type }) => type === 'null')).to.equal(outcome === null);
    });
  }
});
