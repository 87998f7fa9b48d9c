import { expect } from 'chai';
import { node, project } from '../../support/project.js';

const FILLER = 'void 0;\n'.repeat(20_000);
// A relative path makes fncli parse a small file whole.
const WHOLE = "void './';\n";

const programs = {
  'no doc comment': 'show(function (name /* Who */, { loud = false }) {});',
  'a doc comment': '/** Greet */\nfunction greet(name) {}\nshow(greet);',
  'a doc comment above the call': '/** Greet */\nshow((name) => {});',
  'a directive under the doc comment':
    '/** Greet */\n/* eslint-disable */\nfunction greet(name) {}\nshow(greet);',
  "another statement's doc comment": '/** One */\nconst one = 1\nshow((name) => {});',
  'a constant as a default': 'const PORT = 80;\nshow(({ port = PORT }) => {});',
  'a regular expression as a default': String.raw`show(({ only = /[/'(]\p{L}/u, n = 1 }) => {});`,
};

describe('reading a function without parsing its file', () => {
  for (const [label, code] of Object.entries(programs)) {
    it(`gives what the whole parse gives, in a small or large file with ${label}`, () => {
      const file = (before) => `import { introspect as show } from 'fncli';\n${before}
${code.replace('show(', 'globalThis.shown = show(')}
console.log(JSON.stringify({ ...shown, name: '' }));`;
      const folder = project({
        'whole.js': file(WHOLE),
        'small.js': file(''),
        'large.js': file(FILLER),
        'all.js': "import './whole.js'; import './small.js'; import './large.js';",
      });
      const { stdout, stderr } = node(['all.js'], { cwd: folder });
      const [whole, ...others] = stdout.trimEnd().split('\n');
      expect(stderr).to.equal('');
      expect(whole.includes('Greet')).to.equal(code.includes('Greet'));
      expect(others).to.deep.equal([whole, whole]);
    });
  }
});
