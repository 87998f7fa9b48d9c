import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect } from 'chai';
import { root } from './support/project.js';

// From the top down. A name may import only those on later lines.
const LAYERS = [
  'bin',
  'index typed testing compat',
  'ship mcp prompt invoke',
  'run',
  'complete help config print interrupt',
  'parse',
  'model',
  'store',
  'introspect',
  'introspect/whole',
  'introspect/locate',
  'introspect/builds',
  'introspect/types',
  'introspect/modules',
  'introspect/function',
  'system',
  'fncli',
  'info embedded',
  'types format-1',
  'signature errors steps compact text',
].map((line) => line.split(' '));

const layerOf = (file) => /^introspect\/\w+(?=\/)|^[\w-]+/.exec(file)[0];
const depthOf = (layer) => LAYERS.findIndex((names) => names.includes(layer));
const files = readdirSync(join(root, 'lib'), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll('\\', '/'));

function importsOf(file) {
  const code = readFileSync(join(root, 'lib', file), 'utf8').replaceAll(/\/\*\*[^]*?\*\//g, '');
  return [...code.matchAll(/(?:from |import ?\(?)'(\.[^']*)'/g)]
    .map(([, path]) => posix.join(posix.dirname(file), path.replace(/js$/, 'ts')))
    .filter((path) => files.includes(path));
}

describe('the folders of lib/', () => {
  it('each have a place among the layers', () => {
    expect(files.filter((file) => depthOf(layerOf(file)) < 0)).to.deep.equal([]);
  });

  it('import only those below them, types included', () => {
    const upward = files.flatMap((file) =>
      importsOf(file)
        .map(layerOf)
        .filter((layer) => layer !== layerOf(file) && depthOf(layer) <= depthOf(layerOf(file)))
        .map((layer) => `${file} imports ${layer}`),
    );
    expect(upward).to.deep.equal([]);
  });
});
