// The lazily loaded parts of fncli that a plugin can leave out of a bundle, and their stubs.

type RemovablePart = 'reader' | 'config';

const STUB_MESSAGES: Record<RemovablePart, string> = {
  reader:
    "this call of fncli was not found by fncli's plugin, so its interface is not in the bundle. " +
    'Call it by the name fncli, in a file of the project',
  config:
    "fncli's plugin saw no configFile in this program, and left its reader out of the bundle. " +
    'Write configFile in the object that fncli is given',
};

/** Returns undefined unless the file is a part of fncli. Every part starts with FNCLI_SHARED. */
export function identifyPart(path: string, code: string): RemovablePart | 'other' | undefined {
  const name = /[\\/]dist[\\/]parts[\\/](\w+)\.c?js$/.exec(path)?.[1];
  if (!name || !code.slice(0, 100).includes('FNCLI_SHARED')) return undefined;
  return name in STUB_MESSAGES ? (name as RemovablePart) : 'other';
}

export function stubForPart(part: RemovablePart, path: string): string {
  const exported = path.endsWith('.cjs') ? 'module.exports =' : 'export default';
  const error = `new (shared('errors.js').DefinitionError)(${JSON.stringify(STUB_MESSAGES[part])})`;
  return `${exported} function (shared) { throw ${error}; }\n`;
}

/** Returns the code to bundle for one of fncli's entry points, or undefined for another file. */
export function rewriteEntryPoint(path: string, code: string): string | undefined {
  const name = /[\\/]dist[\\/](?:static[\\/])?(index|typed)\.c?js$/.exec(path)?.[1];
  if (!name || !code.includes('FNCLI_PLUGIN')) return undefined;
  // When Bun targets Node.js, it picks the Node.js entry point, which loads its parts from disk.
  if (path.endsWith('.js') && code.includes('"./parts/reader.cjs"')) {
    return `export * from './static/${name}.js';\nexport { default } from './static/${name}.js';\n`;
  }
  return code.replaceAll('FNCLI_PLUGIN', 'true');
}
