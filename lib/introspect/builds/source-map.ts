// From a function in a built file back to the one in its source.
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { builtin } from '../../system/builtin.js';
import type { Fn } from '../function/ast.js';
import type { Files } from '../modules/files.js';
import { outlineOf, sameShape } from '../modules/match.js';
import { isTypeScript } from '../modules/module.js';
import type { Module, Place } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { lineStarts, startOf } from '../modules/nodes.js';
import { sourcesOf } from './map-file.js';
import { refusal } from './refusal.js';

/** A checkout or a copy writes its files at slightly different times. */
const CLOCK_SLACK_MS = 1000;
const WORD = /^[\w$]{2}$/;

export class SourceMap {
  readonly sources: string[];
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
    const map = JSON.parse(text);
    this.sources = sourcesOf(map, mapPath);
    for (const [index, source] of this.sources.entries()) {
      const content: unknown = map.sourcesContent?.[index];
      if (typeof content === 'string') this.contents.set(source, content.replace(/^\ufeff/, ''));
    }
    this.mappings = decodedMappings(new TraceMap(map));
    this.modules = new Modules(
      files,
      (source) => this.contents.get(source) ?? this.fromDisk(source),
    );
  }

  get hasTypeScript(): boolean {
    return this.sources.some((source) => isTypeScript(source) && !source.includes('node_modules'));
  }

  private stale(source: string): Error {
    return refusal(
      `${source} has changed since ${this.built.path} was built from it`,
      'Build again',
    );
  }

  /** An edit such as `number` to `string` moves nothing, so only the date can show it. */
  private fromDisk(source: string): string | undefined {
    const text = this.files.text(source);
    const changed = (path: string): number =>
      builtin('node:fs').statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
    // Installing a package gives its files new dates, in no order.
    if (text === undefined || source.includes('node_modules')) return text;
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

  original(place: Place<Fn>): Place<Fn> {
    for (const [index, line, column] of this.headOf(place)) {
      const source = this.sources[index]!;
      const module = this.modules.at(source);
      if (!module) {
        const why = this.files.failures.get(source) ?? 'it is missing';
        throw refusal(
          `${this.built.path} was built from ${source}, and ${why}`,
          'Put the sources in the source map',
        );
      }
      this.checkFits(module, index);
      const at = lineStarts(module)[line]! + column;
      const [found] = module.functions
        .map((node) => ({ module, node }))
        .filter((each) => startOf(each) <= at && at < each.node.body.start)
        .toSorted((a, b) => b.node.start - a.node.start);
      if (!found) continue;
      const [built, written] = [outlineOf(place), outlineOf(found)];
      const comparable = !built.problem && !written.problem && !this.contents.has(source);
      if (comparable && !sameShape(built.parameters, written.parameters, true))
        throw this.stale(source);
      return found;
    }
    throw refusal(
      `the source map of ${this.built.path} does not lead to a command's function`,
      'Build again',
    );
  }
}
