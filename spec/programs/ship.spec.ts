import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { fixture, folderWith, node } from '../support/project.js';

describe('the deployment tool', () => {
  const settings = `\ufeff{\r
    // Checked in\r
    "root": "sites",\r
    "deploy": { "keep": "2", "exclude": ["notes.txt"], },\r
  }`;
  const workspace = (files = {}) => {
    const cwd = folderWith({
      '.config/ship.json': settings,
      'www/index.html': '',
      'www/notes.txt': '',
      ...files,
    });
    const ship = (line, env = {}) =>
      node([fixture('ship/ship.js'), ...line.split(' ')], { cwd, env });
    return { cwd, ship };
  };

  it('deploys, prunes and rolls back, with settings from the file', () => {
    const { cwd, ship } = workspace({ 'sites/staging/1/a': '', 'sites/staging/2/a': '' });
    const stdout = 'release 3 is live on staging\nremoved release 1\n';
    expect(ship('deploy www')).to.eql({ status: 0, stdout, stderr: '' });
    expect(readdirSync(join(cwd, 'sites/staging/3'))).to.eql(['index.html']);
    expect(ship('rollback').stdout).to.equal('release 2 is live\n');
    expect(ship('ls').stdout).to.equal('2 (live)\n3\n');
  });

  it('takes global options from variables and from either side of the command', () => {
    const { ship } = workspace({ 'sites/production/.token': 'sesame' });
    const env = { SHIP_STAGE: 'production', SHIP_TOKEN: 'sesame' };
    expect(ship('-n deploy www', env).stdout).to.equal('would publish release 1 to production\n');
    const refused = ship('deploy www --token guess', env);
    expect(refused).to.include({ status: 77, stdout: '' });
    expect(refused.stderr).to.equal('error: production needs the right --token\n');
  });

  it('checks the variables of the lazy command before anything is done', () => {
    const { cwd, ship } = workspace();
    const { status, stderr } = ship('deploy www', { SHIP_KEEP: '0' });
    expect(stderr).to.include('--keep in the environment variable SHIP_KEEP: must be at least 1');
    expect([status, readdirSync(cwd)]).to.eql([2, ['.config', 'www']]);
  });

  it('answers a script in JSON, and lists its commands under headings', () => {
    const { ship } = workspace();
    expect(ship('deploy www --json').stdout).to.equal('"release 1 is live on staging"\n');
    expect(JSON.parse(ship('--json rollback').stderr).error.code).to.equal('no-release');
    expect(JSON.parse(ship('deploy www/index.html --json').stderr).error.message).to.include(
      'it is a file',
    );
    expect(ship('-h').stdout).to.match(
      /ls +List the releases[^]*\nchanges:\n +deploy .*\n +rollback /,
    );
  });

  it('removes a release that was interrupted', async () => {
    const { cwd } = workspace();
    const child = spawn(process.execPath, [fixture('ship/ship.js'), 'deploy', 'www', '--notes=-'], {
      cwd,
      timeout: 30_000,
    });
    const closed = once(child, 'close');
    while (child.exitCode === null && !existsSync(join(cwd, 'sites/staging/1/index.html')))
      await sleep(10);
    child.kill('SIGINT');
    expect([(await closed)[1], readdirSync(join(cwd, 'sites/staging'))]).to.eql(['SIGINT', []]);
  });

  it('names the line of a broken file, and still gives help with no secret in it', () => {
    const { ship } = workspace({ 'ship.json': '{\n"root": sites\n}' });
    expect(ship('status').stderr).to.match(/^error: config file "ship.json": line 2: /);
    const { status, stdout } = ship('deploy --help', { SHIP_TOKEN: 'sesame' });
    expect(status).to.equal(0);
    expect(stdout).to.include('How many releases').and.include('--token').and.not.include('sesame');
  });
});
