import { checkFormat, recordIn, storedSignature } from '../../signature/embedded.js';
import type { Signature } from '../../signature/signature.js';
import type { Origin } from '../../system/origin.js';
import { mayHaveBanners } from '../builds/banners.js';
import { mayBeBuilt } from '../builds/evidence.js';
import { builtFrom, mapAddress } from '../builds/map-file.js';
import { isLossyBundle } from '../builds/probe.js';
import { BUNDLED, lossyBuild } from '../builds/refusal.js';
import { parseFunction } from '../function/function-text.js';
import { HIDDEN_PARAMETERS, readSignature } from '../function/parameters.js';
import type { Subject } from '../function/parameters.js';
import { Files } from '../modules/files.js';
import { isTypeScript } from '../modules/module.js';
import { handoffsIn } from '../modules/handoffs.js';
import type { Sought } from './locate.js';
import { Search } from './search.js';
import type { Read } from './search.js';
import { readUnparsed } from './shortcut.js';

/** Reads one program's signatures, from the function's own text where its file can add nothing. */
export class Reader {
  private readonly files: Files;
  private readonly origin: Origin;
  /** The file that is running, where the stack names its source instead. */
  private readonly built: string | undefined;
  /** Whether the calling file names a map or a source. Asking means scanning all of it. */
  private namesOthers: boolean | undefined;
  private search: Search | undefined;

  constructor(origin: Origin) {
    this.files = new Files();
    const files = [...new Set(origin.files.map((path) => this.files.real(path)))];
    this.built = builtFrom(files, this.files);
    this.origin = { ...origin, files: this.built ? [this.built] : files };
  }

  read(sought: Sought): Read {
    const subject = parseFunction(sought.text);
    const quick =
      typeof subject !== 'string' &&
      (this.fromEntryFile(sought) ?? this.withoutParsing(sought, subject));
    if (quick) return { signature: quick, cacheable: true };

    this.search ??= new Search(this.origin, this.files);
    const hidden = this.search.hidden(sought);
    if (hidden) return hidden;
    if (typeof subject === 'string') {
      return { signature: { parameters: [], problem: subject }, cacheable: true };
    }
    const own = readSignature(subject);
    return own.problem && own.problem !== HIDDEN_PARAMETERS
      ? this.search.unservable(sought, own)
      : this.search.read(sought, subject, own);
  }

  /** An entry file's record is not yet registered while the modules that it imports run. */
  private fromEntryFile({ address, length, text }: Sought): Signature | undefined {
    const records = this.origin.files.map((path) => recordIn(this.files.text(path) ?? ''));
    const record = records.find((each) => each && (each.indirect || this.built));
    return record && storedSignature(checkFormat(record), address, length, text);
  }

  private withoutParsing({ text }: Sought, subject: Subject): Signature | undefined {
    const [path] = this.origin.files;
    const file = path && !isTypeScript(path) && this.files.text(path);
    if (!file) return undefined;
    this.namesOthers ??= mapAddress(file) !== undefined || mayHaveBanners(file);
    const signature = !this.namesOthers && readUnparsed(file, text, subject);
    if (!signature || handoffsIn(subject.fn).length > 0) return undefined;
    if (isLossyBundle()) throw lossyBuild(BUNDLED, path, this.files);
    return mayBeBuilt(subject) ? undefined : { ...signature, erased: true };
  }

  /** Whether a source of this program that was read imports `fncli/typed`. */
  sawTyped(): boolean {
    return this.search?.sawTyped() ?? false;
  }

  fingerprints(): Record<string, string> {
    return this.files.fingerprints();
  }
}
