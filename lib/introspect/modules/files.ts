import { builtin } from '../../system/builtin.js';
import { contentOf, fingerprint, stampOf, textIn } from '../../system/files.js';
import type { Text } from '../../system/files.js';
import { isInstalled } from '../../system/paths.js';
import { parseText } from '../function/syntax.js';
import { index, isTypeScript } from './module.js';
import type { Indexed } from './module.js';
import { isDeclarations, isForeign } from './packages.js';
import { typeScriptParser } from './typescript-parser.js';

const TYPED = /fncli(?:@[^/]*)?\/typed$/;
const MOST_KEPT = 200;
// A test suite starts many programs from one file, and would parse that file for each of them.
const parsed = new Map<string, { text: string; result: Indexed | Error }>();

function parseFile(path: string, text: string): Indexed | Error {
  try {
    const options = { jsx: path.endsWith('x'), dts: isDeclarations(path) };
    if (isTypeScript(path)) return index(parseText(text, typeScriptParser(options)));
    try {
      return index(parseText(text));
    } catch {
      // JSX and decorators are found in JavaScript files too.
      return index(parseText(text, typeScriptParser({ jsx: true })));
    }
  } catch (error) {
    return error as Error;
  }
}

function wideText(path: string): string | undefined {
  const bytes = contentOf(path);
  if (typeof bytes === 'string' || bytes.length % 2 !== 0) return undefined;
  const mark = bytes.readUInt16LE();
  if (mark !== 0xfeff && mark !== 0xfffe) return undefined;
  return (mark === 0xfeff ? bytes : bytes.swap16()).toString('utf16le', 2);
}

/** Every file that one program's search has looked at. The cache depends on just these. */
export class Files {
  private readonly contents = new Map<string, Text>();
  /** The fingerprints that are not made from a file's content. */
  private readonly prints: Record<string, string> = {};
  /** Why a file that exists could not be used, by path. */
  readonly failures = new Map<string, string>();
  /** The files that were parsed and import `fncli/typed`. */
  readonly importingTyped = new Set<string>();

  text(path: string): string | undefined {
    const isPackages = isForeign(path) || (isInstalled(path) && path.endsWith('package.json'));
    if (isPackages) this.prints[path] ??= stampOf(path);
    const content = this.contents.get(path) ?? textIn(path);
    this.contents.set(path, content);
    if (content === 'denied') this.failures.set(path, 'there is no permission to read it');
    if (typeof content === 'string' && content.startsWith('failed: '))
      this.failures.set(path, content.replace('failed', 'it cannot be read'));
    if (typeof content === 'string') return undefined;
    // The byte order mark of UTF-16 is not valid in UTF-8.
    if (content.text.startsWith('\ufffd\ufffd')) return wideText(path) ?? content.text;
    return content.text.slice(content.text[0] === '\ufeff' ? 1 : 0);
  }

  parse(path: string, text: string): Indexed | undefined {
    if (parsed.get(path)?.text !== text) {
      if (parsed.size >= MOST_KEPT) parsed.clear();
      parsed.set(path, { text, result: parseFile(path, text) });
    }
    const { result } = parsed.get(path)!;
    if (!(result instanceof Error)) {
      if (result.imports.some(({ value }) => TYPED.test(String(value))))
        this.importingTyped.add(path);
      return result;
    }
    this.failures.set(path, `it cannot be parsed: ${result.message}`);
    return undefined;
  }

  /** The path behind any links, from which imports are resolved. */
  real(path: string): string {
    try {
      return this.text(path) === undefined ? path : builtin('node:fs').realpathSync(path);
    } catch {
      // The files inside a Bun executable can be read, and nothing more.
      return path;
    }
  }

  /** Keeps what was read of a file from being used again: any new file might change it. */
  distrust(path: string): void {
    this.text(path);
    this.prints[path] = 'unsettled';
  }

  fingerprints(): Record<string, string> {
    return Object.fromEntries(
      [...this.contents].map(([path, each]) => [path, this.prints[path] ?? fingerprint(each)]),
    );
  }
}
