import { DefinitionError, messageOf, UsageError } from '../errors.js';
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

export function part<Name extends keyof Parts>(name: Name): Parts[Name] {
  return (loaded[name] ??= requirePart(name)(shared) as Parts[Name]) as Parts[Name];
}

/** The build gives a part these in place of its own copies of this file and of errors.ts. */
const shared = { part, DefinitionError, UsageError, messageOf };
