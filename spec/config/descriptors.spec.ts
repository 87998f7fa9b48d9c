import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { resultOf, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

describe('reading a config file', () => {
  it('leaves no file open', async () => {
    const configFile = join(folderWith({ 'c.json': '{ "a": "x" }' }), 'c.json');
    // The system returns the lowest free descriptor, so the number rises with each one left open.
    function nextDescriptor() {
      const descriptor = openSync(configFile, 'r');
      closeSync(descriptor);
      return descriptor;
    }
    const first = nextDescriptor();
    for (let run = 0; run < 40; run++)
      expect(await resultOf(taking('{ a }'), '', { configFile })).to.eql([{ a: 'x' }]);
    expect(nextDescriptor()).to.be.below(first + 20);
  });
});
