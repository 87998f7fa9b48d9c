import { requirePart } from './require.js';

/** Code that only some runs need. A part never loads another, so each is one file. */
interface Parts {
  reader: typeof import('./reader.js');
  typescript: typeof import('./typescript.js');
  help: typeof import('./help.js');
  config: typeof import('./config.js');
  complete: typeof import('./complete.js');
  print: typeof import('./print.js');
}

const loaded: Partial<Parts> = {};

export function part<Name extends keyof Parts>(name: Name): Parts[Name] {
  return (loaded[name] ??= requirePart(name) as Parts[Name]) as Parts[Name];
}

/** For the reader, which cannot load another part itself. */
export const tsPlugin = (): Parts['typescript']['tsPlugin'] => part('typescript').tsPlugin;
