import { chownSync, lchownSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { command } from 'fncli';
import { helpOf, refusalOf, resultOf, run, taking } from '../support/details.js';
import { folderWith } from '../support/project.js';

const tool = taking(`{
  port = 80, name, fast = false, // @conflicts slow
  slow = false,
  out, // @type path
  inputs, // @type file[]
  token, // @secret
  dir = process.cwd(),
  depth, // @formerly level
}`);
const configFile = { paths: ['app.local.json', 'app.json', '~/user.json'], discover: true };
const start = process.cwd();
afterEach(() => process.chdir(start));

/** Writes the files, moves to the directory `from`, and returns the root and the program's config. */
function enter(files, from = 'home/project/src') {
  const texts = Object.entries({ 'home/project/src/a.txt': {}, ...files });
  const root = folderWith(
    Object.fromEntries(texts.map(([name, data]) => [name, JSON.stringify(data)])),
  );
  process.chdir(join(root, from));
  return { root, config: { configFile, envPrefix: 'APP', env: { HOME: join(root, 'home') } } };
}

describe('configFile with discover', () => {
  it('finds the nearest file from a subdirectory, and starts its relative paths there', async () => {
    const { root, config } = enter({
      'home/app.json': { port: 1, name: 'outer' },
      'home/project/app.json': { port: 2, out: 'dist', inputs: ['src/a.txt', '-'] },
    });
    const project = join(root, 'home/project');
    expect(await resultOf(tool, '', config)).to.eql([
      { port: 2, out: join(project, 'dist'), inputs: [join(project, 'src/a.txt'), '-'] },
    ]);
    expect((await resultOf(tool, '--out here', config))[0].out).to.equal('here');
  });

  it('leaves a plain string, an absolute path and a URL as they are', async () => {
    for (const out of ['/srv/www', 's3://bucket/key']) {
      const { config } = enter({ 'home/project/app.json': { out, name: 'dist' } });
      expect(await resultOf(tool, '', config)).to.eql([{ name: 'dist', out }]);
    }
  });

  it('reads every candidate, and lets earlier ones win option by option', async () => {
    const { config } = enter({
      'home/app.local.json': { port: 1, fast: true },
      'home/project/app.json': { port: 2, name: 'project', slow: true },
      'home/user.json': { port: 3, name: 'user', token: 't' },
    });
    expect(await resultOf(tool, '', config)).to.eql([
      { port: 1, name: 'project', fast: true, token: 't' },
    ]);
  });

  it('stops at the home directory, also when HOME is a link to it', async () => {
    const { root, config } = enter({ 'app.json': { port: 1 } });
    expect(await resultOf(tool, '', config)).to.eql([{}]);
    symlinkSync(join(root, 'home'), join(root, 'link'));
    expect(await resultOf(tool, '', { ...config, env: { HOME: join(root, 'link') } })).to.eql([{}]);
  });

  it('goes up to the root from outside the home directory', async () => {
    const { config } = enter({ 'app.json': { port: 1 }, 'srv/site/a': {} }, 'srv/site');
    expect(await resultOf(tool, '', config)).to.eql([{ port: 1 }]);
  });

  it('searches above the real directory when the user came through a link', async () => {
    const { root, config } = enter({
      'home/project/app.json': { port: 1 },
      'home/app.json': { port: 2 },
    });
    symlinkSync(join(root, 'home/project/src'), join(root, 'home/shortcut'));
    process.chdir(join(root, 'home/shortcut'));
    expect(await resultOf(tool, '', config)).to.eql([{ port: 1 }]);
  });

  // Only root can give a file away.
  (process.geteuid?.() === 0 ? describe : describe.skip)("with another user's files", () => {
    const link = (root) => {
      symlinkSync(join(root, 'home/project/app.json'), join(root, 'home/project/src/app.json'));
      lchownSync(join(root, 'home/project/src/app.json'), 4242, 4242);
    };
    for (const [what, giveAway, port] of [
      ['file', (root) => chownSync(join(root, 'home/project/app.json'), 4242, 4242), 1],
      ['directory', (root) => chownSync(join(root, 'home/project'), 4242, 4242), 1],
      ['link', link, 2],
    ]) {
      it(`skips a ${what}, and says so`, async () => {
        const { root, config } = enter({
          'home/app.json': { port: 1 },
          'home/project/app.json': { port: 2 },
        });
        giveAway(root);
        const { result, stderr } = await run(tool, '', config);
        expect(result).to.eql([{ port }]);
        expect(stderr).to.match(/^warning: .*app\.json" was not read, .* another user\n$/);
      });
    }
  });

  it('reads only the files that --config names, and lets later ones win', async () => {
    const { root, config } = enter({
      'home/project/app.json': { token: 't' },
      'home/project/a.json': { port: 1, name: 'a', out: 'x' },
      'home/project/src/b.json': { port: 2 },
    });
    expect(await resultOf(tool, '--config ../a.json --config b.json', config)).to.eql([
      { port: 2, name: 'a', out: join(root, 'home/project/x') },
    ]);
    const error = await refusalOf(tool, '--config a.json --config b.json', config);
    expect(error.message).to.include('"a.json": there is no such file');
  });

  it('reads none with --no-config', async () => {
    const { config } = enter({ 'home/project/app.json': { bad: 1 } });
    const env = { ...config.env, APP_CONFIG: 'missing.json' };
    expect(await resultOf(tool, '--no-config', { ...config, env })).to.eql([{}]);
    const error = await refusalOf(tool, '--no-config --config a.json', config);
    expect(error.code).to.equal('conflicting-options');
  });

  it('accepts the old names of an option and of a command, with a warning', async () => {
    const { config } = enter({ 'home/app.json': { start: { level: 'deep' } } });
    const commands = { serve: command(tool, { formerly: 'start' }) };
    const { result, stderr } = await run(commands, 'serve', config);
    expect(result).to.eql([{ depth: 'deep' }]);
    expect(stderr).to.match(/"start" in .* renamed to "serve"\n.*"start.level" in .* "depth"\n$/);
  });

  it('adds its options to help only when it is on', async () => {
    expect(await helpOf(tool, '', { configFile }))
      .to.include('--no-config')
      .and.include('--print-config');
    const error = await refusalOf(tool, '--print-config', { configFile: 'app.json' });
    expect(error.code).to.equal('unknown-option');
  });
});

describe('--print-config', () => {
  it('shows each value with its source, masks secrets, and runs nothing', async () => {
    const { root, config } = enter({ 'home/app.json': { port: 81, token: 'hunter2' } });
    const never = () => expect.fail('it ran');
    const { exitCode, stdout, result } = await run(tool, '--fast --print-config', {
      ...config,
      env: { ...config.env, APP_NAME: 'web' },
      before: never,
      params: { name: { parse: never }, out: { required: true } },
    });
    expect({ exitCode, result }).to.eql({ exitCode: 0, result: undefined });
    const file = join(root, 'home/app.json');
    const rows = stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.split(/ {2,}/));
    expect(rows)
      .to.have.length(9)
      .and.deep.include.members([
        ['--port', '81', `from ${file} (key "port")`],
        ['--fast', 'true', 'from the command line'],
        ['--slow', 'false', 'from the default'],
        ['--out', '(not set)'],
        ['--token', '********', `from ${file} (key "token")`],
        ['--dir', '(computed)', 'from the default'],
      ]);
    expect(stdout).to.match(/^--name +"web" +from the .*variable APP_NAME$/m);
  });

  it('reports a bad value as a run would', async () => {
    const { config } = enter({ 'home/app.json': { port: 'x' } });
    const { exitCode, stdout, stderr } = await run(tool, '--print-config', config);
    expect({ exitCode, stdout }).to.eql({ exitCode: 2, stdout: '' });
    expect(stderr).to.include('--port');
  });
});
