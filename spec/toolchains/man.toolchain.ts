import { expect } from 'chai';
import { texts } from '../../fixtures/tools/texts.js';
import { bin, fncliIn } from '../support/bin.js';
import { fixture, root, spawn } from '../support/project.js';

const pageOf = (file) => fncliIn(root, 'docs', file, '--format', 'man').stdout;
const groff = (input, ...options) => spawn('groff', ['-man', '-ww', ...options], { input });

describe('a man page', () => {
  const PROGRAMS = {
    'text that looks like markup': fixture('tools/marked-up.js'),
    'nested commands': fixture('completion/ship.js'),
    'a module': fixture('completion/db.js'),
    'the fncli program': bin,
  };
  for (const [title, file] of Object.entries(PROGRAMS)) {
    it(`of ${title} passes groff without a warning, on every device`, () => {
      const page = pageOf(file);
      expect(page).to.match(/^\.TH /);
      for (const device of ['ps', 'utf8', 'ascii']) {
        expect(groff(page, '-z', `-T${device}`), device).to.include({ status: 0, stderr: '' });
      }
    });
  }

  it('shows every text as it was written, wherever it stands', () => {
    const page = pageOf(fixture('tools/marked-up.js'));
    const shown = groff(page, '-Tutf8', '-P-cbou', '-rLL=400n').stdout;
    const sections = shown.split(/^\.ODD"NAME C\d+$/m).slice(1);
    texts.forEach((text, index) => {
      // The description, an argument's two paragraphs, an option, an example and two notes.
      expect(sections[index].split(text).length - 1, text).to.be.at.least(7);
    });
  });
});
