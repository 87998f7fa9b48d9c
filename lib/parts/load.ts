import { requirePart } from './require.js';

/** Code that only some runs need. Each part is one file. */
export interface Parts {
  reader: typeof import('./reader.js');
  search: typeof import('./search.js');
  typescript: typeof import('./typescript.js');
  details: typeof import('./details.js');
  mistakes: typeof import('./mistakes.js');
  help: typeof import('./help.js');
  config: typeof import('./config.js');
  complete: typeof import('./complete.js');
  print: typeof import('./print.js');
}

const loaded: Partial<Parts> = {};

/** A part is handed this function, and the build makes that its own `part`. */
export function part<Name extends keyof Parts>(name: Name): Parts[Name] {
  return (loaded[name] ??= requirePart(name)(part) as Parts[Name]) as Parts[Name];
}
