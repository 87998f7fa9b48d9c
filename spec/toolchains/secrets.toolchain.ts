// Plants a marker in a secret of a real program with the packed package, and looks for it in the
// output, the terminal, MCP results and the cache. Each kind of option meets each source with RUNS
// of the failures, which SEED chooses. RUNS=18 tries them all.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { connect } from '../support/mcp.js';
import { installed } from '../support/portable.js';
import { folderWith, node, root, writeFiles } from '../support/project.js';
import { inTerminal } from '../support/terminal.js';
import { base64, FAILURES, SCHEMAS } from '../tables/secret-failures.js';
import { inSchema, KINDS, nextMarker, tracesOf } from '../tables/secret-markers.js';
import { PLACES } from '../tables/support.js';

const RUNS = Number(process.env.RUNS ?? 1);
const PEER = '@modelcontextprotocol/server';
/** The messages that show that the secret itself was read and refused. */
const REFUSAL =
  /invalid (?:value|options)|the reason is not shown|config file .+: key |needs 2 values/;
const CTRL_D = '\x04';
/** Stands for a failure's details in a declaration, until `sourceOf` writes the real ones. */
const FAILURE = { failure: true };

/** The source of the program that `spec` describes, whose option is required and always fails. */
function sourceOf({ reader, path, ...functions }, failure) {
  function declare(name) {
    const { parameters = '', params = {}, schema } = functions[name] ?? {};
    const key = path.join('.');
    const required = name === reader && { [key]: { ...params[key], required: true } };
    const details = JSON.stringify({ ...params, ...required }).replaceAll(
      '"failure":true',
      `...FAILURES['${failure}']`,
    );
    const schemaText = schema ? `schema: SCHEMAS['${failure}']` : '';
    return `command(function ${name}(${parameters}) {}, { params: ${details}, ${schemaText} })`;
  }
  return `import fncli, { command } from 'fncli';
    import { mcp } from 'fncli/mcp';
    import { prompt } from 'fncli/prompt';
    import { FAILURES, SCHEMAS } from './failures.js';
    const before = ${functions.before && declare('before')};
    fncli(command({ run: ${declare('run')} }, { before }), {
      envPrefix: 'APP', configFile: { paths: 'config.json' }, json: true, mcp, prompt,
    });`;
}

let cwd;

/** Runs the program with and without `--json`, and returns the output of each run. */
const runTwice = (words, env) =>
  [[], ['--json']].map((json) => {
    const { status, stdout, stderr } = node(['app.js', 'run', ...words, ...json], { cwd, env });
    expect(status, stderr).to.equal(2);
    return stdout + stderr;
  });

const nestedAt = (path, value) => path.reduceRight((inner, key) => ({ [key]: inner }), value);
const variableFor = ({ path }) => `APP_${path.join('_').toUpperCase()}`;

/** Each function gives the marker to the program, and returns the outputs that report the failure. */
const SOURCES = {
  'the command line': (spec, marker, env) => runTwice([`--${spec.path.join('.')}=${marker}`], env),
  'the environment': (spec, marker, env) => runTwice([], { ...env, [variableFor(spec)]: marker }),
  'a config file'({ path, before }, marker, env) {
    const config = nestedAt(before ? path : ['run', ...path], marker);
    writeFiles(cwd, { 'config.json': JSON.stringify(config) });
    return runTwice([], env);
  },
  async 'a prompt'(spec, marker, env) {
    // An option's own failure brings the question back, and a schema's failure ends the program.
    const again = spec[spec.reader].schema ? [] : [['error', CTRL_D]];
    const steps = [['level', `${marker}\r`], ...again];
    const line = `'${process.execPath}' app.js run`;
    const { screen, status } = await inTerminal(line, steps, { cwd, env });
    expect(status, screen).to.equal(2);
    return [screen];
  },
  // A tool gets its secret from the server's environment. A client that sends one is refused.
  async 'an MCP call'(spec, marker, env) {
    const options = { cwd, env: { ...env, [variableFor(spec)]: marker } };
    const server = await connect(['app.js', '--mcp'], options);
    const seen = [];
    try {
      seen.push(await server.tools());
      for (const input of [{}, nestedAt(spec.path, marker)])
        seen.push(await server.result('run', input));
    } finally {
      await server.close();
    }
    expect(seen.slice(1).map(({ isError }) => isError)).to.eql([true, true]);
    return [JSON.stringify([seen, server.faults]) + server.log];
  },
};

