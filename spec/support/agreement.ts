import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { DECLARATIONS, optionsType, VEIL } from './random-types.js';
import { projectWith, readFunctions, show } from './readers.js';

/** Reads generated types by syntax alone and by a version of TypeScript, and compares. */
export function expectAgreement(version, count) {
  const types = fc.sample(optionsType, { seed: 12, numRuns: count });
  const read = (installed, wrap) => {
    const functions = types.map((type, index) => `function f${index}(options: ${wrap(type)}) {}`);
    const text = [DECLARATIONS, VEIL, ...functions, 'export {};'].join('\n');
    const { signatures } = readFunctions(join(projectWith(installed, { 'a.ts': text }), 'a.ts'));
    return types.map((type, index) => show(signatures[`f${index}`].parameters[0].type, true));
  };
  const bySyntax = read(undefined, (type) => type);
  const byChecker = read(version, (type) => `Veiled<${type}>`);
  const answered = types
    .map((_, index) => index)
    .filter((index) => !bySyntax[index].includes('unread'));
  expect(answered.length).to.be.above(count * 0.95);
  for (const index of answered) expect(byChecker[index], types[index]).to.equal(bySyntax[index]);
}
