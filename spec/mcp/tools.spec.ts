import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import fc from 'fast-check';
import fncli, { command, lazy } from 'fncli';
import { z } from 'zod';
import * as shapes from '../../fixtures/mcp/shapes.js';
import { catalogueOf } from '../../lib/mcp/catalogue.js';
import { fieldsOf, withPropertyNames } from '../../lib/mcp/fields.js';
import { addToolInput } from '../../lib/mcp/input.js';
import { OutputBuffer, failureText, MAX_OUTPUT_BYTES } from '../../lib/mcp/output.js';
import { CommandLine } from '../../lib/parse/scan.js';
import { setHook } from '../../lib/run/hook.js';
import { late } from '../../lib/run/late.js';
import { createRootCommand } from '../../lib/run/program.js';
import { planRun } from '../../lib/run/run.js';
import { runSteps } from '../../lib/util/steps.js';
import { SignatureStore } from '../../lib/store/signatures.js';
import { fixture, folderWith } from '../support/project.js';

/** The built package's signatures, since only a build can read a function of a spec. */
function builtSignatures() {
  let signatures;
  setHook((handed) => ((signatures = handed.signatures), new Promise(() => {})));
  fncli({});
  setHook(undefined);
  return signatures;
}

/** A program's tools and calls, with no process or protocol between. */
async function toolsOf(target, config = {}, { variables = {}, origin } = {}) {
  const signatures = origin ? new SignatureStore(origin, false, late.reader) : builtSignatures();
  const root = createRootCommand(
    target,
    { name: 'app', ...config },
    signatures,
    () => origin !== undefined,
  );
  const run = { root, signatures, host: { readEnv: (name) => variables[name] } };
  const line = Object.assign(new CommandLine([]), { command: run.root });
  const catalogue = await catalogueOf({ run, line, late, version: () => undefined });
  const tools = Object.fromEntries(catalogue.tools.map(({ tool }) => [tool.name, tool]));
  const argsOf = async (words, fill) =>
    (await runSteps(planRun({ ...run, addNamedValues: fill }, new CommandLine(words)))).calls
      .map(({ args }) => args)
      .at(-1);
  async function call(name, input) {
    let fields;
    const fill = (own) => addToolInput(own, (fields = fieldsOf(own.command, new Map())), input);
    const { path } = catalogue.tools.find(({ tool }) => tool.name === name);
    return argsOf(path, fill).catch((error) => withPropertyNames(error.message, fields));
  }
  const properties = (name) => tools[name].inputSchema.properties;
  return { tools, warnings: catalogue.warnings, properties, call, typed: argsOf };
}

const nodesOf = (schema) => [
  schema,
  ...[
    schema.anyOf ?? [],
    schema.prefixItems ?? [],
    schema.items ?? [],
    schema.additionalProperties || [],
    Object.values(schema.properties ?? {}),
  ]
    .flat()
    .flatMap(nodesOf),
];

const TEXT = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('--help', '-h', '--', '00420', 'false', 'a=b'),
);

/** For the kinds of text that only a description tells. */
const SAMPLES = { URL: 'https://a.test/', ISO: '2026-01-31' };

/** Values that fit a schema. */
function arbitrary(schema) {
  const sample = SAMPLES[schema.description?.split(' ')[1]];
  if (sample) return fc.oneof(TEXT, { arbitrary: fc.constant(sample), weight: 9 });
  const { anyOf, type, pattern, minimum: min, maximum: max, properties, required = [] } = schema;
  if (anyOf) return fc.oneof(...anyOf.map(arbitrary));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (pattern) return fc.stringMatching(new RegExp(pattern));
  if (type === 'string') return TEXT.filter(({ length }) => length >= (schema.minLength ?? 0));
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer') return fc.integer({ min, max });
  if (type === 'number') return fc.double({ min: -1e15, max: 1e15, noNaN: true });
  if (!type) return fc.oneof(TEXT, fc.constantFrom(null, 1.5, [true], { a: {} }));
  if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map(arbitrary));
  // No words give an empty list or object.
  const { minItems: minLength = 1, maxItems: maxLength = 3 } = schema;
  if (type === 'array') return fc.array(arbitrary(schema.items), { minLength, maxLength });
  if (!properties)
    return fc.dictionary(fc.stringMatching(/^[a-z]+$/), arbitrary(schema.additionalProperties), {
      minKeys: 1,
    });
  const members = Object.entries(properties).map(([name, each]) => [name, arbitrary(each)]);
  return fc.record(Object.fromEntries(members), { requiredKeys: required });
}

