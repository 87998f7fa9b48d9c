import type { Signature } from '../../signature/signature.js';
import type { Origin } from '../../system/origin.js';
import { inEvalText } from '../builds/eval-text.js';
import { packageOf } from '../builds/folders.js';
import { isLossyBundle } from '../builds/probe.js';
import { BUNDLED, lossyBuild, refusal } from '../builds/refusal.js';
import type { Subject } from '../function/parameters.js';
import { stringOf } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { isTypeScript } from '../modules/module.js';
import type { Module } from '../modules/module.js';
import { handoffsIn } from '../modules/handoffs.js';
import { Locator } from './locate.js';
import type { Sought } from './locate.js';
import { agreed, isPrivate, PRIVATE, Sources } from './sources.js';
import type { Found } from './targets.js';

/** A signature, and whether it holds for any later run of the same files. */
export interface Read {
  signature: Signature;
  cacheable: boolean;
}

/** Reads signatures where they were written, or refuses where they could be misread. */
export class Search {
  private readonly locator: Locator;
  private readonly sources: Sources;

  constructor(
    private readonly origin: Origin,
    private readonly files: Files,
  ) {
    this.sources = new Sources(files, origin.files[0]);
    this.locator = new Locator(origin, this.sources.modules, files);
  }

  /** `own` is what the function's own text gives. */
  read(sought: Sought, subject: Subject, own: Signature): Read {
    const { name, text, address } = sought;
    const { places: located, byLine } = this.locator.locate(sought, own, subject.fn);
    const evaluated = (module: Module): Found[] => inEvalText(module, text, this.files);
    const places = located.length > 0 ? located : [...this.locator.searched()].flatMap(evaluated);
    const signature =
      places.length > 0
        ? agreed(places.map((place) => this.at(place, sought)))
        : this.withoutSource(sought, subject, own);
    if (signature) return { signature, cacheable: !byLine };
    const command = name || address.join(' ') || 'the command';
    throw refusal(
      `${places.length} functions in ${places[0]!.module.path} could be the source of ${command}`,
      'give it a name of its own, and pass it to fncli directly',
    );
  }

  /** Where annotations count, a private member is no command, so what it holds need not be read. */
  hidden({ address, typed }: Sought): Read | undefined {
    if (address.length === 0) return undefined;
    const { hidden, functions, certain, byLine } = this.locator.declared(address);
    // Asked only now, since a test is known to be typed by the files that were just read.
    if (!typed()) return undefined;
    // A build has dropped the modifiers, and its source map may have them.
    const isHidden =
      hidden || ((!certain || functions.length === 0) && this.sources.written(address)?.hidden);
    return isHidden ? { signature: PRIVATE, cacheable: !byLine } : undefined;
  }

  /** A function that cannot be served is still listed, unless it is no command at all. */
  unservable({ address }: Sought, own: Signature): Read {
    const { functions, byLine } = this.locator.declared(address);
    const hidden = functions.length > 0 && functions.every((each) => isPrivate(each, address));
    return { signature: hidden ? { ...own, private: true } : own, cacheable: !byLine };
  }

  private at(place: Found, sought: Sought): Signature {
    const { module } = place;
    if (!isTypeScript(module.path) && !this.sources.mapOf(module)) this.checkOwnBuild();
    return this.sources.read(place, sought);
  }

  private checkOwnBuild(): void {
    if (isLossyBundle()) throw lossyBuild(BUNDLED, this.origin.files[0], this.files);
  }

  /** The function's own text serves, unless there is a sign that it is not as it was written. */
  private withoutSource(
    { name, text }: Sought,
    { syntax, fn }: Subject,
    own: Signature,
  ): Signature {
    this.checkOwnBuild();
    const [failure] = [...this.files.failures].filter(
      ([path]) => !packageOf(path) || path === this.origin.files[0],
    );
    if (failure) {
      const denied = failure[1].includes('permission');
      const fix = denied
        ? `allow reading it${'Deno' in globalThis ? ', with --allow-read' : ''}`
        : '';
      throw refusal(`the source of this program, ${failure[0]}, is needed, and ${failure[1]}`, fix);
    }
    const head = text.slice(0, text.length - (fn.end - fn.body.start));
    const minified = fn.params.length > 0 && !/[,=)]\s/.test(head);
    const rewritten =
      'Bun' in globalThis ||
      (isTypeScript(this.origin.files[0] ?? '') && ('Deno' in globalThis || minified));
    const computed = (module: Module): boolean =>
      !packageOf(module.path) && module.imports.some((each) => stringOf(each) === undefined);
    if (
      rewritten &&
      name !== 'anonymous' &&
      syntax.comments.length === 0 &&
      [...this.locator.searched()].some(computed)
    ) {
      throw refusal(
        `the source of ${name || 'a command'} was not found, and this runtime drops comments`,
        'import it by a written path',
      );
    }
    const wraps = handoffsIn(fn).some(({ callee }) => callee.type === 'Identifier');
    return wraps ? { ...own, erased: true, wraps } : { ...own, erased: true };
  }

  /** Whether a source of this program that was read imports `fncli/typed`. */
  sawTyped(): boolean {
    return [...this.files.importingTyped].some(
      (path) => this.sources.homes.has(path) || !this.locator.unrelated.has(path),
    );
  }
}
