import { expect } from 'chai';
import { parseFunction } from '../../../lib/introspect/function/function-text.js';
import { readSignature } from '../../../lib/introspect/function/parameters.js';
import { COMMAND_DETAILS, PARAM_DETAILS } from '../../../lib/tables/details.js';
import { rejection, written } from '../../support/written.js';

const PARAMETERS = 'file, { cert, key, dryRun, db: { host } = {}, out: path }';
const VALUES = { nothing: '', word: 'key', words: 'key', line: 'key' };
const COMMAND_TAGS = Object.values(COMMAND_DETAILS).map(({ tagName }) => tagName);

const signatureWith = (comment) =>
  readSignature({
    ...parseFunction(`function (${PARAMETERS}) {}`),
    doc: { type: 'Block', value: `*\n${comment}\n` },
  });
const certTags = (comment) => signatureWith(comment).parameters[1].options[0].tags;

describe('a tag on the line below a @param', () => {
  for (const [name, { tag: form }] of Object.entries(PARAM_DETAILS)) {
    if (!form) continue;
    const tag = `@${name} ${VALUES[form]}`.trim();
    const below = `@param opts.cert Which\n${tag}`;
    if (COMMAND_TAGS.includes(name) && !['group', 'greedy', 'formerly'].includes(name)) {
      it(`applies to the command if it is @${name}`, () => {
        expect(certTags(below)).to.eql({ description: 'Which' });
        expect(signatureWith(below).tags).to.be.an('object').and.eql(signatureWith(tag).tags);
      });
    } else {
      it(`applies to the parameter if it is @${name}`, () => {
        expect(certTags(below)).to.have.keys('description', name);
        expect(certTags(below)).to.eql(certTags(`@param opts.cert Which ${tag}`));
        expect(signatureWith(below).tags).to.equal(undefined);
      });
    }
  }

  it('applies to the parameter if it is @default', () => {
    expect(certTags('@param opts.cert\n@default none')).to.eql({ default: 'none' });
  });
});

describe('@requires on the line below a @param', () => {
  for (const names of ['key', 'key dryRun', 'dry-run', 'db.host', 'out', '--verbose', '-k']) {
    it(`counts when it names options, as in "${names}"`, () => {
      const tags = certTags(`@param opts.cert\n@requires ${names} @once`);
      expect(tags).to.eql({ requires: names.split(' '), once: true });
    });
  }

  for (const text of ['fs', 'module:fs', '@scope/key', 'a valid key', 'file', 'cert', 'path', '']) {
    it(`is left to JSDoc in "@requires ${text}"`, () => {
      const tags = certTags(`@param opts.cert Which\n@requires ${text}`);
      expect(tags).to.eql({ description: 'Which' });
    });
  }

  it('is left to JSDoc below an argument', () => {
    const { parameters } = signatureWith('@param file Which\n@requires key');
    expect(parameters[0].tags).to.eql({ description: 'Which' });
  });

  it('is enforced for an option, while a module does not stop the program', async () => {
    const before = `/**
      * @param opts.cert
      * @requires key
      * @param opts.key
      * @requires fs
      */
      function go({ cert = '', key = '' }) {}`;
    const program = written('go', before);
    expect((await program.parse(['--key', 'k'])).args).to.eql([{ key: 'k' }]);
    expect((await rejection(program.parse(['--cert', 'c']))).message).to.include('--key');
  });
});
