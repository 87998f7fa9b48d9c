// What the specs of details, commands and settings share.
import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import fncli, { DefinitionError, parse, UsageError } from 'fncli';
import { invoke } from 'fncli/testing';

/** A function with these parameters, comments and all, that returns its arguments. */
export const taking = (parameters) =>
  runInThisContext(`(function tool(${parameters}) { return [...arguments]; })`);

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

/**
 * What a call resolves or rejects with. As in a REPL, neither the stack nor argv names a file, so
 * the function's text serves and no time goes into searching every spec for its source.
 */
function detached(fn, ...args) {
  const { argv } = process;
  return new Promise((resolve) => {
    const settle = (outcome) => {
      process.argv = argv;
      resolve(outcome);
    };
    process.argv = ['node', 'tool'];
    Promise.resolve()
      .then(fn.bind(null, ...args))
      .then(settle, settle);
  });
}

/** Does `work` with these variables set. */
export async function withEnv(env, work) {
  const saved = Object.keys(env).map((name) => [name, process.env[name]]);
  Object.assign(process.env, env);
  try {
    return await work();
  } finally {
    for (const [name, value] of saved) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}

/** Runs a program called `tool`. `env` holds variables, and the rest is its config. */
export const run = (target, line, { env = {}, ...config } = {}) =>
  withEnv(env, () => detached(invoke, target, wordsOf(line), config));

/** All that a run prints when colour is forced, which `invoke` never allows. */
export async function colouredOutput(target, line, { env = {}, ...config } = {}) {
  let text = '';
  const write = (more) => (text += `${more}\n`);
  const argv = ['node', 'tool', ...wordsOf(line)];
  const { exitCode } = process;
  await withEnv({ FORCE_COLOR: '1', ...env }, () =>
    detached(fncli, target, { ...config, argv, stdout: write, stderr: write }),
  );
  process.exitCode = exitCode;
  return text;
}

/** What the command returns, on a run that must succeed. */
export async function resultOf(target, line, config = {}) {
  const { exitCode, stderr, result } = await run(target, line, config);
  expect(exitCode, stderr).to.equal(0);
  return result;
}

/** The `UsageError` of a line that must be refused: on stderr, with exit code 2 and no call. */
export async function refusalOf(target, line, { env = {}, ...config } = {}) {
  const { exitCode, stdout, stderr, result } = await run(target, line, { env, ...config });
  expect({ exitCode, stdout, result }, stderr).to.eql({
    exitCode: 2,
    stdout: '',
    result: undefined,
  });
  const parsing = () => detached(parse, target, wordsOf(line), config);
  const error = await withEnv(env, parsing);
  expect(error).to.be.instanceOf(UsageError);
  expect(stderr).to.include(`error: ${error.message}\n`);
  return error;
}

/** The message of the `DefinitionError` that a run must end in. */
export async function mistakeOf(target, line = '', config = {}) {
  const { error, stderr } = await run(target, line, config);
  expect(error, stderr).to.be.instanceOf(DefinitionError);
  return error.message;
}

/** Help on lines that are never wrapped, with each gap between columns as two spaces. */
export async function helpOf(target, line = '', { env = {}, ...config } = {}) {
  const wide = { ...config, env: { ...env, COLUMNS: '400' } };
  const { exitCode, stdout, stderr } = await run(target, `${line} --help`, wide);
  expect({ exitCode, stderr }).to.eql({ exitCode: 0, stderr: '' });
  return stdout.replaceAll(/ {2,}/g, '  ');
}