const ARGUMENTS = ['inputFile', 'size', 'files', 'nameArgument', 'first', 'others'];

function optionWords(name, value) {
  const option = name.replace(/[A-Z]+/g, '-$&').toLowerCase();
  if (name === 'data') return [`--data=${JSON.stringify(value)}`];
  if (name === 'pair') return [`--pair=${value[0]}`, String(value[1])];
  if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${option}`];
  if (typeof value !== 'object' || Array.isArray(value))
    return [value].flat().map((item) => `--${option}=${item}`);
  return Object.entries(value).flatMap(([key, item]) =>
    name === 'define' ? `--define=${key}=${item}` : optionWords(`${name}.${key}`, item),
  );
}

const wordsFor = (input) => [
  ...Object.entries(input).flatMap(([name, value]) =>
    ARGUMENTS.includes(name) ? [] : optionWords(name, value),
  ),
  '--',
  ...ARGUMENTS.flatMap((name) => input[name] ?? []).map(String),
];

const noop = () => {};

describe('the tools of a program', () => {
  describe('with every shape of parameter', () => {
    let app;
    before(async () => {
      const origin = { files: [fixture('mcp/shapes.ts')], targetIsExports: true };
      app = await toolsOf(shapes, {}, { origin });
      expect(app.warnings).to.deep.equal([]);
    });

    it('have valid schemas, in the forms that clients accept, with defaults that fit', () => {
      const ajv = new Ajv2020({ strict: true });
      for (const { inputSchema } of Object.values(app.tools)) {
        ajv.compile(inputSchema);
        expect(inputSchema).to.include({ type: 'object' }).and.not.have.any.keys('anyOf', 'oneOf');
        for (const node of nodesOf(inputSchema)) {
          expect(node).to.not.have.any.keys('$ref', 'format');
          expect(node.type ?? '').to.be.a('string');
          if (node.type === 'array') expect(node.items).to.be.an('object');
          if ('default' in node) expect(ajv.validate(node, node.default)).to.equal(true);
        }
      }
    });

    it('give the same call for input that fits as for the same values typed', async () => {
      const ajv = new Ajv2020();
      for (const { name, inputSchema } of Object.values(app.tools)) {
        const fits = ajv.compile(inputSchema);
        let calls = 0;
        const property = fc.asyncProperty(arbitrary(inputSchema), async (made) => {
          const input = JSON.parse(JSON.stringify(made));
          expect(fits(input)).to.equal(true);
          const typed = await app.typed([name, ...wordsFor(input)]).catch(noop);
          const called = await app.call(name, input);
          if (!typed) return void expect(called).to.be.a('string');
          calls++;
          expect(called).to.deep.equal(typed);
        });
        await fc.assert(property, { seed: 15, numRuns: 200 });
        expect(calls, name).to.be.above(15);
      }
    });

    it('tell types, bounds, choices, defaults and descriptions', () => {
      expect(app.tools.plain).to.include({ description: 'Plain values' });
      expect(app.tools.plain.inputSchema.required).to.deep.equal(['inputFile', 'size']);
      expect(app.properties('plain')).to.deep.include({
        inputFile: { type: 'string', description: 'What to read' },
        size: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
        color: { type: 'boolean', default: true },
        baseURL: { type: 'string', description: 'a URL' },
        port: {
          type: 'integer',
          minimum: 1,
          maximum: 65535,
          description: 'Where to listen',
          default: 8080,
        },
      });
      expect(app.properties('unions')).to.deep.include({
        jobs: { anyOf: [{ type: 'number' }, { type: 'string', enum: ['auto'] }] },
        cache: { anyOf: [{ type: 'string' }, { type: 'boolean', enum: [false] }] },
        level: { type: 'string', enum: ['Low', 'High'] },
      });
      expect(app.properties('arms').outFile.description).to.equal('required with `format`=xml');
      expect(app.tools.nested.inputSchema.required).to.deep.equal(['db']);
      expect(app.properties('clash')).to.have.keys('nameArgument', 'name');
    });

    const base = { inputFile: 'a', size: [1, 2] };
    for (const [name, input, message] of [
      ['plain', { size: [1, 2] }, 'missing argument `inputFile`'],
      ['plain', { ...base, title: 420 }, '`title`: must be a string, not a number'],
      ['plain', { ...base, port: 0 }, 'invalid value "0" for `port`: must be from 1 to 65535'],
      ['plain', { ...base, port: null }, '`port`: must be an integer, not null'],
      ['plain', { ...base, size: [1] }, '`size`: expected a list of 2 values'],
      ['plain', { ...base, id: 2 ** 60 }, 'may have been rounded. Give it as a string'],
      ['plain', { ...base, ratio: 2 ** 53 }, 'may have been rounded'],
      ['plain', { ...base, data: [2 ** 60] }, 'may have been rounded'],
      ['plain', { ...base, 'dry-run': true }, '"dry-run" (did you mean dryRun?)'],
      ['unions', { cache: true }, '`cache`: cannot be true'],
      ['many', { files: ['a', {}] }, '`files`: item 2 must be a string, not an object'],
      ['nested', { db: { hots: 'a' } }, 'unknown property "db.hots" (did you mean host?)'],
      ['nested', { 'db.host': 'a' }, '(give it inside an object)'],
      ['nested', { db: 'a' }, '`db`: must be an object, not a string'],
      ['arms', { format: 'xml' }, 'missing option `outFile`'],
    ]) {
      it(`refuse ${JSON.stringify(input)}`, async () =>
        expect(await app.call(name, input)).to.include(message));
    }

    it('take null for what is left out, and an empty list as one', async () => {
      expect(await app.call('unions', { owner: null, jobs: null })).to.deep.equal([
        { owner: null },
      ]);
      expect(await app.call('many', { files: ['a'], weights: [] })).to.deep.equal([
        ['a'],
        { weights: [] },
      ]);
    });
  });

  it('are named by their paths, in what clients allow', async () => {
    const long = 'x'.repeat(70);
    const db = lazy(async () => ({ listAll() {}, default: noop }));
    const target = { default: noop, db, café: noop, 部署: noop, 'a:b': noop };
    const { tools } = await toolsOf({ ...target, [`${long}1`]: noop, [`${long}2`]: noop });
    const names = Object.keys(tools);
    expect(names.slice(0, 6)).to.deep.equal([
      'app',
      'db',
      'db_list-all',
      'cafe',
      'u90e8u7f72',
      'a_b',
    ]);
    expect(names.slice(6).map(({ length }) => length)).to.deep.equal([60, 60]);
    expect((await toolsOf(noop, { name: 'greet.mjs' })).tools).to.have.keys('greet');
  });

  it('leave out hidden commands and `tool: false`, and do not load them', async () => {
    const { tools, warnings } = await toolsOf({
      shown: noop,
      hidden: command(noop, { hidden: true }),
      admin: command({ drop: command(noop, { tool: true }) }, { tool: false }),
      late: lazy(() => expect.fail('loaded'), { tool: false }),
      inner: lazy(async () => command(noop, { hidden: true })),
    });
    expect([Object.keys(tools), warnings]).to.deep.equal([['shown'], []]);
  });

  it('go on past a command that cannot be served, and a group that holds itself', async () => {
    const again = lazy(async () => ({ ok: noop, again }));
    const broken = lazy(() => Promise.reject(new Error('gone')));
    const { tools, warnings } = await toolsOf({ again, broken });
    expect(tools).to.have.keys('again_ok');
    expect(warnings).to.deep.equal(['warning: not a tool: broken: it cannot be loaded: gone']);
  });

  it("have their group's hints, unless they have their own", async () => {
    const drop = command(noop, { tool: { destructive: true } });
    const { tools } = await toolsOf({ list: noop, drop }, { tool: { readOnly: true } });
    expect(tools.list.annotations).to.deep.equal({ readOnlyHint: true });
    expect(tools.drop.annotations).to.deep.equal({ destructiveHint: true });
  });

  it('neither show nor take hidden, secret, action or built-in options, even when collecting', async () => {
    const params = {
      key: { secret: true, env: 'KEY' },
      apiToken: { secret: true, alias: 't' },
      debug: { hidden: true },
      license: { action: noop },
    };
    const fn = (key, { apiToken, debug, license, shown, ...others }) => {};
    const config = { params, configFile: 'none.json', version: '1', json: true };
    const app = await toolsOf(fn, config, { variables: { KEY: 'k' } });
    expect(app.properties('app')).to.have.keys('shown');
    const names = 'key apiToken api-token t debug license config help version json completion';
    for (const name of names.split(' '))
      expect(await app.call('app', { [name]: 'x' })).to.equal(`unknown property "${name}"`);
    expect(await app.call('app', { 'free-form': '1' })).to.deep.equal(['k', { freeForm: '1' }]);
  });

  it('hold a global option once, as narrow as the command makes it, and secret if either says so', async () => {
    const params = { jobs: { max: 4 }, token: { secret: true } };
    const build = command(({ jobs = 2, token }) => {}, { params });
    const before = ({ jobs = 1, token }) => {};
    const app = await toolsOf({ build }, { before, params: { jobs: { min: 1, max: 8 } } });
    expect(app.properties('build')).to.deep.equal({
      jobs: { type: 'number', minimum: 1, maximum: 4, default: 2 },
    });
    expect(await app.call('build', { jobs: 3 })).to.deep.equal([{ jobs: 3 }]);
  });

  it('do not require what a variable or a config file gives, and do not show it', async () => {
    const configFile = `${folderWith({ 'app.json': '{ "b": "filed" }' })}/app.json`;
    const params = {
      a: { required: true, env: 'A' },
      b: { required: true },
      c: { required: true },
    };
    const app = await toolsOf(
      ({ a, b, c }) => {},
      { params, configFile },
      { variables: { A: 'hush' } },
    );
    expect(app.tools.app.inputSchema.required).to.deep.equal(['c']);
    expect(JSON.stringify(app.tools)).to.not.match(/hush|filed/);
    expect(await app.call('app', { c: 'x' })).to.deep.equal([{ a: 'hush', b: 'filed', c: 'x' }]);
  });

  it('take their properties from a schema, which checks the whole', async () => {
    const schema = z
      .object({ from: z.int().min(0).default(1).describe('Start'), to: z.number() })
      .refine(({ from, to }) => from < to, 'from must be below to');
    const app = await toolsOf((options) => {}, { schema });
    expect(app.properties('app')).to.deep.equal({
      from: { type: 'integer', minimum: 0, description: 'Start', default: 1 },
      to: { type: 'number' },
    });
    expect(await app.call('app', { to: 0 })).to.equal('from must be below to');
  });
});

function captured(keeps, ...chunks) {
  const capture = new OutputBuffer('<mark>', keeps);
  for (const chunk of chunks) capture.add(Buffer.from(chunk));
  return capture;
}

describe("a call's output", () => {
  it('has its marks found however it arrives', () => {
    expect(captured('start', ...'noise<mark>\na<mark>\nb\n').text()).to.equal('a\nb');
  });

  it('is cut between characters', () => {
    const [kept] = captured('start', `x${'é'.repeat(MAX_OUTPUT_BYTES)}`)
      .text()
      .split('\n');
    expect([Buffer.byteLength(kept), kept.at(-1)]).to.deep.equal([MAX_OUTPUT_BYTES - 1, 'é']);
  });

  it('keeps the end of stderr when both streams are too long', () => {
    const long = 'x'.repeat(MAX_OUTPUT_BYTES);
    const [stdout, stderr] = [
      captured('start', long, long),
      captured('end', long, long, 'cause\n'),
    ];
    const text = failureText({ stdout, stderr, code: 1, signal: null });
    expect(text.length).to.be.within(MAX_OUTPUT_BYTES, MAX_OUTPUT_BYTES + 200);
    expect(text.slice(-20)).to.equal('xcause\n[exit code 1]');
  });
});
