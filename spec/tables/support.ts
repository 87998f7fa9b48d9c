// Runs small programs from lib/'s source, with a value from any source. The specs in this directory
// import lib/ only through this file, and they need no build.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { DefinitionError } from '../../lib/errors.js';
import { PROBE_TEXT } from '../../lib/introspect/builds/probe-text.js';
import { catalogueOf } from '../../lib/mcp/catalogue.js';
import { fieldsOf } from '../../lib/mcp/fields.js';
import { addToolInput } from '../../lib/mcp/input.js';
import { command } from '../../lib/model/commands/wrappers.js';
import { CommandLine } from '../../lib/parse/scan.js';
import { createHost } from '../../lib/run/host.js';
import { late } from '../../lib/run/late.js';
import { checkConfig, createRootCommand } from '../../lib/run/program.js';
import { execute } from '../../lib/run/run.js';
import { SignatureStore } from '../../lib/store/signatures.js';
import { MESSAGES } from '../../lib/tables/details.js';
import { runSteps } from '../../lib/util/steps.js';
import { folderWith } from '../support/project.js';

export { PARAM_DETAILS } from '../../lib/tables/details.js';
export { VALUE_TYPES } from '../../lib/tables/value-types.js';

/** A directory with a file in it, and the config file of the current run. */
export const DIRECTORY = folderWith({ 'a.txt': '', 'config.json': '' });
const CONFIG_FILE = join(DIRECTORY, 'config.json');

export const SOURCES = ['the command line', 'the environment', 'a config file', 'a prompt', 'MCP'];
export const [COMMAND_LINE, ENVIRONMENT, CONFIG, PROMPT, MCP] = SOURCES;

/** The outcome of a run that ended in a usage error, with no function called. */
export const refused = (code) => ({ refused: code });
export const INVALID = refused('invalid-value');
/** The outcome of a run that ended in a DefinitionError. */
export const DEFINITION_ERROR = { definitionError: true };

/** A value that is written in one way as a string, and in another in JSON. */
export class Input {
  constructor(
    readonly text,
    readonly json,
  ) {}
}
const wordsOf = (input) => [input].flat().map((item) => String(item?.text ?? item));
const jsonOf = (input) => (Array.isArray(input) ? input.map(jsonOf) : (input?.json ?? input));

// The build defines these two for the reader, which uses them to detect a bundler.
Object.assign(globalThis, {
  FNCLI_PROBE: runInThisContext(`(${PROBE_TEXT})`),
  FNCLI_CALL: (fn) => [fn()],
});
const signatures = new SignatureStore({ files: [] }, false, late.reader);
// A few signatures serve thousands of runs, so each is read only once.
const readSignature = signatures.get.bind(signatures);
const signaturesBySource = {};
signatures.get = (fn, ...rest) => (signaturesBySource[String(fn)] ??= readSignature(fn, ...rest));

/** Runs a program once. `answer` is what the user enters at a prompt, and `input` is a tool's. */
export async function runProgram(target, { words, env = {}, config, answer, input, ...more }) {
  const output = { stdout: '', stderr: '', echoesAnswer: false };
  let usageError;
  const remember = (error) => void (usageError ??= error);
  // This stands in for fncli/prompt. It shows an error as that does, but answers only once.
  const answers = [{ values: answer }];
  async function ask(param, error) {
    output.echoesAnswer ||= !param.details.secret;
    if (error) output.stderr += `${error.message}\n`;
    remember(error);
    return answers.shift();
  }
  if (config) writeFileSync(CONFIG_FILE, Buffer.isBuffer(config) ? config : JSON.stringify(config));
  const settings = checkConfig({
    name: 'app',
    envPrefix: 'APP',
    json: words.includes('--json'),
    configFile: config && { paths: CONFIG_FILE, load: more.load },
    prompt: { extra: 'prompt', createPrompter: () => answer && { ask } },
    messages: Object.fromEntries(Object.keys(MESSAGES).map((code) => [code, remember])),
    ...more.settings,
    stdout: (text) => (output.stdout += `${text}\n`),
    stderr: (text) => (output.stderr += `${text}\n`),
  });
  const host = { ...createHost(settings), readEnv: (name) => env[name] };
  const fill = input && ((line) => addToolInput(line, fieldsOf(line.command, new Map()), input));
  try {
    const root = createRootCommand(target, settings, more.signatures ?? signatures, () => false);
    const { exitCode } = await runSteps(
      execute({ root, signatures, words, host, addNamedValues: fill }),
    );
    return { ...output, failure: exitCode === 0 ? undefined : refused(usageError.code) };
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    return { ...output, stderr: error.message, failure: DEFINITION_ERROR };
  }
}

/**
 * A program with the commands `run` and `sibling`. `spec.run` declares the first, and `spec.before`
 * the global options: each has the source text of its `parameters`, its `params` and its `schema`. The option
 * under test is at `spec.path`, such as `['db', 'level']`. `spec.reader` is the function whose value
 * is reported, and `spec.required` has the details that make a prompt ask for the option.
 */
export class Program {
  constructor(readonly spec) {
    this.isShared = Boolean(spec.before && spec.run);
    this.flag = `--${spec.path.join('.')}`;
  }

