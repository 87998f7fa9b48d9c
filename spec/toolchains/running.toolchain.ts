import { expect } from 'chai';
import { installed } from '../support/portable.js';
import { project, spawn } from '../support/project.js';
import { itRuns } from '../support/running.js';
import { tool } from '../support/runtimes.js';

const RUNTIMES = { node: [], bun: [], deno: ['run', '--allow-read', '--allow-env', '--allow-run'] };

for (const [name, flags] of Object.entries(RUNTIMES)) {
  describe(`a process that fails or is stopped, under ${name}`, () =>
    itRuns(tool(name), flags, installed));
}

describe('invoke', () => {
  for (const [name, flags] of Object.entries(RUNTIMES)) {
    it(`gives input, and survives a pipeline and an exit in a timer, under ${name}`, () => {
      const cwd = project({
        'test.js': `import { text } from 'node:stream/consumers';
          import { pipeline } from 'node:stream/promises';
          import { invoke } from 'fncli/testing';
          async function echo() {
            process.stdout.write((await text(process.stdin)) + process.env.MARK);
            await new Promise(() => setTimeout(() => process.exit(4)));
          }
          const copy = () => pipeline(process.stdin, process.stdout);
          for (const stdin of 'ab') process.stdout.write((await invoke(copy, [], { stdin })).stdout);
          const { stdout, exitCode } = await invoke(echo, [], { stdin: 'hi', env: { MARK: '!' } });
          console.log(stdout + exitCode);`,
      });
      expect(spawn(tool(name), [...flags, 'test.js'], { cwd })).to.eql({
        status: 0,
        stdout: 'abhi!4\n',
        stderr: '',
      });
    });
  }
});

describe('Deno without permission to read variables', () => {
  for (const [what, call] of [
    ['envPrefix', "fncli(({ port = 1 }) => console.log(`${port}`), { envPrefix: 'APP' })"],
    ['@env', 'fncli(({ port = 1 /* @env APP_PORT */ }) => console.log(`${port}`))'],
  ]) {
    it(`names the permission that ${what} needs, and gives help without it`, () => {
      const cwd = project({ 'app.js': `import fncli from 'fncli'; ${call};` });
      const deno = (...words) =>
        spawn(tool('deno'), ['run', '--allow-read', ...words], { cwd, env: { APP_PORT: '2' } });
      const stderr = 'error: reading the environment variable APP_PORT needs --allow-env\n';
      expect(deno('app.js')).to.eql({ status: 1, stdout: '', stderr });
      expect(deno('app.js', '--help')).to.include({ status: 0, stderr: '' });
      expect(deno('--allow-env=APP_*', 'app.js').stdout).to.equal('2\n');
    });
  }
});
