// What one runtime or tool does differently from the others.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import * as build from '../support/builders.js';
import { embed, expectRefusal, installed, remove, run } from '../support/portable.js';
import { writeFiles } from '../support/project.js';
import { tool } from '../support/runtimes.js';

const twice = (type) => `import fncli from 'fncli/typed';
  function twice(n: ${type}) { console.log(String(n + n)); }
  void fncli(twice);`;

function program(source, entry = 'src/cli.ts', others = {}) {
  const cwd = installed({ [entry]: source, ...others });
  const edit = (text) => {
    writeFiles(cwd, { [entry]: text });
    const later = Date.now() / 1000 + 5;
    utimesSync(join(cwd, entry), later, later);
  };
  return { cwd, entry, edit };
}

describe('a runtime that puts sources on the call stack, when the source was edited after the build', () => {
  const RUNTIMES = {
    Bun: [(made) => build.withBun(made, '--sourcemap=linked', '--packages=external'), tool('bun')],
    Deno: [(made) => build.tsc(made, '--sourceMap', '--inlineSources'), tool('deno'), 'run', '-R'],
  };
  for (const [name, [make, command, ...flags]] of Object.entries(RUNTIMES)) {
    it(`${name} keeps the interface that was built, from the map and once embedded`, async () => {
      const made = program(twice('number'));
      const built = await make(made);
      const outcome = () => run(command, [...flags, built, '21'], made.cwd);
      const right = { status: 0, stdout: '42\n', stderr: '' };
      made.edit(twice('string'));
      expect(await outcome()).to.deep.equal(right);
      made.edit(twice('number /* As embedded */'));
      await embed(made, built);
      made.edit(twice('string'));
      expect((await run(command, [...flags, built, '-h'], made.cwd)).stdout).to.include(
        'As embedded',
      );
      remove(made, 'src');
      expect(await outcome()).to.deep.equal(right);
    });
  }
});

describe('a program with no file', () => {
  const code = `import fncli from 'fncli';
    fncli((n = 0, { loud = false }) => console.log(String([n + n, loud])), { argv: ['', 'x', '21', '--loud'] });`;
  for (const [name, ...flags] of [
    ['node', '-e'],
    ['bun', '-e'],
    ['deno', 'eval'],
  ]) {
    it(`is served by its function's text under ${name} ${flags}, unless it is typed`, async () => {
      const cwd = installed();
      expect((await run(tool(name), [...flags, code], cwd)).stdout).to.equal('42,true\n');
      expectRefusal(
        await run(tool(name), [...flags, code.replace("'fncli'", "'fncli/typed'")], cwd),
      );
    });
  }
});

describe('Deno on a terminal, with no permissions', () => {
  // Deno prompts only on a terminal, which `script` provides. A prompt ends the run, because
  // Deno discards an answer that comes too soon.
  async function onTerminal({ cwd }, line) {
    const child = spawn('script', ['-qec', `'${tool('deno')}' run ${line}`, '/dev/null'], {
      cwd,
      timeout: 30_000,
      killSignal: 'SIGKILL',
    });
    let stdout = '';
    child.stdout.on('data', (chunk) => {
      stdout += chunk;
      if (stdout.includes('Allow?')) child.kill('SIGKILL');
    });
    await once(child, 'close');
    return { stdout: stripVTControlCharacters(stdout) };
  }

  it('would prompt here for a program that asked', async () => {
    const made = program(`Deno.env.get('HOME');`);
    expect((await onTerminal(made, made.entry)).stdout).to.include('Deno requests env access');
  });

  it('refuses without a prompt, and once embedded runs and helps without one', async () => {
    const made = program(twice('number'));
    const refused = await onTerminal(made, `${made.entry} 21`);
    expect(refused.stdout).to.include('--allow-read').and.not.include('Deno requests');
    const built = await build.tsc(made);
    await embed(made, built);
    for (const [word, expected] of [
      ['21', '42'],
      ['--help', 'usage:'],
      ['x', 'error:'],
    ]) {
      const { stdout } = await onTerminal(made, `${built} ${word}`);
      expect(stdout).to.include(expected).and.not.include('Deno requests');
    }
  });
});

describe('Rollup, which keeps comments', () => {
  it('gives an imported constant the type that it has unbundled', async () => {
    const source = `import fncli from 'fncli'; import { N } from './n.js';
      fncli((n = N) => console.log(String(n + n)));`;
    const made = program(source, 'src/cli.js', { 'src/n.js': 'export const N = 1;' });
    for (const file of [made.entry, await build.withRollup(made, { format: 'esm' })]) {
      expect((await run(process.execPath, [file, '21'], made.cwd)).stdout).to.equal('42\n');
    }
  });

  it('is refused when it has renamed an argument', async () => {
    const source = `import fncli from 'fncli'; import { folder as base } from './a.js';
      fncli((folder) => console.log(base(), folder));`;
    const made = program(source, 'src/cli.js', {
      'src/a.js': 'export const folder = () => Date.now();',
    });
    const built = await build.withRollup(made, { format: 'esm' });
    expectRefusal(await run(process.execPath, [built, '--help'], made.cwd));
  });
});

describe('tsc for an older target, which moves parameters out of an asynchronous function', () => {
  const source = `import fncli from 'fncli/typed';
    enum Size { small = 1, large = 10 }
    void fncli(async (n: number, { size = Size.small, ...rest }: { size?: Size } = {}) => console.log(String(n * size)));`;

  it('is read through its source map, refused without one, and mended by embedding', async () => {
    const made = program(source);
    const outcome = (built) => run(process.execPath, [built, '2', '--size', 'large'], made.cwd);
    expect(
      (await outcome(await build.tsc(made, '--target', 'es2015', '--sourceMap'))).stdout,
    ).to.equal('20\n');
    const built = await build.tsc(made, '--target', 'es2015');
    expectRefusal(await outcome(built));
    await embed(made, built);
    expect((await outcome(built)).stdout).to.equal('20\n');
  });
});
