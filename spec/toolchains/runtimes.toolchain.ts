import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fixture, project, spawn } from '../support/project.js';
import { tool } from '../support/runtimes.js';

describe('each runtime', () => {
  const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-read'] };
  for (const [name, flags] of Object.entries(RUNTIMES)) {
    it(`runs a small program: ${name}`, () => {
      const cwd = project({
        'add.js': "import fncli from 'fncli'; fncli((a = 0, b = 0) => console.log(`${a + b}`));",
      });
      const outcome = spawn(tool(name), [...flags, 'add.js', '2', '3'], { cwd });
      expect(outcome).to.deep.equal({ status: 0, stdout: '5\n', stderr: '' });
    });
  }

  it('installs from whichever registry is configured', () => {
    const lock = readFileSync(fixture('toolchains/package-lock.json'), 'utf8');
    expect(lock).not.to.include('"resolved"');
  });
});
