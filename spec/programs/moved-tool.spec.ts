// One typed tool that uses every detail for moving from another library, in each way that it can run.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { build } from 'esbuild';
import { fncliIn } from '../support/bin.js';
import { connect } from '../support/mcp.js';
import { node, project } from '../support/project.js';

const SOURCE = `import fncli, { command, showHelp } from 'fncli/typed';
import { mcp } from 'fncli/mcp';

interface Options {
  /** Where to look @greedy @formerly browse */
  open?: boolean | string;
  /** Ports to try */
  '--': number[];
}

/** @formerly start */
function serve(dryRun: boolean = false, options: Options) {
  return { dryRun, ...options };
}

await fncli(
  {
    '': () => showHelp(),
    serve,
    exec: command((...words: string[]) => ({ words }), { passUnknown: true }),
    /** HIDE */
    debug() {},
  },
  {
    name: 'app',
    mcp,
    print: true,
    version: ['1', '2'].join('.'),
    params: { version: { alias: 'V' } },
    usageExitCode: 64,
    configFile: { paths: 'app.json', discover: true },
  },
);
`;

describe('a tool that has moved to fncli', () => {
  let cwd;
  before(async () => {
    cwd = project({ 'cli.ts': SOURCE }, ['tsx', '@modelcontextprotocol/server']);
    const plugins = [createRequire(import.meta.url)('fncli/esbuild')()];
    const options = { bundle: true, minify: true, platform: 'node', format: 'esm', plugins };
    await build({ absWorkingDir: cwd, entryPoints: ['cli.ts'], outfile: 'out.js', ...options });
  });
  const run = (...words) => node(['out.js', ...words], { cwd });

  it('keeps its command lines in a minified bundle', () => {
    const served = run('start', '--dry-run', '--browse', 'a', '--', '1', '2');
    expect(JSON.parse(served.stdout)).to.eql({ dryRun: true, open: 'a', '--': [1, 2] });
    expect(served.stderr.match(/has been renamed/g)).to.have.length(2);
    expect(JSON.parse(run('exec', '-x').stdout)).to.eql({ words: ['-x'] });
    expect(run('-V').stdout).to.equal('1.2\n');
    expect(run('serve', '--', 'x').status).to.equal(64);
    expect(run('serve', '--print-config').stdout).to.include('--open');
    expect(run().stdout).to.include('usage: app').and.not.include('debug');
  });

  it('has them in its generated reference', () => {
    const { stdout, stderr } = fncliIn(cwd, 'docs', 'out.js');
    expect(stdout, stderr).to.include('[-- <number>...]').and.include('-V, --version');
    expect(stdout)
      .to.include('--dry-run')
      .and.not.match(/browse|debug/);
  });

  it('takes the same values as MCP input', async () => {
    const server = await connect(['out.js', '--mcp'], { cwd });
    try {
      expect(await server.names()).to.have.members(['app', 'serve', 'exec']);
      const input = { dryRun: true, open: 'a', '--': [1] };
      expect(JSON.parse(await server.call('serve', input))).to.eql(input);
      expect(JSON.parse(await server.call('serve'))).to.eql({ dryRun: false, '--': [] });
      expect((await server.call('serve', { '--': ['x'] })).error).to.include('must be a number');
      expect(await server.call('app')).to.include('usage: app');
    } finally {
      await server.close();
    }
  });
});
