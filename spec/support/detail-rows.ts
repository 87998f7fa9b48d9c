import { expect } from 'chai';
import { helpOf, mistakeOf, refusalOf, resultOf, taking } from './details.js';

/**
 * Makes the specs of one declaration, once as a tag and once through `params`. In `signature` a
 * `#` stands where the comment of the parameter `x` goes.
 */
export function declared(signature, tag, details, expected) {
  const { gives = [], refuses = [], help = [], hides = [], mistake, env = {} } = expected;
  const ways = [['params', '', { params: { x: details }, env }]];
  if (tag) ways.push(['a tag', `// ${tag}\n`, { env }]);
  for (const [way, comment, config] of ways) {
    const tool = taking(signature.replace('#', comment));
    const title = tag ?? Object.keys(details).join(' and ');
    describe(`(${signature.replace(' #', '')}) with ${title}, through ${way}`, () => {
      for (const [line, ...args] of gives) {
        it(`accepts "${line}"`, async () => {
          expect(await resultOf(tool, line, config)).to.eql(args);
        });
      }
      for (const [line, message, code = 'invalid-value'] of refuses) {
        it(`refuses "${line}" as ${code}`, async () => {
          const error = await refusalOf(tool, line, config);
          expect(error.message).to.include(message);
          expect(error.code).to.equal(code);
        });
      }
      if (help.length > 0 || hides.length > 0) {
        it('has its place in help', async () => {
          const text = await helpOf(tool, '', config);
          for (const shown of [help].flat()) expect(text).to.include(`${shown}\n`);
          for (const hidden of hides) expect(text).not.to.include(hidden);
        });
      }
      if (mistake) {
        it("is the author's mistake, named with its function and parameter", async () => {
          const message = await mistakeOf(tool, '', config);
          expect(message)
            .to.match(/^tool, parameter \w+: /)
            .and.include(mistake);
        });
      }
    });
  }
}
