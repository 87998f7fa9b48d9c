// Tables of specs, where each row has a declaration, an input and its outcome.
import { join } from 'node:path';
import { expect } from 'chai';
import { withEnv } from './details.js';
import { folderWith } from './project.js';
import { load } from './sources.js';

/** The outcome is a UsageError with this code, and with these properties if they are given. */
export const refused = (code, message = /./, facts = {}) => ({
  name: 'UsageError',
  message,
  facts: { code, ...facts },
});
export const invalid = (message, facts) => refused('invalid-value', message, facts);
/** The outcome is a DefinitionError. */
export const mistake = (message) => ({ name: 'DefinitionError', message, facts: {} });
/** In place of an input: the outcome has fields that `introspect` must report, by parameter. */
export const INFO = 'the description of its parameters';

/** A declaration is a parameter list, or `{ run, doc, before }` with a JSDoc line or global options. */
function sourceOf(declaration, index) {
  const { run, doc, before } = typeof declaration === 'string' ? { run: declaration } : declaration;
  const settings = before ? `before: row${index}Before, ...config` : '...config';
  // Each call names its function, or fncli would search every loaded module for the source.
  return `${doc ? `/** ${doc} */` : ''}
    function row${index}Run(${run}) {}
    ${before ? `function row${index}Before(${before}) {}` : ''}
    export const row${index} = {
      parse: (words, config) => parse(row${index}Run, words, { ${settings} }),
      introspect: (config) => introspect(row${index}Run, { ${settings} }),
    };`;
}

/** An input is a line, or `{ line, env, file }`, where `file` is the content of a config file. */
function callWith(call, input, config) {
  const { line = '', env, file } = typeof input === 'string' ? { line: input } : input;
  const configFile = file && join(folderWith({ 'c.json': JSON.stringify(file) }), 'c.json');
  const words = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
  return withEnv(env ?? {}, () => call(words, { envPrefix: env && 'APP', configFile, ...config }));
}

function expectInfo({ arguments: args, options }, expected) {
  for (const [name, fields] of Object.entries(expected)) {
    const param = [...args, ...options].find((each) => each.name === name);
    const actual =
      param && Object.fromEntries(Object.keys(fields ?? {}).map((key) => [key, param[key]]));
    expect(actual, name).to.eql(fields);
  }
}

/**
 * Adds a spec for each row of `[declaration, input, outcome, config]`. The outcome is the arguments of
 * the call, or an error. All the functions are in one file, which imports `entry`.
 */
export function describeOutcomes(title, entry, rows) {
  describe(title, () => {
    const declarations = [...new Set(rows.map(([declaration]) => declaration))];
    let loaded;
    before(async () => {
      loaded = await load({
        'cli.ts': `import { introspect, parse } from '${entry}';
          ${declarations.map(sourceOf).join('\n')}`,
      });
    });

    for (const [declaration, input, outcome, config] of rows) {
      const program = () => loaded[`row${declarations.indexOf(declaration)}`];
      const shown = [declaration, input, config].filter((each) => each !== undefined);
      it(
        shown
          .map((each) =>
            JSON.stringify(each, (_, value) => (typeof value === 'bigint' ? `${value}n` : value)),
          )
          .join(', '),
        async () => {
          if (input === INFO) return expectInfo(program().introspect(config), outcome);
          const call = callWith(program().parse, input, config).then(({ args }) => args);
          if (Array.isArray(outcome)) return expect(await call).to.eql(outcome);
          const error = await call.then(
            (args) => ({ message: JSON.stringify(args) }),
            (thrown) => thrown,
          );
          expect(error.name, error.message).to.equal(outcome.name);
          expect(error.message).to.match(outcome.message);
          for (const [key, value] of Object.entries(outcome.facts))
            expect(error[key], key).to.equal(value);
        },
      );
    }
  });
}
