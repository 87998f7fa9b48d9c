// Whole programs from their source alone, for the plugins and `fncli embed`. Nothing is run.
import { keyOf } from '../../signature/embedded.js';
import type { Embedded } from '../../signature/embedded.js';
import { DefinitionError } from '../../errors.js';
import type { Address } from '../../signature/signature.js';
import type { Fn } from '../function/ast.js';
import { dottedName, isFunction, stringOf } from '../function/syntax.js';
import { PRIVATE, Sources } from '../locate/sources.js';
import { everyAddress, rootsIn } from '../locate/targets.js';
import type { Found, Root } from '../locate/targets.js';
import { Evaluator } from '../locate/values.js';
import { lookUp } from '../modules/bindings.js';
import { Files } from '../modules/files.js';
import type { Module } from '../modules/module.js';
import { isLibrary, Modules } from '../modules/modules.js';
import { nameOf } from '../modules/nodes.js';
import { readConfig } from '../modules/tsconfig.js';
import type { Config } from '../modules/tsconfig.js';
import type { Advised } from '../types/written.js';
import { gapsIn } from './gaps.js';
import type { Gap } from './gaps.js';
import { outlineOf } from './outline.js';
import type { Outline } from './outline.js';
import { spotOf } from './spot.js';
import type { Spot } from './spot.js';

/** A call of fncli. Its callee runs from `start` to `end` in the text. */
export interface Call extends Spot {
  start: number;
  end: number;
}

/** What the source says of the calls that a file leads to. */
export interface Reading {
  signatures: Embedded['signatures'];
  /** `typed` holds both values where the imports leave that open. */
  calls: { spot: Spot; outline: Outline; typed: boolean[] }[];
  gaps: Gap[];
  /** The functions that were found and could not be read. */
  faults: { spot: Spot; message: string }[];
  /** What is passed depends on who calls the function around the call, as in a shared helper. */
  open: boolean;
  /** So it does, and that caller may be in a file that imports this one. */
  waiting: boolean;
}

const specifiersIn = ({ imports }: Module): string[] =>
  imports.flatMap((node) => stringOf(node) ?? []);

function typedAt({ module, node }: Root, reached: Module[]): boolean[] {
  const [name = ''] = dottedName(node.callee).split('.');
  const own = lookUp({ module, node }, name, 'value')[0]?.from?.specifier ?? '';
  const specifiers = isLibrary(own) ? [own] : reached.flatMap(specifiersIn).filter(isLibrary);
  const unsure = specifiers.length === 0 || specifiers.some((each) => each.endsWith('/testing'));
  const kinds = new Set(specifiers.map((each) => each.endsWith('/typed')));
  return [true, false].filter((typed) => unsure || kinds.has(typed));
}

/** Whether a file has a call of the function in which fncli is called. */
function callsAround({ calls }: Module, { module, node }: Root): boolean {
  const names = new Set(calls.map(({ callee }) => dottedName(callee).split('.').at(-1)));
  for (let outer = module.parents.get(node); outer; outer = module.parents.get(outer)) {
    if (isFunction(outer) && names.has(nameOf({ module, node: outer }) || '?')) return true;
  }
  return false;
}

const mayExport = ({ root, assignments }: Module): boolean =>
  root.body.some(({ type }) => type.includes('Export')) ||
  [...assignments.keys()].some((name) => /^(?:module\.)?exports\b/.test(name));

function callOf({ module, node }: Root): Call {
  return { ...spotOf({ module, node }), start: node.callee.start, end: node.callee.end };
}

/** The files of one build. Each is read once, so a later build needs another Project. */
export class Project {
  readonly files = new Files();
  private readonly modules = new Modules(this.files);
  private readonly edges = new Map<Module, Module[]>();
  private readonly calls = new Map<string, Call[]>();

  private importedBy(module: Module): Module[] {
    if (!this.edges.has(module)) {
      const imported = specifiersIn(module).flatMap((each) => module.imported(each) ?? []);
      this.edges.set(module, imported);
    }
    return this.edges.get(module)!;
  }

  /** The files of the project that a file imports itself. */
  imports(path: string): Module[] {
    const module = this.modules.at(path);
    return module ? this.importedBy(module) : [];
  }

