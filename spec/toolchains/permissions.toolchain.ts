// What fncli does under Deno with only some permissions, in a terminal, where Deno could prompt.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { project, root, spawn } from '../support/project.js';
import { tool } from '../support/runtimes.js';

function deno(flags, words = '', config = '{}') {
  const folder = project({
    'app/cli.js': `import fncli from 'fncli';
      fncli(({ port = 80, log /* @type file */ }) => console.log(port, log), ${config});`,
    'home/.app.json': '{ "port": 81 }',
  });
  const line = `'${tool('deno')}' run --allow-read=app,node_modules,'${root}' ${flags} app/cli.js ${words}`;
  const env = { HOME: join(folder, 'home'), XDG_CACHE_HOME: join(folder, 'cache'), NO_COLOR: '1' };
  const options = { cwd: folder, env, input: '', timeout: 20_000 };
  const { status, stdout } = spawn('script', ['-qec', line, '/dev/null'], options);
  expect(stdout).to.not.match(/Deno requests|NotCapable/);
  expect(stdout, 'NO_COLOR needs no permission').to.not.include('\x1b[');
  // An error is wrapped to the terminal's width, so its lines are joined again.
  const [paragraph] = stdout.split('\r\n\r\n');
  return { status, first: paragraph.trim().replaceAll('\r\n', ' '), folder };
}

describe("Deno's permissions", () => {
  const atHome = "{ configFile: '~/.app.json' }";
  const ROWS = [
    ['', '--allow-sys=homedir'],
    ['--allow-sys=homedir', '--allow-read'],
    ['--allow-env=HOME', '--allow-read'],
  ];
  for (const [flags, needed] of ROWS) {
    it(`are named for a path under ~/, given ${flags || 'no more'}`, () => {
      expect(deno(flags, '', atHome)).to.include({
        status: 2,
        first: `error: config file "~/.app.json": reading it needs ${needed}`,
      });
      expect(deno(flags, "--log '~/.app.json'").first).to.match(
        new RegExp(`^error: invalid value .* reading it needs ${needed}$`),
      );
    });
  }

  it('let a config file under ~/ be read', () => {
    const { first } = deno('--allow-sys=homedir --allow-read=home', '', atHome);
    expect(first).to.equal('81 undefined');
  });

  it('let the cache be used only when its owner can be told', () => {
    const flags = '--allow-env --allow-read=cache --allow-write=cache';
    const without = deno(flags);
    expect(without.first).to.equal('80 undefined');
    expect(existsSync(join(without.folder, 'cache'))).to.equal(false);
    const { folder } = deno(`${flags} --allow-read=. --allow-sys=uid`);
    expect(readdirSync(join(folder, 'cache/fncli'))).to.have.length(1);
  });
});
