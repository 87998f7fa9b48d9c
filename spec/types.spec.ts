import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { COMMAND_DETAILS, PARAM_DETAILS, SETTINGS } from '../lib/tables/details.js';
import { fixture, node, root } from './support/project.js';

describe('the declarations of details and config', () => {
  it('accept what is right, and reject what is wrong', () => {
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    expect(node([tsc, '-p', fixture('declarations')])).to.eql({
      status: 0,
      stdout: '',
      stderr: '',
    });
  });

  const source = readFileSync(join(root, 'lib/types.ts'), 'utf8');
  const vocabularies = {
    ParamDetails: PARAM_DETAILS,
    CommandDetails: COMMAND_DETAILS,
    Config: SETTINGS,
  };
  for (const [name, vocabulary] of Object.entries(vocabularies)) {
    it(`give ${name} the keys that a run accepts, each with a doc comment`, () => {
      const [body] = new RegExp(`^export interface ${name} [^]*?^}`, 'm').exec(source);
      const documented = [...body.matchAll(/\*\/\n(?: *\/\/.*\n)? *(\w+)\?:/g)].map(
        ([, key]) => key,
      );
      expect(documented).to.have.members(Object.keys(vocabulary));
    });
  }
});
