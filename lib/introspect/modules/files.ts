import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser } from 'acorn';
import { builtin } from '../../system/builtin.js';
import { fingerprint, textIn } from '../../system/files.js';
import type { Text } from '../../system/files.js';
import { parseText } from '../function/syntax.js';
import { index, isTypeScript } from './module.js';
import type { Indexed } from './module.js';

const TYPED = /fncli(?:@[^/]*)?\/typed$/;
const MOST_KEPT = 200;
// A test suite starts many programs from one file, and would parse that file for each of them.
const parsed = new Map<string, { text: string; result: Indexed | Error }>();
const parsers = new Map<boolean, typeof Parser>();

function extended(jsx: boolean): typeof Parser {
  if (!parsers.has(jsx)) parsers.set(jsx, Parser.extend(tsPlugin({ jsx }) as never));
  return parsers.get(jsx)!;
}

function parseFile(path: string, text: string): Indexed | Error {
  try {
    if (isTypeScript(path)) return index(parseText(text, extended(path.endsWith('x'))));
    try {
      return index(parseText(text));
    } catch {
      // JSX and decorators are found in JavaScript files too.
      return index(parseText(text, extended(true)));
    }
  } catch (error) {
    return error as Error;
  }
}

/** Every file that one program's search has looked at. The cache depends on just these. */
export class Files {
  private readonly contents = new Map<string, Text>();
  /** Why a file that exists could not be used, by path. */
  readonly failures = new Map<string, string>();
  /** The files that were parsed and import `fncli/typed`. */
  readonly importingTyped = new Set<string>();

  text(path: string): string | undefined {
    const content = this.contents.get(path) ?? textIn(path);
    this.contents.set(path, content);
    if (content === 'denied') this.failures.set(path, 'there is no permission to read it');
    if (typeof content === 'string') return undefined;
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

  fingerprints(): Record<string, string> {
    return Object.fromEntries([...this.contents].map(([path, each]) => [path, fingerprint(each)]));
  }
}
