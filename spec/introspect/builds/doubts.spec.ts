import { join } from 'node:path';
import { expect } from 'chai';
import { node, project, root } from '../../support/project.js';

describe('fncli check', () => {
  const checked = (text) =>
    node([join(root, 'dist/bin.js'), 'check', 'dist/cli.js'], {
      cwd: project({ 'dist/cli.js': `import fncli from "fncli";\n${text}` }),
    });
  const DOUBTS = {
    'a tag that has no owner': ['fncli((n,\n// @type integer\n{ tier }) => {});', 'may have moved'],
    'a tag below the last parameter': [
      'fncli(({\n  a,\n  b\n  // @env B\n}) => {});',
      'may have moved',
    ],
    'a source that is not there': [
      `//#region src/cli.js\nfncli((n) => {});`,
      'built from src/cli.js',
    ],
    'a wrapper that cannot be followed': [
      'const wrap = (f) => (...args) => f(1, ...args);\nfncli(wrap((a, b) => {}));',
      '`signature`',
    ],
  };
  for (const [title, [text, what]] of Object.entries(DOUBTS)) {
    it(`warns of ${title}`, () => {
      const { status, stderr } = checked(text);
      expect(status).to.equal(0);
      expect(stderr).to.include('warning: ').and.include(what);
    });
  }

  it('has no doubt about tags that stand above their parameters', () => {
    const text =
      'fncli((\n  // @type integer\n  n,\n  {\n    // @env A\n    a,\n    // @env B\n    b,\n  },\n) => {});';
    expect(checked(text).stderr).to.equal('');
  });
});
