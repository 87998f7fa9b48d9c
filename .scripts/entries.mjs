// The package's entry points: the source of each, and the export that `require` returns.
// `types` names what the declarations for `require` must offer beside the entry's own type exports.
const types = ['UsageError', 'DefinitionError'];

export const entries = {
  index: { source: 'lib/index.ts', required: 'default', types, usesParts: true },
  typed: { source: 'lib/typed.ts', required: 'default', types, usesParts: true },
  testing: { source: 'lib/testing.ts', usesParts: true },
  minimist: { source: 'lib/compat/minimist.ts', required: 'default' },
  rminimist: { source: 'lib/compat/rminimist.ts', required: 'default' },
  fapp: { source: 'lib/compat/fapp.ts', required: 'fapp' },
};

// Code that only some runs need, by its file in lib/parts/.
export const parts = [
  'reader',
  'search',
  'typescript',
  'details',
  'mistakes',
  'help',
  'config',
  'complete',
  'print',
];
