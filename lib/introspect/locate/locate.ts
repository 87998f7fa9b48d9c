// Finds where a function was written. Better no source than the source of another function.
import type { Address, Signature, Wanted } from '../../signature/signature.js';
import { builtin } from '../../system/builtin.js';
import type { Origin } from '../../system/origin.js';
import { packageOf } from '../builds/folders.js';
import { withoutOwnFiles } from '../builds/probe.js';
import type { Fn } from '../function/ast.js';
import { HIDDEN_PARAMETERS } from '../function/parameters.js';
import type { Files } from '../modules/files.js';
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
import { holderOf } from '../modules/nodes.js';
import { isBeingPassed, isOnLine, linesOnStack } from './calling.js';
import { handoffsIn } from '../modules/handoffs.js';
import { functionsAt, rootsIn } from './targets.js';
import type { Found, Possible, Root } from './targets.js';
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
  places: Found[];
  /** The answer holds only for this call of fncli, among several in the file. */
  byLine?: boolean;
}

interface Declared extends Possible {
  /** With what the file's other calls of fncli pass there. */
  anywhere: Found[];
  /** There are such calls. */
  byLine: boolean;
}

/** The places that pass a test, or all of them if none does. */
function narrow<T>(places: T[], test: (place: T) => boolean): T[] {
  const passed = places.filter(test);
  return passed.length > 0 ? passed : places;
}

/** Once the stack has reached the author's code, a package further out only ran it, as mocha does. */
function programFiles(stack: string[]): string[] {
  const own = stack.findIndex((path) => !packageOf(path));
  return stack.filter((path, index) => own < 0 || index < own || !packageOf(path));
}

export class Locator {
  private readonly evaluator = new Evaluator(() =>
    programFiles(this.origin.files).flatMap((path) => this.modules.at(path) ?? []),
  );
  private knownRoots: Root[] | undefined;
  /** Files that were searched only because this process has loaded them, such as other tests. */
  readonly unrelated = new Set<string>();

  constructor(
    private readonly origin: Origin,
    private readonly modules: Modules,
    private readonly files: Files,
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
    const imported = new Set<Module>();
    for (const module of this.modules.reachable(programFiles(this.origin.files))) {
      imported.add(module);
      yield module;
    }
    if (!this.entry) return;
    // These include what was loaded by a computed name, as far as the runtime keeps track.
    const loaded = Object.keys(builtin('node:module').createRequire(this.entry.path).cache ?? {});
    const scripts = withoutOwnFiles(
      loaded.filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !packageOf(path)),
    );
    for (const module of this.modules.reachable(scripts)) {
      if (imported.has(module) || withoutOwnFiles([module.path]).length === 0) continue;
      this.unrelated.add(module.path);
      yield module;
    }
  }

  private search(find: (module: Module) => Place<Fn>[]): Place<Fn>[] {
    return [...this.searched()].flatMap(find);
  }

  /** What the calling file passes at an address. */
  declared(address: Address): Declared {
    const caller = !this.origin.exported && this.entry;
    const roots = (this.knownRoots ??= caller ? rootsIn(this.evaluator, caller) : []);
    const all = this.at(roots, address);
    const here = roots.length > 1 ? this.at(this.onCallingLine(roots), address) : all;
    return { ...here, anywhere: all.functions, byLine: roots.length > 1 };
  }

  /** A package on the stack may have passed a function of its own. It is parsed only if it did. */
  private inCallingPackages(text: string): Place<Fn>[] {
    return this.origin.files
      .filter((path) => packageOf(path) && this.files.text(path)?.includes(text))
      .flatMap((path) => this.modules.at(path) ?? [])
      .flatMap((module) => withText(module, text));
  }

  /** `own` and `fn` are what the function's text alone gives. */
  locate(sought: Sought, own: Signature, fn: Fn): Located {
    const declared = this.declared(sought.address);
    const handoffs = handoffsIn(fn);
    // A decorator has put its wrapper in the place of the method.
    const decorated = declared.certain && handoffs.some(({ whole }) => whole);
    const methods = declared.functions.filter(
      (each) => holderOf(each)?.type === 'MethodDefinition',
    );
    if (decorated && methods.length > 0 && methods.length === declared.functions.length)
      return { places: methods, byLine: declared.byLine };

    const found = this.candidates(sought, own, declared);
    const all = found.places.length > 0 ? found.places : this.inCallingPackages(sought.text);
    // Two calls may share a wrapper, and give it different functions or types.
    const isGeneric = ({ module, node }: Place): boolean => {
      const outer = module.parents.get(node);
      return !!outer && (!!outer.typeParameters || isGeneric({ module, node: outer }));
    };
    const byLine =
      found.byLine || (declared.byLine && (handoffs.length > 0 || all.some(isGeneric)));
    if (all.length < 2) return { places: all, byLine };
    const alike = narrow(all, ({ node }) => sameBody(node, fn));
    // A helper that wraps fncli is given another function by each of its callers.
    const places = narrow(alike, (place) => isBeingPassed(this.origin, place));
    return { places, byLine: byLine || places.length < alike.length };
  }

  private candidates({ text, name }: Sought, own: Signature, given: Declared): Located {
    const { functions, certain, anywhere } = given;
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
      given.byLine && anywhere.filter((each) => exact(each) || shaped(each)).length > 1;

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
