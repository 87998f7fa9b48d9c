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
    const long = (start, unit) => `${start}${unit.repeat(MILLION / unit.length)}x`;
    const [hyphenated, dotted, digits] = [long('--', 'a-'), long('--', 'a.'), long('', '1')];
    const flagsOf = (words) => fapp(words)[0];
    for (const parse of [minimist, rminimist, flagsOf]) {
      expect(parse([long('-', 'a')])).to.include({ a: true, x: true });
      expect(parse([long('-', '1')])).to.include({ 1: true, x: true });
      expect(parse([hyphenated])[hyphenated.slice(2)]).to.equal(true);
    }
    for (const parse of [minimist, flagsOf]) {
      let [inner, depth] = [parse([dotted]), 0];
      for (; inner.a; depth++) inner = inner.a;
      expect([depth, inner.x]).to.deep.equal([MILLION / 2, true]);
    }
    expect(rminimist([dotted])._).to.deep.equal([dotted]);
    for (const parse of [minimist, rminimist]) expect(parse([digits])._).to.deep.equal([digits]);
    expect(fapp([digits])).to.deep.equal([{}, digits]);
  });
});
