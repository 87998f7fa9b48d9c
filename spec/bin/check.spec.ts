import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { bin, fncliIn } from '../support/bin.js';
import { project } from '../support/project.js';

const FILES = {
  'good.js': `import fncli, { lazy } from 'fncli';
    /**
     * Ask @someone about @scope/package
     * @param {number} [port] - Where @min 1
     * @returns {void}
     * @see elsewhere
     * @example good.js serve --home @mni
     */
    function serve(port = pick(), { home = process.env.HOME, tag = [], none = null }) {
      console.log('ran');
    }
    fncli({ serve, more: lazy(() => ({ a() {}, default() {} })) }, { before() { console.log('ran'); } });`,
  'bad.js': `import fncli, { command, lazy } from 'fncli';
    fncli({
      fine() {},
      pattern([a]) {},
      bounds: command((n = 1) => {}, { params: { n: { min: 5, max: 2 } } }),
      deep: lazy(() => import('./deep.js')),
      gone: lazy(() => import('./gone.js')),
    }, { version: true });`,
  'deep.js': 'export function clash({ dryRun, "dry-run": other }) {}',
  'doubtful.js': `/**
     * Serve
     * @exmaple serve 80
     */
    export function serve(
      port = pick(), // Where @mni 1
      {
        level, // @choices low high @requried
      },
    ) {}`,
  'hooks.ts': `import fncli from 'fncli/typed';
    void fncli((options: { port?: number; onStart?: () => void }) => {});`,
  'config.js': "import fncli from 'fncli';\nfncli(() => {}, { verison: '1' });",
};

describe('fncli check', () => {
  let folder;
  before(() => void (folder = project(FILES)));
  const check = (file) => fncliIn(folder, 'check', file);

  it('counts the commands of a sound program, and runs none', () => {
    const stdout = 'good.js: 3 commands, 0 errors, 0 warnings\n';
    expect(check('good.js')).to.deep.equal({ status: 0, stdout, stderr: '' });
  });

  it('finds nothing in the fncli program', () => {
    expect(check(bin)).to.include({ status: 0, stderr: '' });
  });

  it('exits 1 and names every definition error, in lazy commands too', () => {
    const { status, stdout, stderr } = check('bad.js');
    expect(status).to.equal(1);
    expect(stdout).to.include('5 errors');
    const places = stderr
      .trim()
      .split('\n')
      .map((line) => /^error: ([^:,]+)/.exec(line)[1]);
    expect(places).to.deep.equal(['pattern', 'bounds', 'deep clash', 'gone', 'config.version']);
  });

  it('exits 1 on a mistake in the config', () => {
    const { status, stderr } = check('config.js');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^error: config: .*did you mean version.*\n$/);
  });

  it('warns of a default that tells no type and of misspelt tags, and exits 0', () => {
    const { status, stderr } = check('doubtful.js');
    expect(status).to.equal(0);
    expect(stderr.trim().split('\n')).to.deep.equal([
      'warning: serve, parameter port: the type of its default cannot be determined, so it takes a string. Add a @type',
      'warning: serve, parameter port: @mni is not a tag (did you mean @min?)',
      'warning: serve, parameter level: @requried is not a tag (did you mean @required?)',
      'warning: doubtful.js:3: @exmaple is not a tag (did you mean @example?)',
    ]);
  });

  it('lists the members that nobody can type', () => {
    const cwd = project(FILES, ['tsx']);
    const { status, stderr } = fncliIn(cwd, 'check', 'hooks.ts');
    expect(status).to.equal(0);
    expect(stderr).to.match(/^warning: .*, parameter onStart: left out: .+\n$/);
  });

  it('refuses a minified bundle until its interface is embedded', () => {
    const build = { bundle: true, minify: true, platform: 'node', format: 'esm' } as const;
    buildSync({ ...build, absWorkingDir: folder, entryPoints: ['good.js'], outfile: 'built.js' });
    const refused = check('built.js');
    expect(refused.status).to.equal(1);
    expect(refused.stderr).to.include('fncli embed');
    fncliIn(folder, 'embed', 'good.js', 'built.js');
    expect(check('built.js')).to.include({ status: 0, stderr: '' });
  });

  it('warns of a source that npm pack would leave out, until the interface is embedded', () => {
    const cwd = project({
      'package.json': '{ "name": "tool", "type": "module", "files": ["dist"] }',
      'src/cli.ts': "import fncli from 'fncli/typed';\nvoid fncli((n: number) => {});",
    });
    const map = { sourcemap: true, sourcesContent: false };
    buildSync({ ...map, absWorkingDir: cwd, entryPoints: ['src/cli.ts'], outdir: 'dist' });
    const { status, stderr } = fncliIn(cwd, 'check', 'dist/cli.js');
    expect(status).to.equal(0);
    expect(stderr).to.match(
      /^warning: .*it needs src.cli\.ts, which npm pack would leave out.*\n$/,
    );
    fncliIn(cwd, 'embed', 'src/cli.ts', 'dist/cli.js');
    expect(fncliIn(cwd, 'check', 'dist/cli.js').stderr).to.equal('');
  });
});
