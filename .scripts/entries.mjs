// The package's entry points: the source of each, and the export that `require` returns.
export const entries = {};

// Code that only some runs need, by its file in lib/parts/.
export const parts = [];
