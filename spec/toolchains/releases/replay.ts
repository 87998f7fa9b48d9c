// Runs many programs in one process, on the version of fncli that is installed in the working
// directory. It reads a list of `{ file, seed, count, inputs }` and writes each program's runs.
// A program exports `describe()` and `run(words, io)`, and reports its calls to the global `record`.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { generateInput } from './lines.js';
import { randomFrom } from './random.js';

let calls = [];
globalThis.record = (values) => void calls.push(values);

/** Keeps apart the values that JSON would drop or confuse. */
function toJson(value) {
  if (value === undefined) return '<undefined>';
  if (typeof value === 'bigint') return `<bigint ${value}>`;
  if (typeof value === 'number' && !Number.isFinite(value)) return `<${value}>`;
  if (Object.is(value, -0)) return '<-0>';
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return `<Date ${value.toJSON()}>`;
  if (Array.isArray(value)) return Array.from(value, toJson);
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value)))
    return `<${value.constructor.name} ${value}>`;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item)]));
}

// The wording of a message may change, so a refusal is identified by its code.
// prettier-ignore
const CODES = [
  'unknown-option', 'unknown-command', 'missing-argument', 'extra-argument', 'missing-option',
  'missing-value', 'invalid-value', 'repeated-option', 'conflicting-options', 'invalid-config',
];

/** Returns `{ calls }` if the input was accepted, and otherwise `{ code, message }`. */
async function outcomeOf(program, { words, env, config }) {
  let refusal = { code: 'no call' };
  const keep = ({ code, message }) => void (refusal = { code, message });
  const messages = Object.fromEntries(CODES.map((code) => [code, keep]));
  calls = [];
  Object.assign(process.env, env);
  if (config) writeFileSync('input.json', JSON.stringify(config));
  try {
    // `--config` goes first, where no `--` can turn it into an argument.
    const all = config ? ['--config=input.json', ...words] : words;
    await program.run(all, { stdout() {}, stderr() {}, messages });
    return calls.length > 0 ? { calls: toJson(calls) } : refusal;
  } catch (error) {
    return { code: error.code ?? error.name, message: error.message };
  } finally {
    for (const name of Object.keys(env)) delete process.env[name];
    if (config) rmSync('input.json');
    process.exitCode = undefined;
  }
}

function generateInputs(program, seed, count) {
  let description;
  try {
    description = program.describe();
  } catch (error) {
    // A program that this version refuses has no accepted input to compare.
    if (error.name === 'DefinitionError') return [];
    throw error;
  }
  const random = randomFrom(seed);
  const inputs = Array.from({ length: count }, () => generateInput(description, random));
  return [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()];
}

const [jobsFile, resultsFile] = process.argv.slice(2);
const results = [];
for (const { file, seed, count, inputs = [] } of JSON.parse(readFileSync(jobsFile, 'utf8'))) {
  const program = await import(pathToFileURL(file).href);
  const runs = [];
  for (const input of [...inputs, ...(count ? generateInputs(program, seed, count) : [])])
    runs.push({ input, outcome: await outcomeOf(program, input) });
  results.push(runs);
}
writeFileSync(resultsFile, JSON.stringify(results));
