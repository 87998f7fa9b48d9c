import type { Signature } from '../../signature.js';
import type { Origin } from '../../system/origin.js';
import { mapAddress, readMap } from '../builds/map-file.js';
import { isLossyBundle } from '../builds/probe.js';
import { lossyBundle, refusal } from '../builds/refusal.js';
import { SourceMap } from '../builds/source-map.js';
import { isRewritten, wasRenamed } from '../builds/traces.js';
import type { Fn } from '../function/ast.js';
import type { Subject } from '../function/parameters.js';
import { stringOf } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { isTypeScript } from '../modules/module.js';
import type { Module, Place } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { signatureAt } from '../types/written.js';
import { Locator } from './locate.js';
import type { Sought } from './locate.js';

/** A signature, and whether it holds for any later run of the same files. */
export interface Read {
  signature: Signature;
  cacheable: boolean;
}

/** Reads signatures where they were written, or refuses where they could be misread. */
export class Search {
  private readonly locator: Locator;
  private readonly maps = new Map<Module, SourceMap | undefined>();
  /** The files in which a function was found. */
  private readonly homes = new Set<string>();

  constructor(
    private readonly origin: Origin,
    private readonly files: Files,
  ) {
    this.locator = new Locator(origin, new Modules(files));
  }

  /** `own` is what the function's own text gives. */
  read(sought: Sought, subject: Subject, own: Signature): Read {
    const { places, byLine } = this.locator.locate(sought, own, subject.fn);
    const [signature = this.withoutSource(sought, subject, own), ...others] = places.map((place) =>
      this.at(place, sought),
    );
    if (others.some((other) => JSON.stringify(other) !== JSON.stringify(signature))) {
      const name = sought.name || sought.address.join(' ') || 'the command';
      const fix = 'Give it a name of its own, pass it to fncli directly';
      throw refusal(
        `${places.length} functions in ${places[0]!.module.path} could be the source of ${name}`,
        fix,
      );
    }
    return { signature, cacheable: !byLine };
  }

  private mapOf(module: Module): SourceMap | undefined {
    const address = mapAddress(module.text);
    if (address === undefined || this.maps.has(module)) return this.maps.get(module);
    try {
      const { text, path } = readMap(module.path, address, this.files);
      this.maps.set(module, new SourceMap(module, { text: text!, path }, this.files));
    } catch {
      const fix = 'Ship the map';
      const kept = module.comments.some(({ start, value }) => start > 0 && !/^[#!]/.test(value));
      if (!kept)
        throw refusal(`${module.path} has no comments, and its source map cannot be read`, fix);
      this.maps.set(module, undefined);
    }
    return this.maps.get(module);
  }

  /** The signature of the function at a place, through any source maps. */
  private at(found: Place<Fn>, sought: Sought): Signature {
    this.homes.add(found.module.path);
    let place = found;
    let amongTypeScript = isTypeScript(this.origin.files[0] ?? '');
    const passed = new Set<string>();
    for (let map; !passed.has(place.module.path) && (map = this.mapOf(place.module));) {
      passed.add(place.module.path);
      amongTypeScript ||= map.hasTypeScript;
      place = map.original(place);
    }
    const { path, text } = place.module;
    const signature = signatureAt(place, sought);
    if (place === found && !isTypeScript(path)) {
      if (isLossyBundle() || isRewritten(place.module) || wasRenamed(text, signature))
        throw lossyBundle(this.origin, this.files);
    }
    // JavaScript in a TypeScript program was written so, unless declarations stand beside it.
    const compiled = (): boolean =>
      this.files.text(path.replace(/\.([cm]?)js$/, '.d.$1ts')) !== undefined;
    const erased = !isTypeScript(path) && (!amongTypeScript || compiled());
    return erased ? { ...signature, erased } : signature;
  }

  /** The function's own text serves, unless there is a sign that it is not as it was written. */
  private withoutSource(
    { name, text }: Sought,
    { syntax, fn }: Subject,
    own: Signature,
  ): Signature {
    if (isLossyBundle()) throw lossyBundle(this.origin, this.files);
    const [failure] = [...this.files.failures].filter(
      ([path]) => !path.includes('node_modules') || path === this.origin.files[0],
    );
    if (failure) {
      const fix = failure[1].includes('permission')
        ? 'Allow reading it (in Deno, --allow-read)'
        : '';
      throw refusal(`the source of this program, ${failure[0]}, is needed, and ${failure[1]}`, fix);
    }
    const head = text.slice(0, text.length - (fn.end - fn.body.start));
    const minified = fn.params.length > 0 && !/[,=)]\s/.test(head);
    const rewritten =
      'Bun' in globalThis ||
      (isTypeScript(this.origin.files[0] ?? '') && ('Deno' in globalThis || minified));
    const computed = (module: Module): boolean =>
      !module.path.includes('node_modules') &&
      module.imports.some((each) => stringOf(each) === undefined);
    if (
      rewritten &&
      name !== 'anonymous' &&
      syntax.comments.length === 0 &&
      [...this.locator.searched()].some(computed)
    ) {
      throw refusal(
        `the source of ${name || 'a command'} was not found, and this runtime drops comments`,
        'Import it by a written path',
      );
    }
    return { ...own, erased: true };
  }

  /** Whether a source of this program that was read imports `fncli/typed`. */
  sawTyped(): boolean {
    return [...this.files.importingTyped].some(
      (path) => this.homes.has(path) || !this.locator.unrelated.has(path),
    );
  }
}
