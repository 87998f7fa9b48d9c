// Follows a source map from a function in a built file to the function in its source.
import { statSync } from 'node:fs';
import { decodedMappings } from '@jridgewell/trace-mapping';
import { isScript, isTypeScript } from '../../system/files.js';
import { withDefaultName } from '../../system/package-name.js';
import { tryOrUndefined } from '../../util/try.js';
import { parseText } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { functionTextStart, lineStarts } from '../modules/function-context.js';
import { functionsIn, functionWithHeadAt } from '../modules/match.js';
import type { FunctionInModule, Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { buildError } from './build-error.js';
import { installedPackageDirectory } from './directories.js';
import { parseMap, sourcesOf } from './map-file.js';
import { matchingSources, mayBeBuiltFrom } from './match-source.js';

/** A checkout or a copy writes its files at slightly different times. */
const CLOCK_SLACK_MS = 1000;
const INSIDE_WORD = /^[\w$]{2}$/;

const isJavaScript = (text: string): boolean => Boolean(tryOrUndefined(() => parseText(text)));

export class SourceMap {
  private readonly sources: (string | undefined)[];
  private readonly mappings: ReturnType<typeof decodedMappings>;
  private readonly contents = new Map<string, string>();
  private readonly modules: Modules;
  private readonly checked = new Set<Module>();

  /** Throws if the text is not a source map. */
  constructor(
    private readonly built: Module,
    { text, path: mapPath }: { text: string; path: string },
    private readonly files: Files,
  ) {
    const map = parseMap(text);
    this.sources = sourcesOf(map, mapPath, files).map((named, index) => {
      const content = map.sourcesContent?.[index]?.replace(/^\ufeff/, '');
      if (content === undefined) return named;
      const source =
        named ?? `${built.path}.source-${index}.${isJavaScript(content) ? 'js' : 'ts'}`;
      this.contents.set(source, content);
      return source;
    });
    this.mappings = decodedMappings(map);
    this.modules = new Modules(files, (path) => this.contents.get(path) ?? this.readIfFresh(path));
  }

  /** The sources that are scripts and belong to the built file's own package. */
  private get ownSources(): string[] {
    const isOwn = (source: string): boolean =>
      installedPackageDirectory(source) === installedPackageDirectory(this.built.path);
    return this.sources.flatMap((source) =>
      source && isScript(source) && isOwn(source) ? source : [],
    );
  }

  get hasTypeScript(): boolean {
    return this.sources.some(
      (source = '') => isTypeScript(source) && !installedPackageDirectory(source),
    );
  }

  /** The package's own sources that contain a word. */
  modulesWith(word: string): Module[] {
    return this.ownSources
      .filter((source) =>
        withDefaultName(this.contents.get(source) ?? this.files.text(source) ?? '').includes(word),
      )
      .flatMap((source) => this.modules.at(source) ?? []);
  }

  private staleError(source: string): Error {
    const why = `${source} has changed since ${this.built.path} was built from it`;
    return buildError(why, 'build again');
  }

  /** Changing `number` to `string` moves no code, so only the modification time reveals it. */
  private readIfFresh(source: string): string | undefined {
    const text = this.files.text(source);
    const modified = (path: string): number =>
      statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
    // Installing a package sets the times of its files in no particular order.
    if (text === undefined || installedPackageDirectory(source)) return text;
    if (modified(source) > modified(this.built.path) + CLOCK_SLACK_MS)
      throw this.staleError(source);
    return text;
  }

  /** Throws if the source was edited, which makes mappings point inside words or past line ends. */
  private checkMappings(module: Module, index: number): void {
    if (this.checked.has(module) || this.contents.has(module.path)) return;
    const starts = lineStarts(module);
    for (const [, source, line, column] of this.mappings.flat()) {
      if (source !== index) continue;
      const at = starts[line!]! + column!;
      const isPastLineEnd = !(at <= (starts[line! + 1] ?? module.text.length + 1));
      if (isPastLineEnd || INSIDE_WORD.test(module.text.slice(Math.max(0, at - 1), at + 1)))
        throw this.staleError(module.path);
    }
    this.checked.add(module);
  }

  /** The source positions that a built function's name and parameters map to. */
  private *headPositions(
    place: FunctionInModule,
  ): Generator<[source: number, line: number, column: number]> {
    const starts = lineStarts(this.built);
    const [from, to] = [functionTextStart(place), place.node.body.start];
    for (let line = starts.findLastIndex((start) => start <= from); starts[line]! < to; line++) {
      for (const [column, ...original] of this.mappings[line] ?? []) {
        const at = starts[line]! + column;
        if (at >= from && at < to && original.length > 0)
          yield original as [number, number, number];
      }
    }
  }

  /** Finds the source function. Some minifiers map only the start of each statement. */
  findOriginal(place: FunctionInModule): FunctionInModule | undefined {
    let mismatch: FunctionInModule | undefined;
    for (const [index, line, column] of this.headPositions(place)) {
      const source = this.sources[index];
      if (source === undefined) continue;
      const module = this.modules.at(source);
      if (!module) {
        const failure = this.files.failures.get(source) ?? 'it is missing';
        const why = `${this.built.path} was built from ${source}, and ${failure}`;
        throw buildError(why, 'put the sources in the source map');
      }
      this.checkMappings(module, index);
      const at = lineStarts(module)[line]! + column;
      const found = functionWithHeadAt(module, at);
      if (!found) continue;
      if (mayBeBuiltFrom(place, found)) return found;
      if (!this.contents.has(source)) throw this.staleError(source);
      // A map without columns points at the first function on the line, which may be another.
      if (column > 0) mismatch ??= found;
    }
    return mismatch;
  }

  /**
   * If a compiler passes the bundler no map, the final map has compiled code under the source's name.
   * Then this returns the function on disk, or undefined if it is not found and types may be lost.
   */
  recoverTypeScript(place: FunctionInModule): FunctionInModule | undefined {
    const { path, text } = place.module;
    if (!isTypeScript(path) || !isJavaScript(text)) return place;
    const onDisk = new Modules(this.files).at(path);
    // A file without annotations is believable only if another one in the map still has some.
    if (!onDisk) {
      const hasTypes = (source: string): boolean => !isJavaScript(this.contents.get(source) ?? '');
      return this.ownSources.some(hasTypes) ? place : undefined;
    }
    if (isJavaScript(onDisk.text)) return place;
    // This throws if the file on disk is newer than the build.
    this.readIfFresh(path);
    const [found, another] = matchingSources(place, functionsIn(onDisk));
    return another ? undefined : found;
  }
}