/** Compiled code contains every pair of letters, so the cache is searched for longer parts. */
function tracesInCache(marker, directory) {
  const files = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name)));
  expect(files.length, 'files in the cache').to.be.above(0);
  return [...marker.match(/[QXZJ]{4,8}/g), base64(marker).slice(0, 8)].filter((part) =>
    files.some((bytes) => bytes.includes(part) || bytes.includes(part, 0, 'utf16le')),
  );
}

/** Runs a program with an empty cache, and returns the traces of the marker in each place. */
async function plant({ spec }, failure, source, marker = nextMarker()) {
  // A line break would end the answer to a prompt.
  const value = source === 'a prompt' ? marker.replaceAll('\n', ' ') : marker;
  const cache = folderWith();
  writeFiles(cwd, { 'app.js': sourceOf(spec, failure), 'config.json': '{}' });
  const outputs = await SOURCES[source](spec, value, { XDG_CACHE_HOME: cache });
  for (const output of outputs) expect(output).to.match(REFUSAL, output);
  return {
    // The project's directory has a random name, which could look like part of a marker.
    outputs: outputs.map((output) => tracesOf(value, output.replaceAll(cwd, ''))),
    cache: tracesInCache(value, cache),
  };
}

/** Returns a function that deals out RUNS of a table's names at a time, in a seeded order. */
function dealer(table) {
  const names = Object.keys(table);
  const shuffled = fc.shuffledSubarray(names, { minLength: names.length });
  const [order] = fc.sample(shuffled, { seed: Number(process.env.SEED ?? 1), numRuns: 1 });
  let dealt = 0;
  return () => order.slice(0, RUNS).map(() => order[dealt++ % order.length]);
}

describe('a secret in a program with the packed package', () => {
  before(() => {
    cwd = installed();
    mkdirSync(dirname(join(cwd, 'node_modules', PEER)));
    symlinkSync(join(root, 'node_modules', PEER), join(cwd, 'node_modules', PEER));
    buildSync({
      entryPoints: [join(root, 'spec/tables/secret-failures.ts')],
      outfile: join(cwd, 'failures.js'),
      bundle: true,
      format: 'esm',
    });
  });

  const [dealFailures, dealSchemas] = [dealer(FAILURES), dealer(SCHEMAS)];
  const programs = [
    ...Object.entries(KINDS).map(([kind, declare]) => [kind, declare(FAILURE), dealFailures]),
    ["a command's schema", inSchema('run', true), dealSchemas],
    ['a schema of global options', inSchema('before', true), dealSchemas],
  ];
  for (const [kind, program, deal] of programs) {
    for (const source of Object.keys(SOURCES)) {
      for (const failure of deal()) {
        it(`is not shown for ${kind}, ${source} and ${failure}`, async () => {
          const { outputs, cache } = await plant(program, failure, source);
          expect({ output: outputs.flat(), cache }).to.eql({ output: [], cache: [] });
        });
      }
    }
  }

  describe('as a control', () => {
    const failure = 'a parse function that throws';
    for (const source of Object.keys(SOURCES)) {
      it(`is found in every output for ${source}, if the option is not secret`, async () => {
        const { outputs } = await plant(PLACES['a plain option'](FAILURE), failure, source);
        for (const traces of outputs) expect(traces).not.to.eql([]);
      });
    }

    it("is found in the cache, if it is in the option's comment", async () => {
      const marker = 'QXZJJZXQ';
      const program = PLACES['a plain option'](FAILURE, {}, { comment: `// ${marker}` });
      const { cache } = await plant(program, failure, 'the command line', marker);
      expect(cache).to.eql([marker]);
    });
  });
});
