// What MCP costs: a call beside a plain run of its command, and a start beside one without the import.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { interleaved, median, medianRatio, printTable } from './measure.mjs';

const PEER = '@modelcontextprotocol/server';
const BIN = 'node_modules/fncli/dist/bin.js';
const WORDS = ['deploy', 'api', '--tier', 'paid', '--replicas', '3', '--dry-run'];
const CALL = {
  name: 'deploy',
  arguments: { service: 'api', tier: 'paid', replicas: 3, dryRun: true },
};
const OUTPUT = 'deploy api paid 3 us true';

const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, FNCLI_CACHE, FORCE_COLOR, ...inherited } = process.env;

/** Adds the server's package, and a copy of the tool that imports `fncli/mcp`. */
function prepare(folder) {
  mkdirSync(join(folder, 'node_modules/@modelcontextprotocol'), { recursive: true });
  const installed = fileURLToPath(new URL(`../../node_modules/${PEER}`, import.meta.url));
  symlinkSync(installed, join(folder, 'node_modules', PEER), 'junction');
  const served = readFileSync(join(folder, 'fncli/cli.js'), 'utf8')
    .replace("from 'fncli';", "$&\nimport { mcp } from 'fncli/mcp';")
    .replace("{ name: 'ship',", '$& mcp,');
  writeFileSync(join(folder, 'fncli/served.js'), served);
}

function check(text, what) {
  if (text?.trimEnd() !== OUTPUT) throw new Error(`${what.join(' ')} gave: ${text}`);
}

const plainRun = (args, options) => () =>
  check(spawnSync(process.execPath, [...args, ...WORDS], options).stdout, args);

/** A connection by bare messages, so that no client's own work is in the time. */
async function connect(args, options) {
  const server = spawn(process.execPath, args, { ...options, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const send = (message) =>
    server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  let id = 0;
  async function ask(method, params) {
    send({ id: ++id, method, params });
    return JSON.parse((await lines.next()).value).result;
  }
  const clientInfo = { name: 'bench', version: '1' };
  await ask('initialize', { protocolVersion: '2025-11-25', capabilities: {}, clientInfo });
  send({ method: 'notifications/initialized' });
  return {
    call: async () => check((await ask('tools/call', CALL))?.content[0].text, args),
    close: () => (server.stdin.end(), once(server, 'exit')),
  };
}

export async function measureToolCalls(folder, rounds) {
  prepare(folder);
  const env = { ...inherited, XDG_CACHE_HOME: join(folder, 'cache'), SHIP_REGION: 'us' };
  const options = { cwd: folder, env, encoding: 'utf8' };
  const program = await connect(['fncli/served.js', '--mcp'], options);
  const module = await connect([BIN, 'mcp', 'fncli/releases.js'], options);
  const unchanged = await connect([BIN, 'mcp', 'fncli/cli.js'], options);
  // A label, a job, and the row that its time is divided by.
  const rows = [
    ['the tool, a run', plainRun(['fncli/cli.js'], options), 0],
    ['with `fncli/mcp`, a run', plainRun(['fncli/served.js'], options), 0],
    ['with `fncli/mcp`, a call', program.call, 1],
    ['`fncli mcp` on the tool, a call', unchanged.call, 0],
    ['`fncli run` on a module', plainRun([BIN, 'run', 'fncli/releases.js'], options), 4],
    ['`fncli mcp` on it, a call', module.call, 4],
  ];
  try {
    const jobs = rows.map(([, job]) => job);
    for (const job of jobs) await job();
    const times = await interleaved(jobs, rounds);
    printTable(
      ['MCP', 'ms', 'ratio', 'to'],
      rows.map(([label, , base], index) => [
        label,
        median(times[index]).toFixed(1),
        ...(base === index
          ? ['', '']
          : [medianRatio(times[index], times[base]).toFixed(2), rows[base][0]]),
      ]),
    );
  } finally {
    await Promise.all([program, module, unchanged].map(({ close }) => close()));
  }
}
