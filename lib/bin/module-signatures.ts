// The signatures of a module's exports, which were not written with a command line in mind.
import { DefinitionError } from '../errors.js';
import type { OverloadedSignature } from '../introspect/locate/exports-reader.js';
import { makeForm, type Form } from '../model/build/form.js';
import { toList } from '../model/params/check-details.js';
import { late } from '../run/late.js';
import type { Signature } from '../signature/signature.js';
import { SignatureStore } from '../store/signatures.js';
import { isTypeScript } from '../system/files.js';
import { isInNodeModules } from '../system/paths.js';
import { kebab } from '../text/case.js';
import { isConstructor } from './exports.js';

type Request = Parameters<SignatureStore['get']>;
/** The entries of the object that holds a function. */
type Siblings = [string, unknown][];

export const TYPED = { typed: () => true };
const NOT_A_COMMAND: Signature = { parameters: [], private: true };

/** Returns a signature's form, or the reason why a command line cannot call the function. */
export function tryForm(signature: Signature): Form | string {
  try {
    return makeForm(signature, {}, { typed: true, coerce: true }, 'it');
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    throw error;
  }
}

function needsNoOption(signature: Signature): boolean {
  const { variants = [[]] } = (tryForm(signature) as Form).optionsSlot ?? {};
  return variants.some((members) => members.every(({ isRequired }) => !isRequired));
}

export class ModuleSignatures extends SignatureStore {
  /** The signature to use for a function, in place of the overload that help shows. */
  chosen: { address: string; signature: Signature } | undefined;
  private readonly overloadsByAddress = new Map<string, Signature[]>();

  /** `files` are the module and, for a `node:` module, its declarations. */
  constructor(
    files: string[],
    private readonly exported: object,
    useCache: boolean,
  ) {
    super({ files, targetIsExports: true }, useCache, () => ({
      SignatureReader: late.reader()[isTypeScript(files[0]!) ? 'SignatureReader' : 'ExportsReader'],
    }));
  }

  /** Returns the overloads that a command line can call, or else only the first. */
  overloads(...request: Request): Signature[] {
    const address = request[1].join();
    if (!this.overloadsByAddress.has(address))
      this.overloadsByAddress.set(address, this.readOverloads(...request));
    return this.overloadsByAddress.get(address)!;
  }

  private valueAt(address: readonly string[]): unknown {
    return address.reduce((outer, key) => outer?.[key], Object(this.exported));
  }

  /** A namespace often repeats its members in its default export. */
  private isRepeated(fn: Function, address: readonly string[]): boolean {
    const outside = address.filter((key) => key !== 'default');
    return address.slice(0, -1).includes('default') && this.valueAt(outside) === fn;
  }

  /** A package's `Gzip` must not take the name of its `gzip`. */
  private isShadowed(key: string, siblings: Siblings): boolean {
    if (!/^[A-Z]/.test(key) || !isInNodeModules(this.origin.files.at(-1)!)) return false;
    return siblings.some(([name]) => /^[a-z]/.test(name) && kebab(name) === kebab(key));
  }

  private readOverloads(...[fn, address, needs]: Request): Signature[] {
    const [file] = this.origin.files as [string];
    const key = address.at(-1) ?? 'default';
    const owner = address.length > 0 ? this.valueAt(address.slice(0, -1)) : undefined;
    const siblings: Siblings = Object.entries(owner ?? {});
    const isDuplicate = this.isRepeated(fn, address) || this.isShadowed(key, siblings);
    if (isDuplicate || isConstructor(fn, key)) return [NOT_A_COMMAND];

    const { overloads = [], ...first }: OverloadedSignature = super.get(fn, address, needs);
    const usable = [first, ...overloads].filter(
      (each) => overloads.length === 0 || typeof tryForm(each) !== 'string',
    );
    return (usable.length > 0 ? usable : [first]).map((signature) => ({
      ...withoutExportedAliases(signature, key, siblings),
      // JavaScript was not stripped of annotations. Its types are in its .d.ts files, if anywhere.
      erased: isTypeScript(file) ? signature.erased : undefined,
    }));
  }

  override get(...request: Request): Signature {
    if (this.chosen?.address === request[1].join()) return this.chosen.signature;
    const all = this.overloads(...request);
    return (all.length > 1 && all.find(needsNoOption)) || all[0]!;
  }
}

/** In JSDoc, `@alias` names a second export of the function. That one runs, but is not listed. */
function withoutExportedAliases(signature: Signature, key: string, siblings: Siblings): Signature {
  const { aliases, ...tags } = signature.tags ?? {};
  if (!aliases) return signature;
  const names = toList(aliases as string | string[]);
  const fn = siblings.find(([name]) => name === key)?.[1];
  const [listed = key] = siblings.flatMap(([name, value]) =>
    value === fn && !names.includes(name) ? name : [],
  );
  if (listed !== key) return { ...signature, tags: { ...tags, hidden: true } };
  const own = names.filter((alias) => siblings.every(([name]) => kebab(name) !== kebab(alias)));
  return { ...signature, tags: { ...tags, aliases: own } };
}
