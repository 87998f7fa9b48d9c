import { expect } from 'chai';
import fc from 'fast-check';
import { convert } from '../../lib/parse/convert.js';
import { plainValue } from '../../lib/parse/plain.js';
import { holds } from '../support/properties.js';

const text = fc.oneof(
  fc.double().map(String),
  fc.bigInt({ min: -(2n ** 54n), max: 2n ** 54n }).map(String),
  fc.constantFrom('', ' ', '-0', '007', '1e21', '0x10', 'true', 'no', 'a,b', 'a=b'),
);

describe('a value that needs no details', () => {
  it('is the one that the full conversion gives', () => {
    const param = fc.record({
      type: fc.constantFrom('string', 'number', 'boolean', 'integer', 'bigint', 'count', 'json'),
      holds: fc.constantFrom(undefined, 'list', 'record'),
      details: fc.constantFrom({}, {}, { separator: ',' }, { nonEmpty: true }, { parse: String }),
    });
    const cases = param.chain((each) => {
      const value = ['boolean', 'count'].includes(each.type) ? fc.oneof(fc.boolean(), text) : text;
      return fc.tuple(fc.constant(each), fc.array(value, { maxLength: 3 }));
    });
    let compared = 0;
    const same = ([each, values]) => {
      const value = plainValue(each, { values });
      if (value === undefined) return;
      compared++;
      expect(convert(each, { values }).next()).to.deep.equal({ done: true, value });
    };
    holds(fc.property(cases, same), 3000);
    expect(compared).to.be.above(100);
  });
});
