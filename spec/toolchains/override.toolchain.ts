// The manual's way to put fncli/minimist under a dependency, with the manual's own files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { folderWith, node, root, spawn } from '../support/project.js';

describe('an override of minimist', () => {
  it('gives the stand-in to a dependency', () => {
    const manual = readFileSync(join(root, 'docs/compat.md'), 'utf8');
    const content = (name) => new RegExp(`^\\| \`${name}\` \\| \`(.*)\``, 'm').exec(manual)[1];
    const cwd = folderWith({
      'package.json': /^```json\n([^`]*"overrides"[^`]*)/m.exec(manual)[1],
      'minimist/package.json': content('package.json'),
      'minimist/index.js': content('index.js'),
      'old/package.json':
        '{ "name": "old", "version": "1.0.0", "dependencies": { "minimist": "0.2" } }',
      'old/index.js': "module.exports = require('minimist');",
    });
    // Under `npm run`, this points a nested npm back at the checkout.
    const options = { cwd, env: { npm_config_local_prefix: undefined } };
    const npm = (...words) => spawn('npm', [...words, '--ignore-scripts', '--offline'], options);
    const packed = ['./old', root].map(
      (folder) => `./${npm('pack', folder).stdout.trim().split('\n').at(-1)}`,
    );
    const { status, stderr } = npm('install', '--no-audit', ...packed);
    expect(status, stderr).to.equal(0);
    const same = node(['-p', "require('old') === require('fncli/minimist')"], options);
    expect(same.stdout).to.equal('true\n');
  });
});