  /** A file, and then all those of the project that it leads to. */
  reach(path: string): Module[] {
    const first = this.modules.at(path);
    const reached = new Set(first && [first]);
    for (const module of reached) for (const next of this.importedBy(module)) reached.add(next);
    return [...reached];
  }

  /** Whether a file, or one that it leads to, loads a module by a name that only a run can tell. */
  loadsUnseen(path: string): boolean {
    return this.reach(path).some((module) => specifiersIn(module).length < module.imports.length);
  }

  private find(module: Module | undefined): Call[] {
    if (!module) return [];
    const evaluator = new Evaluator(() => this.reach(module.path));
    return rootsIn(evaluator, module)
      .map(callOf)
      .toSorted((a, b) => a.start - b.start);
  }

  callsIn(path: string): Call[] {
    if (!this.calls.has(path)) this.calls.set(path, this.find(this.modules.at(path)));
    return this.calls.get(path)!;
  }

  /** The same calls in what another tool has made of the file. */
  callsInCompiled(path: string, text: string): Call[] {
    const textOf = (each: string): string | undefined =>
      each === path ? text : this.files.text(each);
    return this.find(new Modules(this.files, textOf).at(path));
  }

  tsconfigAt(path: string): Config | undefined {
    return readConfig(this.files, path);
  }

  /** Where a file's first statement starts, past any directives. */
  startOf(path: string, text: string): number {
    const statements = this.files.parse(path, text)?.root.body ?? [];
    return statements.find((node) => node.directive === undefined)?.start ?? text.length;
  }

  /**
   * Reads every call that `entry` leads to, or `only` one of them. With `unbuilt`, JavaScript is
   * taken to have been written so, and to have lost no annotations.
   */
  read(entry: string, { only, unbuilt }: { only?: Call; unbuilt?: boolean }): Reading {
    const reached = this.reach(entry);
    let askedForCallers = false;
    const evaluator = new Evaluator(() => ((askedForCallers = true), reached));
    const roots = reached
      .filter(({ path }) => !only || path === only.path)
      .flatMap((module) => rootsIn(evaluator, module))
      .filter(({ node }) => !only || node.callee.start === only.start);

    const sources = new Sources(this.files, entry);
    const typed = (): boolean =>
      this.files.importingTyped.size > 0 && roots.some((root) => typedAt(root, reached)[0]);
    const faults = new Map<Fn, Reading['faults'][number]>();
    const read = (place: Found, address: Address): Advised | undefined => {
      try {
        const signature = sources.at(place, { typed, address });
        return unbuilt ? { ...signature, erased: undefined } : signature;
      } catch (error) {
        if (!(error instanceof DefinitionError)) throw error;
        faults.set(place.node, { spot: spotOf(place), message: error.message });
        return undefined;
      }
    };
    const signatures: Reading['signatures'] = {};
    const given = roots.map(({ value }) => value);
    for (const [address, { functions, certain, hidden }] of everyAddress(evaluator, given)) {
      if (hidden && typed()) {
        signatures[keyOf(address)] = [PRIVATE];
        continue;
      }
      // Where something unseen may stand instead, a stored signature could be given to it.
      const found = certain ? functions.flatMap((place) => read(place, address) ?? []) : [];
      const stored = found.map((each) => ({ ...each, warnings: undefined }));
      const distinct = new Map(stored.map((each) => [JSON.stringify(each), each]));
      if (distinct.size > 0) signatures[keyOf(address)] = [...distinct.values()];
    }
    const gaps = roots
      .flatMap((root) => gapsIn(evaluator, root, root.value))
      .filter(({ hidden }) => !hidden || !typed());
    const open = askedForCallers;
    const isCalled = (root: Root): boolean => reached.some((each) => callsAround(each, root));
    const waiting = open && (mayExport(reached[0]!) || !roots.some(isCalled));
    const calls = roots.map((root) => ({
      spot: spotOf(root),
      outline: outlineOf(evaluator, read, [root.value]),
      typed: typedAt(root, reached),
    }));
    return { signatures, calls, gaps, faults: [...faults.values()], open, waiting };
  }
}
