// From a function in a built file back to the one in its source.
import { decodedMappings } from '@jridgewell/trace-mapping';
import { builtin } from '../../system/builtin.js';
import type { Fn } from '../function/ast.js';
import { parseText } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { isTypeScript } from '../modules/module.js';
import type { Module, Place } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { lineStarts, startOf } from '../modules/nodes.js';
import { packageOf } from './folders.js';
import { alike, functionsIn, mayBeBuiltFrom } from './likeness.js';
import { FROM_TOP, parseMap, sourcesOf } from './map-file.js';
import { refusal } from './refusal.js';

/** A checkout or a copy writes its files at slightly different times. */
const CLOCK_SLACK_MS = 1000;
const WORD = /^[\w$]{2}$/;

function isJavaScript(text: string): boolean {
  try {
    return Boolean(parseText(text));
  } catch {
    return false;
  }
}

export class SourceMap {
  private readonly sources: (string | undefined)[];
  private readonly mappings: ReturnType<typeof decodedMappings>;
  private readonly contents = new Map<string, string>();
  private readonly modules: Modules;
  private readonly checked = new Set<Module>();
  private readonly byWebpack: boolean;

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
    this.byWebpack =
      map.sources.some((name) => FROM_TOP.test(name ?? '')) ||
      /\b__nccwpck_\w+__\b/.test(built.text);
    this.modules = new Modules(
      files,
      (source) => this.contents.get(source) ?? this.fromDisk(source),
    );
  }

  /** The sources that are scripts of the built file's own package. */
  private get own(): string[] {
    const isOwn = (source: string): boolean => packageOf(source) === packageOf(this.built.path);
    return this.sources.flatMap((source) =>
      source && /\.[cm]?[jt]sx?$/.test(source) && isOwn(source) ? source : [],
    );
  }

  get hasTypeScript(): boolean {
    return this.sources.some((source = '') => isTypeScript(source) && !packageOf(source));
  }

  /** Those of its own sources that hold a word. */
  modulesWith(word: string): Module[] {
    return this.own
      .filter((source) => (this.contents.get(source) ?? this.files.text(source))?.includes(word))
      .flatMap((source) => this.modules.at(source) ?? []);
  }

  private stale(source: string): Error {
    return refusal(
      `${source} has changed since ${this.built.path} was built from it`,
      'build again',
    );
  }

  /** An edit such as `number` to `string` moves nothing, so only the date can show it. */
  private fromDisk(source: string): string | undefined {
    const text = this.files.text(source);
    const changed = (path: string): number =>
      builtin('node:fs').statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
    // Installing a package gives its files new dates, in no order.
    if (text === undefined || packageOf(source)) return text;
    if (changed(source) > changed(this.built.path) + CLOCK_SLACK_MS) throw this.stale(source);
    return text;
  }

  /** After an edit, mappings point into the middle of words or past the ends of lines. */
  private checkFits(module: Module, index: number): void {
    if (this.checked.has(module) || this.contents.has(module.path)) return;
    const starts = lineStarts(module);
    for (const [, source, line, column] of this.mappings.flat()) {
      if (source !== index) continue;
      const at = starts[line!]! + column!;
      const beyond = !(at <= (starts[line! + 1] ?? module.text.length + 1));
      if (beyond || WORD.test(module.text.slice(Math.max(0, at - 1), at + 1)))
        throw this.stale(module.path);
    }
    this.checked.add(module);
  }

  /** The source positions of a built function's head: its name and its parameters. */
  private *headOf(place: Place<Fn>): Generator<[source: number, line: number, column: number]> {
    const starts = lineStarts(this.built);
    const [from, to] = [startOf(place), place.node.body.start];
    for (let line = starts.findLastIndex((start) => start <= from); starts[line]! < to; line++) {
      for (const [column, ...original] of this.mappings[line] ?? []) {
        const at = starts[line]! + column;
        if (at >= from && at < to && original.length > 0)
          yield original as [number, number, number];
      }
    }
  }

  /** The function that the mappings lead to. Some minifiers map no more than each statement. */
  original(place: Place<Fn>): Place<Fn> | undefined {
    let unlike: Place<Fn> | undefined;
    for (const [index, line, column] of this.headOf(place)) {
      const source = this.sources[index];
      if (source === undefined) continue;
      const module = this.modules.at(source);
      if (!module) {
        const why = this.files.failures.get(source) ?? 'it is missing';
        throw refusal(
          `${this.built.path} was built from ${source}, and ${why}`,
          'put the sources in the source map',
        );
      }
      this.checkFits(module, index);
      const at = lineStarts(module)[line]! + column;
      const [found] = functionsIn(module)
        .filter((each) => startOf(each) <= at && at < each.node.body.start)
        .toSorted((a, b) => b.node.start - a.node.start);
      if (!found) continue;
      if (mayBeBuiltFrom(place, found)) return found;
      if (!this.contents.has(source)) throw this.stale(source);
      // A map of whole lines points at the first function on a line.
      if (column > 0) unlike ??= found;
    }
    return unlike;
  }

  /**
   * When a loader gives webpack no map, the map has compiled code under the name of the source.
   * This gives the function on disk then, and undefined if types may have been lost with that file.
   */
  withTypes(place: Place<Fn>): Place<Fn> | undefined {
    const { path, text } = place.module;
    if (!this.byWebpack || !isTypeScript(path) || !isJavaScript(text)) return place;
    const onDisk = new Modules(this.files).at(path);
    if (!onDisk) return place.node.params.some((param) => !param.right) ? undefined : place;
    if (isJavaScript(onDisk.text)) return place;
    this.fromDisk(path);
    const [found, rival] = alike(place, functionsIn(onDisk));
    return rival ? undefined : found;
  }
}
