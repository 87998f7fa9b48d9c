// Finds where a function was written. Better no source than the source of another function.
import type { Address, Signature, Wanted } from '../../signature.js';
import { builtin } from '../../system/builtin.js';
import type { Origin } from '../../system/origin.js';
import { withoutOwnFiles } from '../builds/probe.js';
import type { Fn } from '../function/ast.js';
import { HIDDEN_PARAMETERS } from '../function/parameters.js';
import {
  hasName,
  hasText,
  hasWords,
  outlineOf,
  sameBody,
  sameShape,
  withText,
} from '../modules/match.js';
import type { Module, Place } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { isBeingPassed, isOnLine, linesOnStack } from './calling.js';
import { functionsAt, rootsIn } from './targets.js';
import type { Possible, Root } from './targets.js';
import { Evaluator } from './values.js';

/** A function as the running program has it. */
export interface Sought extends Wanted {
  text: string;
  name: string;
  length: number;
  address: Address;
}

export interface Located {
  /** More than one when they cannot be told apart. */
  places: Place<Fn>[];
  /** The answer holds only for this call of fncli, among several in the file. */
  byLine?: boolean;
}

/** The places that pass a test, or all of them if none does. */
function narrow<T>(places: T[], test: (place: T) => boolean): T[] {
  const passed = places.filter(test);
  return passed.length > 0 ? passed : places;
}

export class Locator {
  private readonly evaluator = new Evaluator(() =>
    this.origin.files.flatMap((path) => this.modules.at(path) ?? []),
  );
  private knownRoots: Root[] | undefined;
  /** Files that were searched only because this process has loaded them, such as other tests. */
  readonly unrelated = new Set<string>();

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
  ) {}

  private get entry(): Module | undefined {
    const [path] = this.origin.files;
    return path === undefined ? undefined : this.modules.at(path);
  }

  private at(roots: Root[], address: Address): Possible {
    const module = this.origin.exported && this.entry;
    const values = module ? [{ kind: 'module' as const, module }] : roots.map(({ value }) => value);
    return functionsAt(this.evaluator, values, address);
  }

  /** Of several calls in one file, those on the line that the stack names. */
  private onCallingLine(roots: Root[]): Root[] {
    const [line] = linesOnStack(this.origin, roots[0]!.module);
    return line ? narrow(roots, ({ node }) => isOnLine(node, line)) : roots;
  }

  /** Every module that may hold the function, nearest first. */
  *searched(): Generator<Module> {
    const { files } = this.origin;
    const imported = new Set<Module>();
    for (const module of this.modules.reachable(files)) {
      imported.add(module);
      yield module;
    }
    if (!this.entry) return;
    // These include what was loaded by a computed name, as far as the runtime keeps track.
    const loaded = Object.keys(builtin('node:module').createRequire(this.entry.path).cache ?? {});
    const scripts = withoutOwnFiles(
      loaded.filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !path.includes('node_modules')),
    );
    for (const module of this.modules.reachable(scripts)) {
      if (imported.has(module)) continue;
      this.unrelated.add(module.path);
      yield module;
    }
  }

  private search(find: (module: Module) => Place<Fn>[]): Place<Fn>[] {
    return [...this.searched()].flatMap(find);
  }

  /** `own` and `fn` are what the function's text alone gives. */
  locate(sought: Sought, own: Signature, fn: Fn): Located {
    const { places: all, byLine } = this.candidates(sought, own);
    if (all.length < 2) return { places: all, byLine };
    const alike = narrow(all, ({ node }) => sameBody(node, fn));
    // A helper that wraps fncli is given another function by each of its callers.
    const places = narrow(alike, (place) => isBeingPassed(this.origin, place));
    return { places, byLine: byLine || places.length < alike.length };
  }

  private candidates(sought: Sought, own: Signature): Located {
    const { text, name, address } = sought;
    const caller = !this.origin.exported && this.entry;
    const roots = (this.knownRoots ??= caller ? rootsIn(this.evaluator, caller) : []);
    const all = this.at(roots, address);
    const { functions, certain } =
      roots.length > 1 ? this.at(this.onCallingLine(roots), address) : all;
    const hidden = own.problem === HIDDEN_PARAMETERS;
    const exact = (place: Place<Fn>): boolean => hasText(place, text);
    const shaped = (place: Place<Fn>): boolean => {
      const outline = outlineOf(place);
      if (hidden) return certain && functions.includes(place);
      return outline.problem === undefined && sameShape(own.parameters, outline.parameters);
    };
    const likely = (place: Place<Fn>): boolean => hasName(place, name) && hasWords(place, text);
    const best = (places: Place<Fn>[]): Place<Fn>[] =>
      narrow(
        narrow(places, (place) => hasName(place, name)),
        (place) => hasWords(place, text),
      );
    const byLine =
      roots.length > 1 && all.functions.filter((each) => exact(each) || shaped(each)).length > 1;

    const declared = functions.filter(exact);
    if (declared.length > 0) return { places: best(declared), byLine };
    const similar = functions.filter(shaped);
    if (certain && similar.some(likely)) return { places: best(similar), byLine };
    const verbatim = this.search((module) => withText(module, text));
    if (verbatim.length > 0) return { places: best(verbatim), byLine };
    if (certain && similar.length > 0) return { places: best(similar), byLine };
    const candidates = (module: Module): Place<Fn>[] =>
      module.functions
        .map((node) => ({ module, node }))
        .filter((place) => hasName(place, name) && shaped(place) && likely(place));
    return {
      places: similar.some(likely) ? similar.filter(likely) : this.search(candidates),
      byLine,
    };
  }
}
