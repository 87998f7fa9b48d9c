import { realpathSync } from 'node:fs';
import {
  declaresGlobals,
  fingerprint,
  SKIMMED_SUFFIX,
  statFingerprint,
  type TextOrFailure,
  tryReadBytes,
  tryReadText,
} from '../../system/files.js';
import { withDefaultName } from '../../system/package-name.js';
import { isInNodeModules } from '../../system/paths.js';
import { getOrAdd } from '../../util/memo.js';
import { tryOrUndefined } from '../../util/try.js';
import { isPackageDeclaration } from './packages.js';
import { type ParsedFile, parseFile } from './parse-file.js';

const TYPED_ENTRY = /fncli(?:@[^/]*)?\/typed$/;
const MAX_PARSED_FILES = 200;
/** Every run checks each skimmed file, so a very large project is watched only in part. */
const MAX_SKIMMED_FILES = 500;
// A test suite starts many programs from one file, and would parse that file for each of them.
const parsedFiles = new Map<string, { text: string; result: ParsedFile | Error }>();

function readUtf16(path: string): string | undefined {
  const bytes = tryReadBytes(path);
  if (typeof bytes === 'string' || bytes.length % 2 !== 0) return undefined;
  const mark = bytes.readUInt16LE();
  if (mark !== 0xfeff && mark !== 0xfffe) return undefined;
  return (mark === 0xfeff ? bytes : bytes.swap16()).toString('utf16le', 2);
}

/** Reads files and records them, because a cache entry is valid until one of them changes. */
export class Files {
  private readonly contents = new Map<string, TextOrFailure>();
  /** Fingerprints that are used in place of one computed from the file's content. */
  private readonly fingerprintOverrides: Record<string, string> = {};
  /** Why a file that exists could not be used, by path. */
  readonly failures = new Map<string, string>();
  /** The files that were parsed and import `fncli/typed`. */
  readonly importingTyped = new Set<string>();
  readonly parsed = new Set<string>();
  private readonly skimmed = new Map<string, string>();
  /** A type was imported from a file that TypeScript might not have chosen. */
  hasUnsureImport = false;
  /** In a bundler's plugin, returns the files that the bundler chose where it disagrees with fncli. */
  chooseImport?: (
    specifier: string,
    request: { from: string; style: 'import' | 'require' },
  ) => string[] | undefined;

  text(path: string): string | undefined {
    const inPackage =
      isPackageDeclaration(path) || (isInNodeModules(path) && path.endsWith('package.json'));
    if (inPackage) this.fingerprintOverrides[path] ??= statFingerprint(path);
    const content = getOrAdd(this.contents, path, () => tryReadText(path));
    if (content === 'denied') this.failures.set(path, 'there is no permission to read it');
    if (typeof content === 'string' && content.startsWith('failed: '))
      this.failures.set(path, content.replace('failed', 'it cannot be read'));
    if (typeof content === 'string') return undefined;
    // The byte order mark of UTF-16 is not valid in UTF-8.
    if (content.text.startsWith('\ufffd\ufffd')) return readUtf16(path) ?? content.text;
    return content.text.slice(content.text[0] === '\ufeff' ? 1 : 0);
  }

  /** Reads a file in search of global declarations. Unless it has some, other edits are ignored. */
  skim(path: string): { text?: string; isGlobal?: boolean } {
    const stamp = statFingerprint(path);
    const content = this.contents.get(path) ?? tryReadText(path);
    if (typeof content === 'string') return {};
    if (declaresGlobals(path, content.text)) return { text: this.text(path), isGlobal: true };
    if (this.skimmed.size < MAX_SKIMMED_FILES) this.skimmed.set(path, stamp);
    return content;
  }

  parse(path: string, text: string): ParsedFile | undefined {
    this.parsed.add(path);
    if (parsedFiles.get(path)?.text !== text) {
      if (parsedFiles.size >= MAX_PARSED_FILES) parsedFiles.clear();
      parsedFiles.set(path, { text, result: parseFile(path, text) });
    }
    const { result } = parsedFiles.get(path)!;
    if (!(result instanceof Error)) {
      if (result.imports.some(({ value }) => TYPED_ENTRY.test(withDefaultName(String(value)))))
        this.importingTyped.add(path);
      return result;
    }
    this.failures.set(path, `it cannot be parsed: ${result.message}`);
    return undefined;
  }

  /** Resolves symbolic links, because imports are resolved from a file's real path. */
  realPath(path: string): string {
    // A file inside a Bun executable can be read, but `realpathSync` fails on it.
    return (this.text(path) !== undefined && tryOrUndefined(() => realpathSync(path))) || path;
  }

  /** Stops the cache from reusing what was read from a file, if any new file could change that. */
  markUncacheable(path: string): void {
    this.text(path);
    this.fingerprintOverrides[path] = 'unsettled';
  }

  fingerprints(): Record<string, string> {
    const all: Record<string, string> = {};
    for (const [path, content] of this.contents)
      all[path] = this.fingerprintOverrides[path] ?? fingerprint(content);
    for (const [path, stamp] of this.skimmed) if (!all[path]) all[path + SKIMMED_SUFFIX] = stamp;
    return all;
  }
}
