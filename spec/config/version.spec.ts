import { join } from 'node:path';
import { expect } from 'chai';
import { versionAbove } from '../../lib/config/version.js';
import { folderWith } from '../support/project.js';

describe("the version in a program's package.json", () => {
  for (const [inner, version] of [
    [{ type: 'module' }, '1.0.0'],
    [{ version: 2 }, '1.0.0'],
    [{ version: '2.0.0' }, '2.0.0'],
    [{ name: 'inner' }, undefined],
    [{ name: 'inner', version: 2 }, undefined],
  ]) {
    it(`is ${version} when the nearest one is ${JSON.stringify(inner)}`, () => {
      const directory = folderWith({
        'package.json': '{ "name": "outer", "version": "1.0.0" }',
        'dist/package.json': JSON.stringify(inner),
      });
      expect(versionAbove(join(directory, 'dist', 'bin', 'cli.js'))).to.equal(version);
    });
  }
});
