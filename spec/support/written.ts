// Programs from source text. tsx rewrites a function that stands in a spec, and drops its comments.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { project } from './project.js';

let folder;
let count = 0;

/** The API, bound to the target that `source` gives. `before` is code to put above it. */
export function written(source, before = '') {
  folder ??= project();
  const file = join(folder, `program-${count++}.cjs`);
  writeFileSync(
    file,
    `const fncli = require('fncli');
const { invoke } = require('fncli/testing');
const { command, lazy, UsageError } = fncli;
${before}
const target = ${source};
exports.target = target;
exports.run = (words, config) => fncli(target, { argv: ['node', 'app', ...words], ...config });
exports.parse = (words, config) => fncli.parse(target, words, config);
exports.invoke = (words, config) => invoke(target, words, { name: 'app', ...config });
exports.introspect = (config) => fncli.introspect(target, { name: 'app', ...config });
`,
  );
  const require = createRequire(file);
  const program = require(file);
  // The search for a function's source goes through every loaded module.
  delete require.cache[file];
  return program;
}

/** Words from a list, or from a text that holds no word with a space. */
export const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

export const rejection = (promise) =>
  promise.then(
    (value) => expect.fail(`expected a rejection, but got ${JSON.stringify(value)}`),
    (error) => error,
  );

const title = (source, line) => `${source} given ${JSON.stringify(line)}`;

/** A spec for each row of a parameter list, words, the call's arguments, and maybe a config. */
export function itCalls(rows) {
  for (const [parameters, line, args, config] of rows) {
    it(`calls ${title(parameters, line)} with the right values`, async () => {
      const parsed = await written(`${parameters} => {}`).parse(wordsOf(line), config);
      expect(parsed.args).to.deep.equal(args);
    });
  }
}

/** A spec for each row of a parameter list, words, an error's code and a part of its message. */
export function itRefuses(rows) {
  for (const [parameters, line, code, message, config] of rows) {
    it(`refuses ${title(parameters, line)} as ${code}`, async () => {
      const program = written(`${parameters} => console.log('called')`);
      const error = await rejection(program.parse(wordsOf(line), config));
      expect(error).to.include({ name: 'UsageError', code });
      expect(error.message).to.include(message);
      const { exitCode, stdout, stderr } = await program.invoke(wordsOf(line), config);
      expect({ exitCode, stdout }).to.deep.equal({ exitCode: 2, stdout: '' });
      expect(stderr).to.include(`error: ${error.message}\n\nusage: app`);
    });
  }
}
