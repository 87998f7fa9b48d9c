// tsc judges the calls that fncli makes to code that was not written for it. Nothing is called.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { judge, recordCalls } from '../support/judge.js';
import { folderWith, root } from '../support/project.js';

const bin = join(root, 'dist/bin.js');

const SOURCES = {
  'node: modules': 'node:path node:fs/promises node:url node:zlib node:child_process',
  'packages with declarations': 'glob minimatch marked diff jsonc-parser pretty-bytes fflate',
  'packages in @types': 'semver minimist',
  'packages with JSDoc': 'bytes content-type cookie mime-types range-parser vary ee-first',
};

// JUDGE_LIMIT=Infinity judges every function of these modules.
const limit = Number(process.env.JUDGE_LIMIT ?? 10);

describe('the recorder of calls', () => {
  /** Returns a module whose function creates the file `mark`, and a command line for it. */
  function markingModule() {
    const folder = folderWith({
      'mark.mjs': `import { writeFileSync } from 'node:fs';
        export function create(path, count = 0) { writeFileSync(path, String(count)); }`,
    });
    const [path, mark] = [join(folder, 'mark.mjs'), join(folder, 'mark')];
    const lines = [{ words: ['create', mark, '3'], address: ['create'] }];
    return { file: { name: path, path }, lines, mark };
  }

  it('records the arguments, and does not run the function', () => {
    const { file, lines, mark } = markingModule();
    const [outcome] = recordCalls(bin, root, file, lines);
    expect(outcome).to.deep.include({
      args: [JSON.stringify(mark), '3'],
      isExpectedFunction: true,
    });
    expect(existsSync(mark)).to.equal(false);
  });

  it('stops before the module if the program calls commands in another way', () => {
    const { file, lines, mark } = markingModule();
    const folder = folderWith({
      'bin.mjs': `const [module, name, ...words] = process.argv.slice(3);
        (await import(module))[name](...words);`,
    });
    const record = () => recordCalls(join(folder, 'bin.mjs'), root, file, lines);
    expect(record).to.throw('the calls of the program are not intercepted');
    expect(existsSync(mark)).to.equal(false);
  });
});

describe("a call of an installed module's function", () => {
  for (const [source, names] of Object.entries(SOURCES)) {
    it(`is refused, or else accepted by tsc, for ${source}`, async () => {
      const { served, wrong, neverCalled } = await judge(bin, root, names.split(' '), { limit });
      expect({ wrong, neverCalled }).to.deep.equal({ wrong: [], neverCalled: [] });
      expect(served.length).to.be.at.least(10);
    });
  }
});
