// A program whose only command is the function `go`, loaded into this process.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fncliIn } from './bin.js';
import { projectWith } from './readers.js';

/**
 * `source` declares `go`. A `.ts` file imports fncli/typed, and a `.js` file imports plain fncli.
 * `typescript` is the version to install, if any.
 */
export async function programOf(source, options: any = {}) {
  const { file = 'cli.ts', files = {}, typescript, packages = [] } = options;
  const entry = file.endsWith('.ts') ? 'fncli/typed' : 'fncli';
  const cwd = projectWith(
    typescript,
    {
      [file]: `import fncli, { command, introspect, parse } from '${entry}';
        ${source}
        export const describe = () => introspect(go, { cache: false });
        export const call = async (line) =>
          (await parse(go, line.split(' ').filter(Boolean), { cache: false })).args;`,
      ...files,
    },
    packages,
  );
  const { describe, call } = await import(pathToFileURL(join(cwd, file)).href);
  return { cwd, describe, call };
}

/** Returns what `fncli check` reports about a program of `go`. */
export function checkReport(source, options: any = {}) {
  const { file = 'cli.ts', files = {}, typescript, packages = [] } = options;
  const entry = file.endsWith('.ts') ? 'fncli/typed' : 'fncli';
  const text = `import fncli from '${entry}';\n${source}\nfncli(go);`;
  const cwd = projectWith(typescript, { [file]: text, ...files }, packages);
  return fncliIn(cwd, 'check', file).stderr;
}
