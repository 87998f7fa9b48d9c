// The marks that a bundler leaves on a program whose copy of this library it did not touch.
import type { Signature } from '../../signature.js';
import type { Module } from '../modules/module.js';
import { PROBE_TEXT } from './probe-text.js';

const MINIFIED_IMPORT = /[\w$ }]from"fncli|(?:\bvar |,)[\w$]{1,2}=(?:[\w$]{1,2}\()?require\("fncli/;
/** esbuild names each source file in a comment above its code. */
const BANNERS = /^\/\/ (\S+\.[cm]?[jt]sx?)$/gm;

const isMinified = (text: string): boolean =>
  text.includes('"fncli') && MINIFIED_IMPORT.test(text) && !/\n\s+\S/.test(text.slice(0, 200));

/** People also start a file with its name, so one banner must name some other place. */
function hasBanners(path: string, text: string): boolean {
  if (!text.includes('"fncli')) return false;
  const [first, ...others] = Array.from(text.matchAll(BANNERS), ([, name]) => name!);
  if (first === undefined) return false;
  const elsewhere = first.includes('/') && !path.replaceAll('\\', '/').endsWith(first);
  return elsewhere || others.some((name) => name !== first) || /^var __\w+ = /m.test(text);
}

/** A quick test, which is true of every file that `isRewritten` may be true of. */
export const mayBeRewritten = (path: string, text: string): boolean =>
  isMinified(text) || hasBanners(path, text);

/** Whether a file that imports fncli was minified, or bundled by esbuild, which moves comments. */
export function isRewritten({ path, text, comments }: Module): boolean {
  if (isMinified(text)) return true;
  // esbuild puts no comment behind code, and keeps no doc comment at the top level.
  const handWritten = comments.some(({ start, type, value }) => {
    const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
    if (type === 'Line') return before.trim() !== '';
    return before === '' && value.startsWith('*') && !/@(?:license|preserve)/.test(value);
  });
  return !handWritten && hasBanners(path, text);
}

/** Rollup keeps comments, but makes `path$1` of an argument whose name it needs for another thing. */
export const wasRenamed = (text: string, { parameters }: Signature): boolean =>
  parameters.some(({ name }) => /.\$\d+$/.test(name)) && text.includes(PROBE_TEXT);
