// Installing a script, and the `completions` setting and command of the earlier fncli.
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { command } from 'fncli';
import { mistakeOf, refusalOf, run, taking } from '../support/details.js';
import { folderWith, writeFiles } from '../support/project.js';

const tool = { build: taking('file, { outDir }'), db: { seed() {} } };
const FISH = '.config/fish/completions/tool.fish';

/** Runs the tool for a user with this home directory and no other settings. */
function runAt(HOME, line, { env = {}, target = tool, ...config } = {}) {
  const unset = ['XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'NU_VERSION', 'PSModulePath', 'SHELL'];
  const cleared = Object.fromEntries(unset.map((name) => [name, '']));
  return run(target, line, { ...config, env: { ...cleared, HOME, ...env } });
}
const filesIn = (home) =>
  readdirSync(home, { recursive: true }).filter((name) => statSync(join(home, name)).isFile());

describe('--completion install', () => {
  for (const [shell, env, file, line] of [
    ['bash', { SHELL: '/bin/bash' }, '.local/share/bash-completion/completions/tool', 'source #'],
    ['zsh', { SHELL: '/bin/zsh' }, '.local/share/zsh/site-functions/_tool', 'source #'],
    ['fish', { SHELL: '/usr/bin/fish', XDG_CONFIG_HOME: 'relative' }, FISH],
    [
      'nushell',
      { SHELL: '/bin/zsh', NU_VERSION: '1' },
      '.local/share/nushell/vendor/autoload/tool.nu',
    ],
    ['powershell', { PSModulePath: '/x' }, '.local/share/powershell/Completions/tool.ps1', ". '#'"],
  ]) {
    it(`writes only the script for ${shell}, and changes nothing the second time`, async () => {
      const home = folderWith();
      const path = join(home, file);
      const { exitCode, stdout } = await runAt(home, '--completion install', { env });
      expect([exitCode, filesIn(home)]).to.eql([0, [file]]);
      expect(stdout).to.include(`is now in ${path}\n`);
      expect(/^ {2}(.*)/m.exec(stdout)?.[1]).to.equal(line?.replace('#', path));
      expect(readFileSync(path, 'utf8')).to.equal(
        (await run(tool, `--completion ${shell}`)).stdout,
      );
      const { ino, mtimeMs } = statSync(path);
      expect((await runAt(home, `--completion=install ${shell}`)).stdout).to.include(
        'is already in',
      );
      expect(statSync(path)).to.include({ ino, mtimeMs });
    });
  }

  it('follows XDG_DATA_HOME, and quotes the path in the line to add', async () => {
    const home = folderWith();
    const env = { XDG_DATA_HOME: join(home, "it's $here") };
    expect((await runAt(home, '--completion install bash', { env })).stdout).to.include(
      `  source '${home}/it'\\''s $here/bash-completion/completions/tool'\n`,
    );
  });

  it('replaces the script of another version', async () => {
    const home = folderWith({ [FISH]: '# Old\n#fncli begin\nold\n#fncli end\n' });
    expect((await runAt(home, '--completion install fish')).exitCode).to.equal(0);
    expect(readFileSync(join(home, FISH), 'utf8')).to.include('--completion=query');
  });

  for (const text of ['', 'complete -c tool\n', '#fncli begin\nold\n#fncli end\nmine\n']) {
    it(`never overwrites a file that holds ${JSON.stringify(text)}`, async () => {
      const home = folderWith({ [FISH]: text });
      const { exitCode, stderr } = await runAt(home, '--completion install fish');
      expect([exitCode, readFileSync(join(home, FISH), 'utf8')]).to.eql([1, text]);
      expect(stderr).to.include(FISH).and.include('fncli did not write');
    });
  }

  it('does not write through a link that leads nowhere', async () => {
    const home = folderWith({ '.config/fish/completions/other': '' });
    symlinkSync(join(home, 'target'), join(home, FISH));
    expect((await runAt(home, '--completion install fish')).exitCode).to.equal(1);
    expect(readdirSync(home)).to.eql(['.config']);
  });

  for (const [line, SHELL, message] of [
    ['--completion install', '', 'SHELL is not set. Write --completion install and one of bash'],
    ['--completion install', '/bin/tcsh', 'there is no script for "tcsh"'],
    ['--completion install zhs', '/bin/bash', 'did you mean zsh?'],
    ['--completion instal', '/bin/bash', 'did you mean install?'],
    ['completions', '/bin/bash', 'write completions install [shell]'],
  ]) {
    it(`refuses ${line} with SHELL=${SHELL}`, async () => {
      const home = folderWith();
      const { exitCode, stderr } = await runAt(home, line, { env: { SHELL } });
      expect([exitCode, filesIn(home)]).to.eql([2, []]);
      expect(stderr).to.include(message);
    });
  }
});

describe('the completions command', () => {
  it('prints or installs the script wherever the word would be an unknown command', async () => {
    const { stdout: script } = await run(tool, '--completion fish');
    const env = { SHELL: '/bin/fish' };
    for (const [target, line] of [
      [tool, 'completions script fish'],
      [tool, 'db completions script'],
      [{ ...tool, default() {} }, 'completions script'],
    ])
      expect(await runAt(folderWith(), line, { target, env })).to.include({
        exitCode: 0,
        stdout: script,
      });
    const home = folderWith();
    await runAt(home, 'completions install fish');
    expect(readFileSync(join(home, FISH), 'utf8')).to.equal(script);
  });

  it("gives way to the program's own command or argument", async () => {
    const echo = taking('...words');
    expect((await run({ completions: echo }, 'completions script')).result).to.eql(['script']);
    expect((await run(echo, 'completions script')).result).to.eql(['completions', 'script']);
  });
});

describe('the setting completions', () => {
  it('removes completion when it is false', async () => {
    const config = { completions: false };
    expect((await refusalOf(tool, 'completions script bash', config)).code).to.equal(
      'unknown-command',
    );
    expect((await refusalOf(tool, '--completion bash', config)).code).to.equal('unknown-option');
    expect((await run(tool, '--help', config)).stdout)
      .to.match(/^usage/)
      .and.not.include('completion');
  });

  it('names the command to complete', async () => {
    const { stdout } = await run(tool, '--completion bash', { completions: { name: 'mk' } });
    expect(stdout).to.include("-- 'mk'").and.not.include('tool');
  });

  it('refuses a misspelt key', async () => {
    expect(await mistakeOf(tool, '', { completions: { handler: {} } })).to.include(
      'did you mean handlers?',
    );
  });

  const offered = async (words, handlers, target = tool) => {
    const { stdout } = await run(target, ['--completion=query', ...words], {
      completions: { handlers },
    });
    return stdout.trim().replaceAll('fncli:', '').split('\n');
  };
  const items = ['alpha', { value: 'also', description: 'Too' }, 'beta'];
  for (const [form, handler, lines = ['word\talpha', 'word\talso\tToo']] of [
    ['an array', items],
    ['{ items }', { items }],
    ['{ dirs: true }', { dirs: true }, ['directory']],
    ['a function', (partial) => [`${partial}ps`], ['word\talps']],
    ['a function of a promise of { items }', async () => ({ items })],
    ['a function of { dirs: true }', () => ({ dirs: true }), ['directory']],
  ]) {
    it(`takes ${form} as the handler of an argument or option`, async () => {
      expect(await offered(['build', 'al'], { file: handler })).to.eql(lines);
      for (const name of ['outDir', 'out-dir'])
        expect(await offered(['build', '--out-dir', 'al'], { [name]: handler })).to.eql(lines);
    });
  }

  it('offers directories and the files with an extension for { ext }', async () => {
    const home = folderWith();
    writeFiles(home, { 'a.md': '', 'b.txt': '', cmd: '', 'd/e.md': '', 'f.rst': '' });
    expect(await offered(['build', `${home}/`], { file: { ext: ['md', '.rst'] } })).to.eql([
      `word\t${home}/a.md`,
      `start\t${home}/d/`,
      `word\t${home}/f.rst`,
    ]);
  });

  it('gives way to the detail complete', async () => {
    const target = command(taking('file'), { params: { file: { complete: () => ['own'] } } });
    expect(await offered([''], { file: items }, target)).to.eql(['word\town']);
  });
});
