// Finds where a function was written. Better no source than the source of another function.
import { builtin } from '../../builtin.js';
import { pathOf } from '../../store/origin.js';
import type { Origin } from '../../store/origin.js';
import { HIDDEN_PARAMETERS } from '../parameters.js';
import type { Address, Signature } from '../signature.js';
import { hasName, hasText, hasWords, outlineOf, sameShape, withText } from './match.js';
import type { Module, Place } from './module.js';
import type { Modules } from './modules.js';
import { functionsAt, rootsIn } from './targets.js';
import type { Possible, Root } from './targets.js';
import { Evaluator } from './values.js';

/** A function as the running program has it. */
export interface Sought {
  text: string;
  name: string;
  length: number;
  address: Address;
}

export interface Located {
  /** More than one when they cannot be told apart. */
  places: Place[];
  /** The answer holds only for this call of fncli, among several in the file. */
  byLine?: boolean;
}

/** The places that pass a test, or all of them if none does. */
function narrow(places: Place[], test: (place: Place) => boolean): Place[] {
  const passed = places.filter(test);
  return passed.length > 0 ? passed : places;
}

export class Locator {
  private readonly evaluator = new Evaluator(() =>
    this.origin.files.flatMap((path) => this.modules.at(path) ?? []),
  );
  private knownRoots: Root[] | undefined;

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
  ) {}

  private get roots(): Root[] {
    const { files, exported } = this.origin;
    const module = files[0] === undefined ? undefined : this.modules.at(files[0]);
    if (!module) return [];
    if (exported) return [{ module, node: module.root, value: { kind: 'module', module } }];
    return (this.knownRoots ??= rootsIn(this.evaluator, module));
  }

  private at(roots: Root[], address: Address): Possible {
    return functionsAt(
      this.evaluator,
      roots.map(({ value }) => value),
      address,
    );
  }

  /** Of several calls in one file, those on the line that the stack names. */
  private onCallingLine(roots: Root[]): Root[] {
    const frames = String(this.origin.trace?.stack).matchAll(
      /(?:\(|at )([^\n()]+):(\d+):\d+\)?$/gm,
    );
    const { path, text } = roots[0]!.module;
    const line = Number([...frames].find(([, name]) => pathOf(name) === path)?.[2]);
    let start = 0;
    for (let passed = 1; passed < line && start >= 0; passed++)
      start = text.indexOf('\n', start) + 1 || -1;
    const end = text.indexOf('\n', start) + 1 || text.length;
    const found = roots.filter(({ node }) => node.start < end && node.callee.end >= start);
    return line > 0 && found.length > 0 ? found : roots;
  }

  /** Every module that may hold the function, nearest first. */
  *searched(): Generator<Module> {
    const { files } = this.origin;
    yield* this.modules.reachable(files);
    if (files[0] === undefined || !this.modules.at(files[0])) return;
    // These include what was loaded by a computed name, as far as the runtime keeps track.
    const loaded = Object.keys(builtin('node:module').createRequire(files[0]).cache ?? {});
    yield* this.modules.reachable(
      loaded.filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !path.includes('node_modules')),
    );
  }

  private search(find: (module: Module) => Place[]): Place[] {
    return [...new Set(this.searched())].flatMap(find);
  }

  /** `own` is what the function's text alone gives. */
  locate(sought: Sought, own: Signature): Located {
    const { text, name, address } = sought;
    const { roots } = this;
    const all = this.at(roots, address);
    const { functions, certain } =
      roots.length > 1 ? this.at(this.onCallingLine(roots), address) : all;
    const hidden = own.problem === HIDDEN_PARAMETERS;
    const exact = (place: Place): boolean => hasText(place, text);
    const shaped = (place: Place): boolean => {
      const outline = outlineOf(place);
      if (hidden) return certain && functions.includes(place);
      return outline.problem === undefined && sameShape(own.parameters, outline.parameters);
    };
    const likely = (place: Place): boolean => hasName(place, name) && hasWords(place, text);
    const best = (places: Place[]): Place[] =>
      narrow(
        narrow(places, (place) => hasName(place, name)),
        (place) => hasWords(place, text),
      );
    const byLine =
      roots.length > 1 && all.functions.filter((each) => exact(each) || shaped(each)).length > 1;

    const declared = functions.filter(exact);
    if (declared.length > 0) return { places: best(declared), byLine };
    const similar = functions.filter(shaped);
    if (certain && similar.length > 0 && similar.some(likely))
      return { places: best(similar), byLine };
    const verbatim = this.search((module) => withText(module, text));
    if (verbatim.length > 0) return { places: best(verbatim), byLine };
    if (certain && similar.length > 0) return { places: best(similar), byLine };
    const candidates = (module: Module): Place[] =>
      module.functions
        .map((node) => ({ module, node }))
        .filter((place) => hasName(place, name) && shaped(place) && likely(place));
    return {
      places: similar.some(likely) ? similar.filter(likely) : this.search(candidates),
      byLine,
    };
  }
}
