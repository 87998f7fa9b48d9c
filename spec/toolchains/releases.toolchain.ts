// Every input that a released version accepted must make the same call today.
import { inspect } from 'node:util';
import { expect } from 'chai';
import { compareWithReleases } from './releases/compare.js';
import { CORRECTIONS } from './releases/differences.js';

const RELEASES = { '1.0': '125021e', '1.1': 'a948125' };
const SEED = 'releases';

const explains = (entry, row) => entry.versions.includes(row.version) && entry.matches(row);

/** The first difference of each program, and the source of the first program. */
function report(rows) {
  const programs = new Map(rows.toReversed().map((row) => [row.file, row]));
  return [...programs.values()]
    .map(({ source, differs, ...row }) =>
      inspect(row, { depth: null, breakLength: Infinity, compact: true }),
    )
    .concat(rows.slice(0, 1).map(({ file, source }) => `${file} is:\n${source}`))
    .join('\n\n');
}

describe('the released versions', () => {
  let rows;
  before(function () {
    this.timeout(600_000);
    rows = compareWithReleases(RELEASES, SEED);
  });

  for (const version of Object.keys(RELEASES)) {
    it(`accept enough inputs of each kind for a comparison: ${version}`, () => {
      const same = rows.filter((row) => row.version === version && !row.differs);
      for (const [kind, least, test] of [
        ['any', 2500, () => true],
        ['fixture', 250, (row) => row.fixture],
        ['tag', 300, (row) => row.tag],
        ['params', 250, (row) => row.params],
        ['JSDoc', 400, (row) => row.docType],
        ['annotation', 300, (row) => row.annotation],
        ['wrapper', 150, (row) => row.wrapper && row.wrapper !== 'none'],
        ['environment variable', 150, (row) => Object.keys(row.env).length > 0],
        ['config file', 150, (row) => row.config],
      ])
        expect(same.filter(test).length, kind).to.be.at.least(least);
      expect(new Set(same.map((row) => row.file)).size, 'programs').to.be.at.least(600);
    });

    it(`make the same calls as today's package, apart from the known differences: ${version}`, () => {
      const unexplained = rows.filter(
        (row) =>
          row.version === version &&
          row.differs &&
          !CORRECTIONS.some((entry) => explains(entry, row)),
      );
      expect(unexplained.length, report(unexplained)).to.equal(0);
    });
  }

  it('still show each known difference', () => {
    const gone = CORRECTIONS.filter(
      (entry) => !rows.some((row) => row.differs && explains(entry, row)),
    );
    expect(gone.map(({ why }) => why)).to.eql([]);
  });
});
