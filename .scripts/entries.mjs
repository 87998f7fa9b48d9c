// The package's entry points: the source of each, and the export that `require` returns.
export const entries = {
  minimist: { source: 'lib/compat/minimist.ts', required: 'default' },
  rminimist: { source: 'lib/compat/rminimist.ts', required: 'default' },
  fapp: { source: 'lib/compat/fapp.ts', required: 'fapp' },
};

// Code that only some runs need, by its file in lib/parts/.
export const parts = [];
