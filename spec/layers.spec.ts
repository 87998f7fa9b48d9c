import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect } from 'chai';
import { root } from './support/project.js';

// From the top down. A name may import only those on later lines.
const LAYERS = [
  'bin loader',
  'index typed testing compat',
  'ship mcp prompt invoke',
  'run',
  'complete help config print interrupt',
  'parse',
  'model',
  'store',
  'introspect',
  'tables',
  'system',
  'signature',
  'fncli',
  'info',
  'types',
  'errors text util',
].map((line) => line.split(' '));

const layerOf = (file) => /^[\w-]+/.exec(file)[0];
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

const imports = files.flatMap((file) => importsOf(file).map((imported) => [file, imported]));

/** The circles in a graph that is given as pairs of names, each written as `a > b > a`. */
function circlesIn(edges) {
  const circles = new Set();
  const finished = new Set();
  function visit(name, path) {
    if (path.includes(name)) circles.add([...path.slice(path.indexOf(name)), name].join(' > '));
    else if (!finished.has(name)) {
      for (const [from, to] of edges) if (from === name) visit(to, [...path, name]);
      finished.add(name);
    }
  }
  for (const [from] of edges) visit(from, []);
  return [...circles];
}

describe('the layout of lib/', () => {
  it('gives each directory a place among the layers', () => {
    expect(files.filter((file) => depthOf(layerOf(file)) < 0)).to.eql([]);
  });

  it('lets a layer import only those below it, types included', () => {
    const upward = imports.filter((pair) => {
      const [from, to] = pair.map(layerOf);
      return from !== to && depthOf(to) <= depthOf(from);
    });
    expect(upward).to.eql([]);
  });

  it('has no files that import each other in a circle', () => {
    expect(circlesIn(imports)).to.eql([]);
  });

  it('has no directories that import each other in a circle', () => {
    // The top of lib/ has both the entry points and the public types, so its files count one by one.
    const placeOf = (file) => (file.includes('/') ? posix.dirname(file) : file);
    const between = imports.map((pair) => pair.map(placeOf)).filter(([from, to]) => from !== to);
    expect(circlesIn(between)).to.eql([]);
  });

  it('has only entry points, public types and errors at its top', () => {
    const top = files.filter((file) => !file.includes('/')).map(layerOf);
    expect(top).to.have.members('index typed testing fncli info types errors'.split(' '));
  });

  it('decides in one place whether a parameter is secret', () => {
    const readsDetail = /(?<!secret \|\| )details\.secret|\bsecret\b.*\} = (?:\w+\.)?details/;
    // The prompt receives a copy of the parameter, in which the scope's answer has been set.
    const readers = files
      .filter((file) => layerOf(file) !== 'prompt')
      .filter((file) => readsDetail.test(readFileSync(join(root, 'lib', file), 'utf8')));
    expect(readers).to.eql(['model/commands/scope.ts']);
  });

  it('gives each exported name one meaning', () => {
    const declared =
      /^export (?:declare |abstract |async )*(?:function\*?|const|let|class|interface|type) (\w+)/gm;
    // The two main entry points export the same API.
    const names = files
      .filter((file) => !['index.ts', 'typed.ts'].includes(file))
      .flatMap((file) =>
        [...readFileSync(join(root, 'lib', file), 'utf8').matchAll(declared)].map(
          ([, name]) => name,
        ),
      );
    expect(names.filter((name, index) => names.indexOf(name) !== index)).to.eql([]);
  });

  it('is mirrored by spec/', () => {
    const OTHERS = ['support', 'bench', 'programs', 'toolchains', 'windows'];
    const directories = readdirSync(join(root, 'spec'), { recursive: true })
      .filter((name) => name.endsWith('.spec.ts'))
      .map((name) => posix.dirname(name.replaceAll('\\', '/')))
      .filter((name) => name !== '.' && !OTHERS.includes(layerOf(name)));
    const hasTwin = (name) => files.some((file) => file.startsWith(`${name}/`));
    expect([...new Set(directories)].filter((name) => !hasTwin(name))).to.eql([]);
  });
});
