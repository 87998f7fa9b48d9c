// The package's entry points. `kind` says how build.mjs builds each, and `required` names the export
// that `require` returns. `types` are classes that the declarations for `require` offer as types too.
const types = ['UsageError', 'CommandError', 'DefinitionError'];

export const entries = {
  index: { kind: 'core', source: 'lib/index.ts', required: 'default', types },
  typed: { kind: 'core', source: 'lib/typed.ts', required: 'default', types },
  testing: { kind: 'core', source: 'lib/testing.ts' },
  prompt: { kind: 'extra', source: 'lib/prompt/index.ts' },
  mcp: { kind: 'extra', source: 'lib/mcp/index.ts' },
  minimist: { kind: 'standalone', source: 'lib/compat/minimist.ts', required: 'default' },
  rminimist: { kind: 'standalone', source: 'lib/compat/rminimist.ts', required: 'default' },
  fapp: { kind: 'standalone', source: 'lib/compat/fapp.ts', required: 'fapp' },
  esbuild: { kind: 'plugin', source: 'lib/ship/esbuild.ts', required: 'default' },
  rollup: { kind: 'plugin', source: 'lib/ship/rollup.ts', required: 'default' },
  vite: { kind: 'plugin', source: 'lib/ship/vite.ts', required: 'default' },
  webpack: { kind: 'plugin', source: 'lib/ship/webpack.ts', required: 'default' },
};

export const entriesOfKind = (kind) =>
  Object.entries(entries)
    .filter(([, entry]) => entry.kind === kind)
    .map(([name, entry]) => ({ name, ...entry }));
