// tsc judges the calls that fncli makes to code that was not written for it. Nothing is called.
import { expect } from 'chai';
import { judge } from '../support/judge.js';
import { root } from '../support/project.js';

const SOURCES = {
  'node: modules': 'node:path node:fs/promises node:url node:zlib node:child_process',
  'packages with declarations': 'glob minimatch marked diff jsonc-parser pretty-bytes fflate',
  'packages in @types': 'semver minimist',
  'packages with JSDoc': 'bytes content-type cookie mime-types range-parser vary ee-first',
};

// JUDGE_LIMIT=Infinity judges every function of these modules.
const limit = Number(process.env.JUDGE_LIMIT ?? 10);

describe("a call of an installed module's function", () => {
  for (const [source, names] of Object.entries(SOURCES)) {
    it(`is refused, or else accepted by tsc, for ${source}`, async () => {
      const { served, wrong, neverCalled } = await judge(root, names.split(' '), { limit });
      expect({ wrong, neverCalled }).to.deep.equal({ wrong: [], neverCalled: [] });
      expect(served.length).to.be.at.least(10);
    });
  }
});
