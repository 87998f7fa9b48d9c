// What needs a terminal is in spec/toolchains/prompt.toolchain.ts.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect } from 'chai';
import { prompt } from 'fncli/prompt';
import { helpOf, mistakeOf, taking } from '../support/details.js';
import { node, project } from '../support/project.js';

describe('prompt', () => {
  const program = (config) => `import fncli from 'fncli'; import { prompt } from 'fncli/prompt';
    fncli((name) => console.log(name), ${config});`;

  it('adds --no-input', async () => {
    expect(await helpOf(taking('name'), '', { prompt })).to.include('--no-input');
  });

  it('leaves the usual error when the input is a pipe', () => {
    const cwd = project({ 'app.js': program('{ prompt }') });
    const { status, stderr } = node(['app.js'], { cwd, input: 'Ann\n', env: { CI: '' } });
    expect([status, stderr.split('\n')[0]]).to.eql([2, 'error: missing argument name']);
  });

  it('refuses anything else in its place', async () => {
    expect(await mistakeOf(taking(''), '', { prompt: {} })).to.include('fncli/prompt exports');
  });

  it('is in a bundle only when it is used', () => {
    const cwd = project({ 'with.js': program('{ prompt }'), 'without.js': program('{}') });
    const holdsPrompts = (name) =>
      buildSync({
        entryPoints: [join(cwd, name)],
        bundle: true,
        platform: 'node',
        write: false,
      }).outputFiles[0].text.includes('clack');
    expect([holdsPrompts('with.js'), holdsPrompts('without.js')]).to.eql([true, false]);
  });
});
