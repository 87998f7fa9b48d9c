// Runs a built fncli program once for each command line of a job, and records the call that it would
// make. The program calls a command through `Reflect.apply`, which is replaced here.
// The argument is a folder with job.json, in which outcomes.json is written.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toCode } from './to-code.mjs';

/** A command that takes an `AbortSignal` is called from a second place in the program. */
const HARMLESS_MODULE = `export const ran = [];
export function plain(word) { ran.push(word); }
/** @param {AbortSignal} signal */
export async function interruptible(signal) { ran.push(signal); }`;

const folder = process.argv[2];
const job = JSON.parse(readFileSync(join(folder, 'job.json'), 'utf8'));
const binUrl = pathToFileURL(realpathSync(job.bin)).href;
const { apply } = Reflect;
let runCount = 0;
let callCount;
let call;

// The judged module and TypeScript may use `Reflect.apply` for their own purposes.
Reflect.apply = (fn, self, args) => {
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, { stackTraceLimit: 2, prepareStackTrace: (_, frames) => frames });
  const caller = new Error().stack[1]?.getFileName();
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  if (caller && !caller.startsWith(binUrl)) return apply(fn, self, args);
  // The first call is of the program's own command, `run`.
  if (callCount++ === 0) return apply(fn, self, args);
  call = { fn, args: args.map(toCode) };
  return undefined;
};

/** The query string makes Node.js evaluate the program again. It has ended when nothing is pending. */
async function runProgram(module, words) {
  const messages = [];
  const { error } = console;
  callCount = 0;
  call = undefined;
  // The hook that the previous run left behind would stop this one.
  delete globalThis[Symbol.for('fncli.hook')];
  console.error = (text) => messages.push(text);
  process.argv = [process.execPath, job.bin, 'run', module, ...words];
  await import(`${binUrl}?${runCount++}`);
  await once(process, 'beforeExit');
  const exitCode = process.exitCode ?? 0;
  process.exitCode = undefined;
  console.error = error;
  // Without new work for the event loop, the process would end after this `beforeExit`.
  await new Promise(setImmediate);
  return { ...call, exitCode, message: messages.join('\n') };
}

/** Throws unless the program's calls of a harmless module are recorded and not made. */
async function proveInterception() {
  const path = join(folder, 'harmless.mjs');
  writeFileSync(path, HARMLESS_MODULE);
  const plain = await runProgram(path, ['plain', 'text']);
  const interruptible = await runProgram(path, ['interruptible']);
  const { ran } = await import(pathToFileURL(path).href);
  assert.deepEqual(
    { ran, calls: [plain.args, interruptible.args] },
    { ran: [], calls: [['"text"'], ['AbortSignal.abort()']] },
    'the calls of the program are not intercepted, so no module was given to it',
  );
}

/** The values that an address may mean. A default export is not always part of the address. */
function valuesAt(exports, address) {
  const withDefaults = (value) => [value, value?.default, value?.default?.default];
  let values = withDefaults(exports);
  for (const key of address.filter((each) => each !== 'default'))
    values = values.flatMap((value) => withDefaults(value?.[key]));
  return values;
}

// Each copy of the program adds its own listeners.
process.setMaxListeners(0).stdout.setMaxListeners(0);
await proveInterception();
const exports = await import(job.url);
const outcomes = [];
for (const { words, address } of job.lines) {
  const { fn, ...outcome } = await runProgram(job.name, words);
  outcomes.push({ ...outcome, isExpectedFunction: fn && valuesAt(exports, address).includes(fn) });
}
writeFileSync(join(folder, 'outcomes.json'), JSON.stringify(outcomes));
