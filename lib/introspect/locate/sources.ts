// From a function in a file to its signature, as it was written. Runs and builds share this.
import { compact } from '../../util/compact.js';
import type { Address, Signature } from '../../signature/signature.js';
import { evidenceOn } from '../builds/evidence.js';
import type { Evidence } from '../builds/evidence.js';
import { packageOf } from '../builds/folders.js';
import { alike, functionsIn, mayBeBuiltFrom } from '../builds/likeness.js';
import { mapAddress, readMap } from '../builds/map-file.js';
import { lossyBuild, refusal } from '../builds/refusal.js';
import { SourceMap } from '../builds/source-map.js';
import type { Fn } from '../function/ast.js';
import { keyOf } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { outlineOf } from '../modules/match.js';
import { isTypeScript } from '../modules/module.js';
import type { Module, Place } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { holderOf } from '../modules/nodes.js';
import { signatureAt } from '../types/written.js';
import type { Advised, Asked as Wanted } from '../types/written.js';
import { handoffsToGiven } from '../modules/handoffs.js';
import { isHidden } from './members.js';
import { withDeclarations } from './published.js';
import { relayedRange, splitsRest } from './relays.js';
import { functionsAt, rootsIn } from './targets.js';
import type { Found, Possible } from './targets.js';
import { Evaluator } from './values.js';

/** The address helps where a bundle hides what it passes to fncli. */
export type Asked = Wanted & { address?: Address };

const MOST_WRAPPERS = 10;

/** Stands for whatever a private member holds. */
export const PRIVATE: Signature = { parameters: [], private: true };

/** The signature that all of them give, if they agree. */
export function agreed([first, ...others]: Signature[]): Signature | undefined {
  const text = JSON.stringify(first);
  return others.every((other) => JSON.stringify(other) === text) ? first : undefined;
}

/** A class may pass such a method on itself, under another name. It is then meant as a command. */
export function isPrivate(place: Place & Pick<Found, 'hidden'>, address?: Address): boolean {
  const holder = holderOf(place);
  const own = holder && (!address || address.at(-1) === keyOf(holder));
  if (place.hidden || !own || isHidden(holder)) return Boolean(place.hidden || own);
  // The object that holds it may be the value of such a field.
  const { module } = place;
  const inObject = address && holder.type === 'Property';
  return (
    !!inObject && isPrivate({ module, node: module.parents.get(holder)! }, address.slice(0, -1))
  );
}

export class Sources {
  readonly modules: Modules;
  /** The files in which a function was found. */
  readonly homes = new Set<string>();
  private readonly maps = new Map<Module, SourceMap | undefined>();

  /** `entry` is the file that calls fncli, or leads to the call. */
  constructor(
    private readonly files: Files,
    private readonly entry: string | undefined,
  ) {
    this.modules = new Modules(files);
  }

  /** The signature to embed. Throws a refusal where a run would. */
  at(found: Found, asked: Asked): Advised {
    return compact({ ...this.read(found, asked), doubt: undefined });
  }

  /** The signature of a function, through any source maps and wrappers. */
  read(found: Found, asked: Asked, depth = 0): Signature {
    const { address } = asked;
    this.homes.add(found.module.path);
    const { place, erased } = this.original(found, address);
    const handoffs = handoffsToGiven(place);
    const whole = handoffs.length > 0 && handoffs.every((each) => each.whole);
    // A tag on `...args` is the author's own word on what the wrapper takes.
    const tagged = handoffs.length > 0 && outlineOf(place).parameters.some(({ tags }) => tags);
    const range = whole
      ? asked.range
      : asked.typed()
        ? relayedRange(place, asked.range)
        : undefined;
    const followed = (whole || range) && !tagged && depth < MOST_WRAPPERS;
    const inner = followed && this.behind(found, { ...asked, range }, depth);
    const hidden = found.hidden || isPrivate(place, address) || undefined;
    if (inner && !inner.problem && (erased || !inner.erased))
      return compact({ ...inner, private: hidden ?? inner.private });

    const { proof, doubt } = place === found ? this.evidenceOn(found) : {};
    if (proof) throw lossyBuild(proof, this.entry, this.files);
    const wraps = (handoffs.length > 0 && !tagged) || undefined;
    if (asked.range && splitsRest(place.node, asked.range))
      return { parameters: [], problem: 'its wrapper supplies a part of its `...rest`' };
    const asWritten = (): Found | undefined =>
      place === found
        ? found
        : this.written(address)?.functions.find(({ node }) => node === place.node);
    const madeBy: Found['madeBy'] = (maker) => asWritten()?.madeBy?.(maker);
    const own = { ...signatureAt(place, { ...asked, madeBy }), erased: erased || undefined };
    const { modules, entry } = this;
    const mayBeDeclared =
      entry && !asked.range && !isTypeScript(place.module.path) && asked.typed();
    const typed = mayBeDeclared ? withDeclarations(place, own, asked, { modules, entry }) : own;
    return compact({ ...typed, private: hidden, wraps, doubt });
  }

