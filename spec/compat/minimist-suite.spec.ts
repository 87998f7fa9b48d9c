import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { node, root } from '../support/project.js';

// Each file of the suite requires its own package, whose place in the module cache is taken here.
const RUN = `require('minimist');
  require.cache[require.resolve('minimist')].exports = require('fncli/minimist');
  const seen = require('./node_modules/minimist/test/../') === require('fncli/minimist');
  console.log('# stand-in', seen);
  for (const file of process.argv.slice(1)) require(file);`;

describe("minimist's own suite", () => {
  it('passes whole against fncli/minimist', () => {
    const folder = join(root, 'node_modules/minimist/test');
    const files = readdirSync(folder).map((name) => join(folder, name));
    const { status, stdout, stderr } = node(['-e', RUN, ...files], { cwd: root });
    expect(stdout.match(/^not ok .*/gm), stderr).to.equal(null);
    expect(stdout).to.include('# stand-in true');
    expect(Number(/^# pass +(\d+)/m.exec(stdout)[1])).to.be.above(150);
    expect(status).to.equal(0);
  });
});
