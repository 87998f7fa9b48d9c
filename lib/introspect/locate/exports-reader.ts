// Reads the exports of a JavaScript module, for the tools that are given one.
import { DefinitionError } from '../../errors.js';
import type { Signature } from '../../signature/signature.js';
import type { Origin } from '../../system/origin.js';
import { isInstalled } from '../../system/paths.js';
import { declarationsFor } from '../modules/entries.js';
import { Files } from '../modules/files.js';
import { Modules } from '../modules/modules.js';
import { completed, declaredSignatures } from '../types/declared.js';
import type { Sought } from './locate.js';
import { Reader } from './reader.js';

/** A signature, and those to try after it. */
export type Overloaded = Signature & { overloads?: Signature[] };

type Read = ReturnType<Reader['read']>;

/** Takes types and doc comments from the module's declarations, where it has any. */
export class ExportsReader extends Reader {
  private readonly seen = new Files();
  private readonly declarations = new Modules(this.seen);
  private readonly path: string;

  constructor(origin: Origin) {
    super(origin);
    this.path = origin.files[0]!;
  }

  /** A package may be built in a way that a program must not be. That concerns only this export. */
  private own(sought: Sought): Read {
    try {
      return super.read(sought);
    } catch (error) {
      if (!(error instanceof DefinitionError) || !isInstalled(this.path)) throw error;
      return { signature: { parameters: [], problem: error.message }, cacheable: false };
    }
  }

  override read(sought: Sought): Read {
    const file = declarationsFor(this.seen, this.path);
    const module = file === undefined ? undefined : this.declarations.at(file);
    if (file && !module) {
      const problem = `its types are in ${file}, and ${this.seen.failures.get(file)}`;
      return { signature: { parameters: [], problem }, cacheable: true };
    }
    const declared = module ? declaredSignatures(module, sought.address) : [];
    const own = declared.length > 0 && isInstalled(this.path) ? undefined : this.own(sought);
    // A source map has led to the TypeScript itself.
    if (own && (declared.length === 0 || !(own.signature.erased || own.signature.problem)))
      return own;
    const [first, ...overloads] = declared.map((each) =>
      own ? completed(each, own.signature) : each,
    );
    const signature: Overloaded = { ...first!, overloads };
    return { signature, cacheable: true };
  }

  override fingerprints(): Record<string, string> {
    return { ...super.fingerprints(), ...this.seen.fingerprints() };
  }
}
