import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const IMPORT = /^import fncli\b(.* from ('fncli(?:\/typed)?');)$/m;

// The fixtures' commands write files and read standard input, so their lines are parsed and not run.
// The calls of `parse` stay in the fixture's own file, which is where fncli looks for the source.
const standIn = (entry) => `
import { introspect as introspectFixture, parse as parseFixture } from ${entry};
export var describe, run;
function fncli(target, config) {
  describe = () => introspectFixture(target, config);
  run = async (words) => record(await parseFixture(target, words, config));
  return Promise.resolve();
}
`;

/** Copies a release's fixtures into a project, and returns those that are programs, ready for replay. */
export function copyFixtures(release, directory) {
  const copy = `fixtures-${basename(release)}`;
  cpSync(join(release, 'fixtures'), join(directory, copy), { recursive: true });
  return readdirSync(join(directory, copy), { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name))
    .toSorted()
    .flatMap((name) => {
      const file = join(copy, name);
      const text = readFileSync(join(directory, file), 'utf8');
      const entry = IMPORT.exec(text)?.[2];
      if (!entry) return [];
      const source = text.replace(IMPORT, 'import unusedFncli$1') + standIn(entry);
      return [{ file, source, recipe: { fixture: name } }];
    });
}