  target(calls = {}, required = false) {
    const { run = {}, before, path } = this.spec;
    const declare = (name, { parameters = '', params = {}, schema }) => {
      const source = `(calls) => function ${name}(${parameters}) { calls.${name} = [...arguments]; }`;
      const key = path.join('.');
      const extra = required &&
        name === this.spec.reader && { [key]: { ...params[key], required } };
      return command(runInThisContext(source)(calls), { params: { ...params, ...extra }, schema });
    };
    const commands = { run: declare('run', run), sibling: declare('sibling', {}) };
    return command(commands, { before: before && declare('before', before) });
  }

  /** Runs a command line. `outcome` is the option's value, or how the run failed. */
  async run(words, { command: name = 'run', ...inputs } = {}) {
    const calls = {};
    const target = this.target(calls, inputs.answer?.length > 0);
    const { failure, ...output } = await runProgram(target, { words: [name, ...words], ...inputs });
    if (failure && Object.keys(calls).length > 0) throw new Error('a refused run made a call');
    const valueIn = (fn) => this.spec.path.reduce((value, key) => value?.[key], calls[fn]?.[0]);
    const values = { run: valueIn('run'), before: valueIn('before') };
    return { ...output, calls, values, outcome: failure ?? values[this.spec.reader] };
  }

  /** Sets the option from one source. With `other`, the same source sets `--other` too. */
  enter(source, input, { other, variable, command: name, json } = {}) {
    const { path } = this.spec;
    const words = input === undefined ? [] : wordsOf(input);
    const nested = path.reduceRight((value, key) => ({ [key]: value }), jsonOf(input));
    const data = { ...(input !== undefined && nested), ...(other && { other }) };
    const otherWords = other ? [`--other=${other}`] : [];
    const isGlobal = this.spec.before !== undefined;
    const env = {
      [variable ?? `APP_${path.join('_').toUpperCase()}`]: words[0],
      APP_OTHER: other,
    };
    const [line, inputs] = {
      [COMMAND_LINE]: [[...words.map((word) => `${this.flag}=${word}`), ...otherWords]],
      [ENVIRONMENT]: [[], { env }],
      [CONFIG]: [[], { config: isGlobal ? data : { run: data } }],
      [PROMPT]: [otherWords, { answer: words }],
      [MCP]: [[], { input: data }],
    }[source];
    return this.run(json ? [...line, '--json'] : line, { ...inputs, command: name });
  }

  help = async () => (await this.run(['--help'])).stdout;

  /** What Tab offers for the option's value: words, or `file` or `directory` for paths. */
  async completions() {
    const words = ['--completion=query', 'run', `${this.flag}=`];
    const { stdout } = await runProgram(this.target(), { words });
    const offers = stdout.matchAll(/^fncli:(?:word\t)?(?!lead\t|word\t)(.*)/gm);
    return Array.from(offers, ([, offer]) => offer);
  }

  /** The JSON Schema of the option in the input of the tool `run`. */
  async toolSchema() {
    const root = createRootCommand(this.target(), { name: 'app' }, signatures, () => false);
    const run = { root, signatures, host: { readEnv() {} } };
    const line = Object.assign(new CommandLine([]), { command: root });
    const { tools } = await catalogueOf({ run, line, late, version() {} });
    const { inputSchema } = tools.find(({ tool }) => tool.name === 'run').tool;
    return this.spec.path.reduce((schema, key) => schema?.properties[key], inputSchema);
  }
}

const flat = (level, { comment = '', initial = '' } = {}) => ({
  parameters: `{\n level${initial && ` = ${initial}`}, ${comment}\n other }`,
  params: { level },
});
const nested = (params, { comment = '', initial = '' } = {}) => ({
  parameters: `{ db: {\n level${initial && ` = ${initial}`}, ${comment}\n }, other }`,
  params,
});
const program = (reader, functions, path = ['level']) =>
  new Program({ reader, path, ...functions });

/**
 * The places where an option can be declared. Each takes the details under test, the `base` details
 * that every declaration of the option has, and its `code`: a `comment` and an `initial` value.
 */
export const PLACES = {
  'a plain option': (details, base, code) =>
    program('run', { run: flat({ ...base, ...details }, code) }),
  'a nested option': (details, base, code) =>
    program('run', { run: nested({ 'db.level': { ...base, ...details } }, code) }, ['db', 'level']),
  'a global option': (details, base, code) =>
    program('before', { before: flat({ ...base, ...details }, code) }),
  'a global option that the command declares again': (details, base, code) =>
    program('run', {
      before: flat({ ...base, ...details }, code),
      run: flat({ ...base }, { initial: code?.initial }),
    }),
};

/** The details are on the object `db`, and the value is that of its member `db.level`. */
export const onObject = (details, base) =>
  program('run', { run: nested({ db: details, 'db.level': { ...base } }) }, ['db', 'level']);

/** A global option, and the command's own declaration of it. */
export const onShared = (global, own, reader = 'run') =>
  program(reader, { before: flat(global), run: flat(own) });

export const onArgument = (details) =>
  program('run', { run: { parameters: 'level', params: { level: details } } });
