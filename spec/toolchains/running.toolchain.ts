import { expect } from 'chai';
import { project, spawn } from '../support/project.js';
import { itRuns } from '../support/running.js';
import { tool } from '../support/runtimes.js';

const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-read', '--allow-env', '--allow-run'] };

for (const [name, flags] of Object.entries(RUNTIMES)) {
  describe(`a process that fails or is stopped, under ${name}`, () => itRuns(tool(name), flags));
}

describe('Deno without permission to read variables', () => {
  for (const [what, call] of [
    ['envPrefix', "fncli(({ port = 1 }) => console.log(`${port}`), { envPrefix: 'APP' })"],
    ['@env', 'fncli(({ port = 1 /* @env APP_PORT */ }) => console.log(`${port}`))'],
  ]) {
    it(`names the permission that ${what} needs, and gives help without it`, () => {
      const cwd = project({ 'app.js': `import fncli from 'fncli'; ${call};` });
      const deno = (...words) =>
        spawn(tool('deno'), ['run', '--allow-read', ...words], { cwd, env: { APP_PORT: '2' } });
      const stderr = 'error: reading the variable APP_PORT needs --allow-env\n';
      expect(deno('app.js')).to.eql({ status: 1, stdout: '', stderr });
      expect(deno('app.js', '--help')).to.include({ status: 0, stderr: '' });
      expect(deno('--allow-env=APP_*', 'app.js').stdout).to.equal('2\n');
    });
  }
});
