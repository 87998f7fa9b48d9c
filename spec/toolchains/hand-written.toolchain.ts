// No sign of a build is seen in packages that are published as their authors wrote them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { findBuildEvidence } from '../../lib/introspect/builds/evidence.js';
import { Files } from '../../lib/introspect/modules/files.js';
import { Modules } from '../../lib/introspect/modules/modules.js';
import { fixture, root } from '../support/project.js';

const FOLDERS = [
  ...['mocha/lib', 'semver', 'commander/lib', 'minimist'].map((name) =>
    join(root, 'node_modules', name),
  ),
  ...['webpack/lib', 'resolve', 'terser/lib'].map((name) =>
    fixture(`toolchains/node_modules/${name}`),
  ),
];

describe('hand-written files', () => {
  it('give neither an error nor a warning, though each is judged as a program', () => {
    const paths = FOLDERS.flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((name) => /\.[cm]?js$/.test(name))
        .map((name) => join(folder, name)),
    );
    const found = paths.flatMap((path) => {
      const files = new Files();
      const modules = new Modules(files, (each) =>
        each === path ? `${files.text(each)}\n;require("fncli");` : files.text(each),
      );
      const module = modules.at(path);
      return (module?.functions ?? []).flatMap((node) =>
        Object.values(findBuildEvidence({ module, node }, modules, true)).map(
          (what) => `${path}: ${what}`,
        ),
      );
    });
    expect(paths.length).to.be.above(500);
    expect(found).to.deep.equal([]);
  });
});
