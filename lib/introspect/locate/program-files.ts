// Lists the files in which a program's functions may have been written.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isScript } from '../../system/files.js';
import { tryOrUndefined } from '../../util/try.js';
import { installedPackageDirectory } from '../builds/directories.js';
import { withoutOwnFiles } from '../builds/probe.js';
import type { Node } from '../function/ast.js';
import { stringOf } from '../function/syntax.js';
import type { Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';

const isOwnScript = (path: string): boolean => isScript(path) && !installedPackageDirectory(path);

/** Returns the scripts in the directory that `./commands/${name}` starts with, if it has one. */
function scriptsMatching(importer: string, specifier: Node): string[] | undefined {
  if (specifier.type === 'BinaryExpression') return scriptsMatching(importer, specifier.left);
  const start = stringOf(specifier) ?? specifier.quasis?.[0]!.value.cooked ?? '';
  const prefix = /^\.\.?\/.+\//.exec(start)?.[0];
  if (!prefix) return undefined;
  const directory = join(dirname(importer), prefix);
  const names = tryOrUndefined(() => readdirSync(directory, { recursive: true, encoding: 'utf8' }));
  return names?.map((name) => join(directory, name)).filter(isOwnScript);
}

/** For each import with a computed name, lists the files that it may load, if that is known. */
function computedImportsIn({ path, imports }: Module): (string[] | undefined)[] {
  const computed = imports.filter((each) => stringOf(each) === undefined);
  return installedPackageDirectory(path) ? [] : computed.map((each) => scriptsMatching(path, each));
}

export class ProgramFiles {
  /** The files on the call stack, without the packages that called the author's code, such as mocha. */
  readonly roots: string[];
  /** Files that were searched only because this process has loaded them, such as other tests. */
  readonly unrelated = new Set<string>();

  constructor(
    stack: string[],
    private readonly modules: Modules,
  ) {
    const firstOwn = stack.findIndex((path) => !installedPackageDirectory(path));
    this.roots = stack.filter(
      (path, index) => firstOwn < 0 || index < firstOwn || !installedPackageDirectory(path),
    );
  }

  /** The module that called fncli. */
  get entry(): Module | undefined {
    const [path] = this.roots;
    return path === undefined ? undefined : this.modules.at(path);
  }

  /** Whether the program has an import with a computed name that could load any file. */
  get mayImportAnything(): boolean {
    return [...this.allModules()].flatMap(computedImportsIn).includes(undefined);
  }

  /** Yields every module that may contain one of the program's functions, nearest first. */
  *allModules(): Generator<Module> {
    const imported = new Set<Module>();
    for (const module of this.modules.reachable(this.roots)) {
      imported.add(module);
      yield module;
    }
    const computed = [...imported].flatMap(computedImportsIn).flatMap((paths) => paths ?? []);
    for (const module of this.modules.reachable(computed)) {
      if (!imported.has(module)) yield module;
      imported.add(module);
    }
    if (!this.entry) return;
    // The require cache adds modules that were loaded by a computed name, such as `require(name)`.
    const loaded = Object.keys(createRequire(this.entry.path).cache ?? {});
    for (const module of this.modules.reachable(withoutOwnFiles(loaded.filter(isOwnScript)))) {
      if (imported.has(module) || withoutOwnFiles([module.path]).length === 0) continue;
      this.unrelated.add(module.path);
      yield module;
    }
  }
}
