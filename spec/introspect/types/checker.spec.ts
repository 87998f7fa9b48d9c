import { join } from 'node:path';
import { expect } from 'chai';
import { expectAgreement } from '../../support/agreement.js';
import { itAnswers } from '../../support/checker-cases.js';
import { writeFiles } from '../../support/project.js';
import { projectWith, readFunctions, show } from '../../support/readers.js';

describe('TypeScript 7', () => {
  itAnswers(7);

  it('agrees with the syntax reader', () => expectAgreement(7, 30));

  it('sees an edit between two readings in one process, and tells which files it read', () => {
    const folder = projectWith(7, {
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
      'a.ts': "import type { T } from './t.js'; function go(a: Uppercase<T>) {}",
      't.ts': "export type { T } from './u.js';",
      'u.ts': "export type T = 'a';",
    });
    const read = () => readFunctions(join(folder, 'a.ts'));
    expect(read().files.fingerprints()).to.include.keys(
      ['u.ts', 'tsconfig.json', 'node_modules/typescript/package.json'].map((name) =>
        join(folder, name),
      ),
    );
    writeFiles(folder, { 'u.ts': "export type T = 'b';" });
    expect(show(read().signatures.go.parameters[0].type)).to.equal('"B"');
  });
});
