import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { node, root } from './support/project.js';

describe("the README's picture", () => {
  it('shows the help and the error that the first example prints today', () => {
    const { stdout, stderr } = node([join(root, '.scripts/picture.mjs')]);
    expect(stderr).to.equal('');
    expect(stdout).to.include('Who to greet').and.include('did you mean');
    expect(
      readFileSync(join(root, 'docs/help.svg'), 'utf8'),
      'to update it, run: node .scripts/picture.mjs > docs/help.svg',
    ).to.equal(stdout);
  });
});
