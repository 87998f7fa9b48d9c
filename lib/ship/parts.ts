// The parts of the library that a bundle can do without, and what stands in for each.

export type Spared = 'reader' | 'config';

const WHY: Record<Spared, string> = {
  reader:
    "this call of fncli was not found by fncli's plugin, so its interface is not in the bundle. " +
    'Call it by the name fncli, in a file of the project',
  config:
    "fncli's plugin saw no configFile in this program, and left its reader out of the bundle. " +
    'Write configFile in the object that fncli is given',
};

/** Which of these parts a file is, if any. Every part starts by naming what it is given. */
export function partAt(path: string, code: string): Spared | 'other' | undefined {
  const name = /[\\/]dist[\\/]parts[\\/](\w+)\.c?js$/.exec(path)?.[1];
  if (!name || !code.slice(0, 100).includes('FNCLI_SHARED')) return undefined;
  return name in WHY ? (name as Spared) : 'other';
}

export function standInFor(part: Spared, path: string): string {
  const exported = path.endsWith('.cjs') ? 'module.exports =' : 'export default';
  const error = `new (shared('errors.js').DefinitionError)(${JSON.stringify(WHY[part])})`;
  return `${exported} function (shared) { throw ${error}; }\n`;
}

/** What to bundle in place of one of the library's entry points. */
export function entryPointFor(path: string, code: string): string | undefined {
  const name = /[\\/]dist[\\/](?:static[\\/])?(index|typed)\.c?js$/.exec(path)?.[1];
  if (!name || !code.includes('FNCLI_PLUGIN')) return undefined;
  // Bun, building for Node.js, takes the form for Node.js itself, which finds its parts on disk.
  if (path.endsWith('.js') && code.includes('"./parts/reader.cjs"')) {
    return `export * from './static/${name}.js';\nexport { default } from './static/${name}.js';\n`;
  }
  return code.replaceAll('FNCLI_PLUGIN', 'true');
}
