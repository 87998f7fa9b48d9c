import { expect } from 'chai';
import { node, project } from '../../support/project.js';

describe('two look-alike calls in one file', () => {
  const code = (head) => `${head}
    const config = { argv: ['node', 'cli', '21'] };
    fncli(/** @param {number} n */ (n) => console.log(String(n + n)), config);
    fncli(/** @param {string} n */ (n) => console.log(String(n + n)), config);`;
  for (const [name, head] of [
    ['Program Files (x86)/at (1):2:3/cli.cjs', `const fncli = require('fncli');`],
    ['Program Files (x86)/100% é#?/cli.js', `import fncli from 'fncli';`],
  ]) {
    it(`are told apart in ${name}`, () => {
      const cwd = project({ [name]: code(head) });
      expect(node([name], { cwd }).stdout).to.equal('42\n2121\n');
    });
  }
});

describe("a package that runs the author's code", () => {
  const RUNNER = {
    'node_modules/runner/index.js': `require('./more.js');
      /** @param {number} n */
      function own(n) { console.log(String(n + n)); }
      module.exports = (test) => test(own);`,
    'node_modules/runner/more.js': '',
  };
  const spec = (command) => `const fncli = require('fncli');
    const fs = require('fs');
    const runner = require('runner');
    const { readFileSync } = fs;
    fs.readFileSync = (path, ...rest) => {
      if (/more.js$/.test(path)) console.log('searched');
      return readFileSync(path, ...rest);
    };
    /** @param {number} n */
    const twice = (n) => console.log(String(n + n));
    const start = (command) => fncli(command, { argv: ['node', 'cli', '21'] });
    runner((given) => start(${command}));`;

  for (const [title, command] of [
    ['is not searched', '[twice][0]'],
    ['is still read when the function is its own', 'given'],
  ]) {
    it(title, () => {
      const cwd = project({ ...RUNNER, 'spec.cjs': spec(command) });
      expect(node(['spec.cjs'], { cwd }).stdout).to.equal('42\n');
    });
  }
});
