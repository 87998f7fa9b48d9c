// The package's entry points: the source of each, and the export that `require` returns.
// `types` names what the declarations for `require` must offer beside the entry's own type exports.
const types = ['UsageError', 'CommandError', 'DefinitionError'];

export const entries = {
  index: { source: 'lib/index.ts', required: 'default', types, usesParts: true },
  typed: { source: 'lib/typed.ts', required: 'default', types, usesParts: true },
  testing: { source: 'lib/testing.ts', usesParts: true },
  prompt: { source: 'lib/prompt/index.ts', isExtra: true },
  mcp: { source: 'lib/mcp/index.ts', isExtra: true },
  minimist: { source: 'lib/compat/minimist.ts', required: 'default' },
  rminimist: { source: 'lib/compat/rminimist.ts', required: 'default' },
  fapp: { source: 'lib/compat/fapp.ts', required: 'fapp' },
  esbuild: { source: 'lib/ship/esbuild.ts', required: 'default', isPlugin: true },
  rollup: { source: 'lib/ship/rollup.ts', required: 'default', isPlugin: true },
  vite: { source: 'lib/ship/vite.ts', required: 'default', isPlugin: true },
  webpack: { source: 'lib/ship/webpack.ts', required: 'default', isPlugin: true },
};

// The seams of lib/run/late.ts, and the folder behind each.
export const parts = {
  reader: 'introspect',
  help: 'help',
  config: 'config',
  complete: 'complete',
  print: 'print',
  interrupt: 'interrupt',
};
