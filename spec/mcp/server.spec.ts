import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { bin, fncliIn } from '../support/bin.js';
import { isRunning } from '../support/mcp-content.js';
import { connect, until } from '../support/mcp.js';
import { fixture, folderWith, node, project } from '../support/project.js';
import { build } from 'esbuild';
import plugin from 'fncli/esbuild';

const rough = [bin, 'mcp', fixture('mcp/rough.js')];
const PEER = '@modelcontextprotocol/server';

const newLog = () => join(folderWith(), 'log');
const linesOf = (log) => (existsSync(log) ? readFileSync(log, 'utf8').split('\n') : []);

describe('a server of tools', () => {
  describe('for a module', () => {
    const temporary = folderWith();
    let server;
    before(async () => (server = await connect(rough, { env: { TMPDIR: temporary } })));
    after(() => server.close());
    afterEach(() => expect(server.faults).to.deep.equal([]));

    it('gives what a command printed, then its result, and nothing from its loading', async () => {
      expect(await server.call('partial')).to.equal('no newline\nreturned');
      expect(await server.call('child')).to.equal('from a child');
      expect(JSON.parse(await server.call('double', { n: 4 }))).to.deep.equal({ doubled: 8 });
    });

    it('leaves a command an empty stdin, no role to pass on, and no file behind', async () => {
      expect(await server.call('read')).to.equal('read 0 bytes');
      expect(await server.call('role')).to.equal('[[],false]');
      expect(readdirSync(temporary)).to.deep.equal([]);
    });

    it('makes an error of an exit code or an exception, with all of the output', async () => {
      expect(await server.call('quit')).to.deep.equal({
        error: `${'x'.repeat(300_000)}\ngiving up\n[exit code 3]`,
      });
      expect((await server.call('fail')).error).to.include('Error: it broke');
    });

    it('passes any value as data', async () => {
      for (const text of ['--help', 'a\0b', 'y'.repeat(1024 * 1024)])
        expect((await server.call('echo', { text })) === text).to.equal(true);
    });

    it('names a wrong property or type, with no help', async () => {
      expect(await server.call('echo', { text: 'a', luod: true })).to.deep.equal({
        error: 'error: unknown property "luod" (did you mean loud?)\n[exit code 2]',
      });
      expect((await server.call('double', { n: 'two' })).error).to.include(
        'invalid value for `n`: must be a number, not a string',
      );
    });

    it('makes a protocol error of an unknown tool', async () => {
      const error = await server.call('ecko').catch((thrown) => thrown);
      expect(error.code).to.equal(-32602);
      expect(error.message).to.include('did you mean echo?');
    });

    it('cuts long output', async () => {
      const [kept, notice] = (await server.call('flood')).split('\n');
      expect(kept === 'é'.repeat(512 * 1024)).to.equal(true);
      expect(notice).to.equal('[output cut at 1 MB: there were 2097152 bytes]');
    });

    it('aborts the signal of a call that is cancelled, and lets it clean up', async () => {
      const [log, cancel] = [newLog(), new AbortController()];
      const call = server.call('wait', { log }, { signal: cancel.signal }).catch(() => {});
      await until(() => linesOf(log)[0]);
      cancel.abort();
      await call;
      expect(await until(() => linesOf(log)[1])).to.equal('aborted');
    });
  });

  it('ends every process with the connection, even one that ignores SIGTERM', async () => {
    const [server, log] = [await connect(rough), newLog()];
    const left = await server.call('background');
    server.call('stubborn', { log }).catch(() => {});
    const pids = [server.transport.pid, left, ...(await until(() => linesOf(log)[0])).split(' ')];
    expect(pids.filter(isRunning)).to.deep.equal(pids);
    await server.close();
    await until(() => !pids.some(isRunning));
  });

  it('has its calls end when it is killed', async () => {
    const [server, log] = [await connect(rough), newLog()];
    server.call('wait', { log }).catch(() => {});
    const pid = await until(() => linesOf(log)[0]);
    process.kill(server.transport.pid, 'SIGKILL');
    await until(() => !isRunning(pid));
    expect(linesOf(log)[1]).to.equal('aborted');
  });

  describe('for a program', () => {
    const folder = project(
      {
        'cli.js': `import fncli, { lazy } from 'fncli';
          import { mcp } from 'fncli/mcp';
          console.log('a banner');
          process.chdir('data');
          const db = lazy(() => import('./db.js'));
          await fncli(
            { db, flags: () => process.execArgv.join() },
            { mcp, version: '2.1.0', configFile: 'app.json', before({ region = 'eu' }) { console.log(region) } },
          );
          console.log('after');`,
        'db.js': `console.log('loading db');
          export const listAll = ({ limit = 1 }) => 'rows: ' + limit;`,
        'data/other.json': '{ "db": { "list-all": { "limit": 7 } } }',
      },
      [PEER],
    );

    it('starts each call as it was started itself, and keeps its options', async () => {
      const words = ['--mcp', '--config', 'other.json', '--region=us'];
      const server = await connect(['--no-warnings', 'cli.js', ...words], { cwd: folder });
      try {
        expect(server.client.getServerVersion()).to.deep.equal({ name: 'cli', version: '2.1.0' });
        expect(await server.call('db_list-all')).to.equal('us\nrows: 7\nafter');
        expect(await server.call('flags')).to.equal('us\n--no-warnings\nafter');
        expect((await server.call('flags', { region: 'x' })).error).to.include('unknown property');
        expect(server.faults).to.deep.equal([]);
      } finally {
        await server.close();
      }
    });

    it('is served by fncli mcp too', async () => {
      const kind = 'client 2 at 2026-07-28';
      const server = await connect([bin, 'mcp', 'cli.js'], { cwd: folder, kind });
      try {
        expect(await server.names()).to.deep.equal(['db_list-all', 'flags']);
        expect(await server.call('db_list-all', { region: 'x' })).to.equal('x\nrows: 1\nafter');
      } finally {
        await server.close();
      }
    });

    it('refuses an argument beside --mcp', () => {
      const { status, stderr } = node(['cli.js', 'flags', '--mcp', 'x'], { cwd: folder });
      expect([status, stderr.split('\n')[0]]).to.deep.equal([
        2,
        'error: "x" cannot be used with --mcp',
      ]);
    });
  });

  it('says in one line what to install', () => {
    const code = `import fncli from 'fncli'; import { mcp } from 'fncli/mcp'; fncli(() => {}, { mcp });`;
    const cwd = project({ 'cli.js': code });
    expect(node(['cli.js', '--mcp'], { cwd })).to.deep.equal({
      status: 1,
      stdout: '',
      stderr: `error: serving MCP tools needs one more package: npm install ${PEER}\n`,
    });
  });

  it('finds its package from the real file, when a bundle is started through a link', async () => {
    const source =
      "import fncli from 'fncli'; import { mcp } from 'fncli/mcp'; fncli({ go() {} }, { mcp });";
    const cwd = project({ 'cli.js': source }, [PEER]);
    const options = { bundle: true, platform: 'node', format: 'esm', plugins: [plugin()] };
    await build({ ...options, absWorkingDir: cwd, entryPoints: ['cli.js'], outfile: 'out.mjs' });
    const link = join(folderWith(), 'app');
    symlinkSync(join(cwd, 'out.mjs'), link);
    const input = '{"jsonrpc":"2.0","id":1,"method":"tools/list"}\n';
    const { stdout, stderr } = node([link, '--mcp'], { input });
    expect(stdout, stderr).to.include('"name":"go"');
  });

  it('does not start when two commands are one tool', () => {
    const cwd = project({ 'a.js': 'export const a = { b() {} }; export function a_b() {}' });
    const { status, stderr } = fncliIn(cwd, 'mcp', 'a.js');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^error: a.js: the commands a b and a_b are both the tool a_b\. .*\n$/);
  });
});
