// Whatever a line gives a function, its type allows. tsc is the judge.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { node, project, root, writeFiles } from '../support/project.js';
import { DECLARATIONS, optionsType } from '../support/random-types.js';

const WORDS = {
  string: ['text', '007', 'true', 'false', ''],
  number: ['7', '-1', '80', '0.5'],
  bigint: ['12'],
  boolean: ['true', 'false'],
  date: ['2026-01-02'],
  url: ['file:///a'],
};
const STRAY = ['auto', '3px', 'px', 'false', '7', 'off', 'null'];

function word({ type, choices, words = [], patterns = [] }) {
  const fitting = patterns.map((each) => each.replace('<number>', '4'));
  const usual = choices ?? [
    ...words,
    ...fitting,
    ...(type === 'string' && fitting[0] ? [] : WORDS[type]),
  ];
  return fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...STRAY) },
  );
}

/** The words of one option, in any of the ways to give it, or none. */
function given(option) {
  const { name, type, holds, items, bare = [], required } = option;
  const valued = items
    ? fc.tuple(...items.map(word)).map((words) => [`--${name}`, ...words])
    : word(option).map((text) => [`--${name}=${holds === 'record' ? 'key=' : ''}${text}`]);
  const flags = (type === 'boolean' && !holds ? [true, false] : bare).map((on) =>
    fc.constant([`--${on ? '' : 'no-'}${name}`]),
  );
  const present = fc.oneof(valued, ...flags);
  return required ? present : fc.oneof(fc.constant([]), present);
}

/** A value as code. A string enum's member must be named. */
function code(value) {
  if (value === 'l' || value === 'h') return value === 'l' ? 'Level.low' : 'Level.high';
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date) return 'new Date()';
  if (value instanceof URL) return "new URL('')";
  if (value instanceof AbortSignal) return 'AbortSignal.abort()';
  if (Array.isArray(value)) return `[${value.map(code)}]`;
  if (Object(value) !== value) return JSON.stringify(value) ?? 'undefined';
  return `{${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${code(each)}`)}}`;
}

describe('a call that a line gives', () => {
  it('is accepted by tsc --strict', async () => {
    const types = fc.sample(optionsType, { seed: 12, numRuns: 150 });
    const functions = types.map((type, index) => `function f${index}x(options: ${type}) {}`);
    const source = [DECLARATIONS, ...functions].join('\n');
    const folder = project({
      'cli.ts': `import { introspect, parse } from 'fncli/typed';\n${source}
        const all = { ${types.map((_, index) => `f${index}x`)} };
        export const describe = (name) => introspect(all[name]);
        export const call = (name, words) => parse(all[name], words);`,
    });
    const program = await import(pathToFileURL(join(folder, 'cli.ts')).href);
    const calls = new Set();
    for (const [index, type] of types.entries()) {
      let options;
      try {
        options = program.describe(`f${index}x`).options.filter(({ builtin }) => !builtin);
      } catch (error) {
        if (error.name === 'DefinitionError') continue;
        throw error;
      }
      for (const line of fc.sample(fc.tuple(...options.map(given)), { seed: index, numRuns: 12 })) {
        const parsed = await program.call(`f${index}x`, line.flat()).catch((error) => {
          if (error.name !== 'UsageError')
            throw new Error(`${type} given ${line}`, { cause: error });
        });
        if (parsed) calls.add(`f${index}x(${parsed.args.map(code)}); // ${line.flat().join(' ')}`);
      }
    }
    expect(calls.size).to.be.above(400);
    const lines = [...source.split('\n'), ...calls, 'export {};'];
    writeFiles(folder, { 'calls.ts': lines.join('\n') });
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const { stdout, status } = node([tsc, '--strict', '--noEmit', 'calls.ts'], { cwd: folder });
    const refused = [...stdout.matchAll(/^calls\.ts\((\d+),\d+\): (.*)/gm)].map(([, at, error]) => {
      const call = lines[at - 1];
      return `${types[/^f(\d+)/.exec(call)?.[1]]}\n${call}\n${error}`;
    });
    expect(refused.slice(0, 5).join('\n\n'), `${refused.length} of ${calls.size}`).to.equal('');
    expect(status).to.equal(0);
  });
});
