// Finds which of a project's files import which, from their text alone. Parsing them all is too slow.
import { getOrAdd } from '../../util/memo.js';
import { Files } from './files.js';
import { splitSpecifier } from './packages.js';
import { firstCandidate } from './specifiers.js';

/** This also matches in comments and strings, which only makes a file look more involved than it is. */
const IMPORT = /\b(from|import|require)[\s(]*(?:\/\*.*?\*\/\s*)*(["'`])([^"'`\n]+)\2/g;

export class ImportGraph {
  private readonly imports = new Map<string, Map<string, string>>();

  /** These are not the reader's files, so that a cached run need not check them all. */
  constructor(readonly files = new Files()) {}

  /** Returns the project files that a file imports, by specifier. */
  importsOf(from: string): Map<string, string> {
    const { files } = this;
    return getOrAdd(this.imports, from, () => {
      const paths = new Map<string, string>();
      for (const [, keyword, , specifier] of (files.text(from) ?? '').matchAll(IMPORT)) {
        const style = keyword === 'require' ? 'require' : 'import';
        const path = firstCandidate(specifier!, { files, from, style, isOverview: true });
        if (path) paths.set(specifier!, path);
      }
      return paths;
    });
  }

  /** Returns these files, and every project file that they import directly or indirectly. */
  reachableFrom(roots: string[]): string[] {
    const paths = new Set(roots);
    for (const path of paths) for (const next of this.importsOf(path).values()) paths.add(next);
    return [...paths];
  }

  /** Returns the names of the packages that a file, or any that it reaches, imports. */
  packagesImportedBy(root: string): string[] {
    return this.reachableFrom([root])
      .flatMap((path) => [...(this.files.text(path) ?? '').matchAll(IMPORT)])
      .map((match) => splitSpecifier(match[3]!)[0]);
  }

  /** Of the files that the roots reach, returns those that pass a test or lead to one that does. */
  leadingTo(roots: string[], test: (path: string) => boolean): string[] {
    const all = this.reachableFrom(roots);
    const importers = new Map(all.map((path) => [path, [] as string[]]));
    for (const path of all)
      for (const imported of this.importsOf(path).values()) importers.get(imported)!.push(path);
    const found = new Set(all.filter(test));
    for (const path of found) for (const importer of importers.get(path)!) found.add(importer);
    return all.filter((path) => found.has(path));
  }
}
