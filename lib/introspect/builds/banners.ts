// A banner is a comment, such as `// src/cli.ts`, in which a bundler names the source of the code
// below. People write such comments too, so one counts only in code that looks generated.
import type { Comment } from 'acorn';
import { getOrAdd } from '../../util/memo.js';
import { lineBefore } from '../function/syntax.js';
import type { Module } from '../modules/module.js';
import { PROJECT_ROOT_PREFIX } from './map-file.js';

/** The banner that esbuild, Bun and Vite write. */
const PLAIN_BANNER = /^\/\/ (\S+\.[cm]?[jt]sx?)$/;
/** Rolldown's banner, then webpack's for concatenated, separate and `eval` modules. */
const DISTINCT_BANNERS = [
  /^\/\/#region (.+\.[cm]?[jt]sx?)$/,
  /^;\/\/ (?:CONCATENATED MODULE: )?(\..+\.[cm]?[jt]sx?)$/,
  /^ {2}!\*{3} (\..+\.[cm]?[jt]sx?)(?: \+ \d+ modules)? \*{3}!$/m,
  /^\/\/# sourceURL=(webpack:.+\.[cm]?[jt]sx?)\??$/,
];

/** A cheap pre-check. It is true for every file that has a banner, and for some others. */
export const mayHaveBanners = (text: string): boolean =>
  /^(?:;?\/\/(?:#region)? .*\.[cm]?[jt]sx?$| {2}!\*{3} )/m.test(text);

const sourceName = (
  { text }: Module,
  { start, end }: Comment,
  pattern: RegExp,
): string | undefined =>
  pattern.exec(text.slice(text[start - 1] === ';' ? start - 1 : start, end))?.[1];

const plainBanners = (module: Module): Comment[] =>
  module.comments.filter(
    (each) => sourceName(module, each, PLAIN_BANNER) && !lineBefore(module.text, each.start),
  );

/** Whether a comment is a `//` comment that follows code on the same line. */
export const isTrailingComment = ({ text }: Module, { type, start }: Comment): boolean =>
  type === 'Line' && lineBefore(text, start).trim() !== '';

/** Whether the code after the first banner has formatting that esbuild and Rolldown never emit. */
function looksHandWritten(module: Module, banners: Comment[]): boolean {
  const { text, root, comments, imports } = module;
  const from = banners[0]!.start;
  const statements = root.body.filter(({ start }) => start >= from);
  const hasBlankLine = statements.slice(1).some((next, index) => {
    const { end } = statements[index]!;
    if (!/\n\s*\n/.test(text.slice(end, next.start))) return false;
    const isExport = /^(?:export \{|(?:module\.)?exports\b)/.test(text.slice(next.start, next.end));
    return !isExport && !banners.some(({ start }) => end <= start && start < next.start);
  });
  const hasTrailingComment = comments.some(
    (each) => each.start >= from && isTrailingComment(module, each),
  );
  const hasSingleQuotes = imports.some(
    ({ start }) => start >= from && /^'[^.]/.test(text.slice(start, start + 2)),
  );
  return hasBlankLine || hasTrailingComment || hasSingleQuotes;
}

/** This matters because esbuild drops doc comments, and moves other comments to the next option. */
function isEsbuildBundle(module: Module, banners: Comment[]): boolean {
  const { path, text, comments } = module;
  const [first, ...others] = banners.map((each) => sourceName(module, each, PLAIN_BANNER)!);
  if (first === undefined) return false;
  const hasDocComment = comments.some(
    ({ start, value }) =>
      /^\*(?![^]*@(?:license|preserve))/.test(value) && !lineBefore(text, start),
  );
  const namesOtherFile = first.includes('/') && !path.replaceAll('\\', '/').endsWith(first);
  const bundled =
    namesOtherFile || others.some((name) => name !== first) || /^var __\w+ = /m.test(text);
  return bundled && !hasDocComment;
}

interface Banners {
  /** `name` is relative to the directory where the build ran. `start` is where its code begins. */
  sources: { name: string; start: number }[];
  byEsbuild: boolean;
}

function readBanners(module: Module): Banners {
  const plain = plainBanners(module);
  const generated = plain.length > 0 && !looksHandWritten(module, plain) ? plain : [];
  const patterns = generated.length > 0 ? [...DISTINCT_BANNERS, PLAIN_BANNER] : DISTINCT_BANNERS;
  const sources = module.comments.flatMap((comment) => {
    const name = patterns.map((pattern) => sourceName(module, comment, pattern)).find(Boolean);
    // In `eval` code, the banner comes last and covers everything before it.
    const start = comment.value.startsWith('# sourceURL') ? 0 : comment.start;
    return name ? { name: name.replace(PROJECT_ROOT_PREFIX, ''), start } : [];
  });
  return { sources, byEsbuild: isEsbuildBundle(module, generated) };
}

const cache = new WeakMap<Module, Banners>();

export const bannersIn = (module: Module): Banners =>
  getOrAdd(cache, module, () => readBanners(module));
