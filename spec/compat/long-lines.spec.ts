import { expect } from 'chai';
import { fapp } from 'fncli/fapp';
import minimist from 'fncli/minimist';
import rminimist from 'fncli/rminimist';

const MILLION = 1_000_000;

describe('a very long command line', () => {
  const mixed = Array.from({ length: MILLION }, (_, at) => ['x', '--tag', 'a', '-v'][at % 4]);

  it('is read whole by each parser', () => {
    for (const parse of [minimist, rminimist]) {
      const { _, tag } = parse(mixed, { array: ['tag'], boolean: ['v'] });
      expect([_.length, tag.length]).to.deep.equal([MILLION / 4, MILLION / 4]);
    }
    expect(fapp(mixed)[0].tag.length).to.equal(MILLION / 4);
  });

  it('is passed on whole after -- and by stopEarly', () => {
    const words = ['--', ...mixed];
    for (const parse of [minimist, rminimist]) {
      expect(parse(words)._.length).to.equal(MILLION);
      expect(parse(mixed, { stopEarly: true })._.length).to.equal(MILLION);
    }
    expect(fapp(words).length).to.equal(MILLION + 1);
  });

  it('may be one word of a million characters', () => {
    for (const [start, unit] of [
      ['-', 'a'],
      ['-', '1'],
      ['--', 'a-'],
      ['--', 'a.'],
      ['', '1'],
    ]) {
      const words = [`${start}${unit.repeat(MILLION / unit.length)}x`];
      for (const parse of [minimist, rminimist, fapp]) parse(words);
    }
  });
});