  /** The signature of the function that a wrapper stands for. */
  private behind(wrapper: Found, asked: Asked, depth: number): Signature | undefined {
    const given = wrapper.wrapped?.();
    const followed = given?.certain && given.functions.length > 0;
    const { functions = [], certain = false } =
      (followed ? given : this.written(asked.address)) ?? {};
    const read = (each: Found): Signature =>
      this.read(each, { ...asked, address: undefined }, depth + 1);
    return certain ? agreed(functions.map(read)) : undefined;
  }

  /** What the sources of a built entry file have at an address. A bundle may hide its own calls. */
  written(address: Address | undefined): Possible | undefined {
    const entry = address && this.entry && this.modules.at(this.entry);
    const callers = entry && this.mapOf(entry)?.modulesWith('fncli');
    if (!address || !callers) return undefined;
    const evaluator = new Evaluator(() => callers);
    const roots = callers.flatMap((module) => rootsIn(evaluator, module).map(({ value }) => value));
    return functionsAt(evaluator, roots, address);
  }

  /** Another package cannot be built again, and has always been read as it was published. */
  private evidenceOn(place: Place<Fn>): Evidence {
    const { path } = place.module;
    if (isTypeScript(path)) return {};
    const evidence = evidenceOn(place, this.modules, path === this.entry);
    const foreign = packageOf(path) && packageOf(path) !== packageOf(this.entry ?? '');
    return foreign && evidence.proof ? { doubt: evidence.proof } : evidence;
  }

  mapOf(module: Module): SourceMap | undefined {
    if (this.maps.has(module)) return this.maps.get(module);
    const address = mapAddress(module.text);
    this.maps.set(module, address === undefined ? undefined : this.mapAt(module, address));
    return this.maps.get(module);
  }

  private mapAt(module: Module, address: string): SourceMap | undefined {
    try {
      const { text, path } = readMap(module.path, address, this.files);
      return new SourceMap(module, { text: text!, path }, this.files);
    } catch {
      const kept = module.comments.some(({ start, value }) => start > 0 && !/^[#!]/.test(value));
      const why = `${module.path} has no comments, and its source map cannot be read`;
      if (!kept) throw refusal(why, 'ship the map');
      return undefined;
    }
  }

  /** Where the mappings are too sparse, the one function among the sources that this can be. */
  private unmapped(built: Place<Fn>, map: SourceMap, address: Address | undefined): Place<Fn> {
    const { functions = [], certain = false } = this.written(address) ?? {};
    const declared = certain ? functions.filter((each) => mayBeBuiltFrom(built, each)) : [];
    const among = declared.length > 0 ? declared : map.modulesWith('').flatMap(functionsIn);
    const places = declared.length === 1 ? declared : alike(built, among);
    if (places.length > 0 && agreed(places.map((each) => signatureAt(each)))) return places[0]!;
    throw refusal(`the source map of ${built.module.path} does not lead to a command's function`);
  }

  private original(found: Place<Fn>, address?: Address): { place: Place<Fn>; erased: boolean } {
    let place = found;
    let amongTypeScript = isTypeScript(this.entry ?? '');
    const passed = new Set<string>();
    for (let map; !passed.has(place.module.path) && (map = this.mapOf(place.module));) {
      passed.add(place.module.path);
      amongTypeScript ||= map.hasTypeScript;
      place = map.original(place) ?? this.unmapped(place, map, address);
      const typed = map.withTypes(place);
      if (!typed) return { place, erased: true };
      place = typed;
    }
    const { path } = place.module;
    // JavaScript in a TypeScript program was written so, unless declarations stand beside it.
    const compiled = (): boolean =>
      this.files.text(path.replace(/\.([cm]?)js$/, '.d.$1ts')) !== undefined;
    return { place, erased: !isTypeScript(path) && (!amongTypeScript || compiled()) };
  }
}
