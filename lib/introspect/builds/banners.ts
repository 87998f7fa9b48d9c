// The comments in which a bundler names the source of the code below. People also start a file
// with its name, so such a comment counts only among code that a tool has printed.
import type { Comment } from 'acorn';
import type { Module } from '../modules/module.js';
import { FROM_TOP } from './map-file.js';

/** esbuild's, Bun's and Vite's. */
const PLAIN = /^\/\/ (\S+\.[cm]?[jt]sx?)$/;
/** Rolldown's, and webpack's for a joined module, a separate one, and one in `eval` text. */
const MARKED = [
  /^\/\/#region (.+\.[cm]?[jt]sx?)$/,
  /^;\/\/ (?:CONCATENATED MODULE: )?(\..+\.[cm]?[jt]sx?)$/,
  /^ {2}!\*{3} (\..+\.[cm]?[jt]sx?)(?: \+ \d+ modules)? \*{3}!$/m,
  /^\/\/# sourceURL=(webpack:.+\.[cm]?[jt]sx?)\??$/,
];

/** A quick test, which is true of every file that has a banner. */
export const mayHaveBanners = (text: string): boolean =>
  /^(?:;?\/\/(?:#region)? .*\.[cm]?[jt]sx?$| {2}!\*{3} )/m.test(text);

const lineBefore = (text: string, at: number): string =>
  text.slice(text.lastIndexOf('\n', at) + 1, at);

const nameIn = ({ text }: Module, { start, end }: Comment, form: RegExp): string | undefined =>
  form.exec(text.slice(text[start - 1] === ';' ? start - 1 : start, end))?.[1];

const plainBanners = (module: Module): Comment[] =>
  module.comments.filter(
    (each) => nameIn(module, each, PLAIN) && !lineBefore(module.text, each.start),
  );

export const endsLine = ({ text }: Module, { type, start }: Comment): boolean =>
  type === 'Line' && lineBefore(text, start).trim() !== '';

/** Whether the code from the first banner on has a mark that esbuild and Rolldown never leave. */
function isLaidOutByHand(module: Module, banners: Comment[]): boolean {
  const { text, root, comments, imports } = module;
  const from = banners[0]!.start;
  const statements = root.body.filter(({ start }) => start >= from);
  const parted = statements.slice(1).some((next, index) => {
    const { end } = statements[index]!;
    if (!/\n\s*\n/.test(text.slice(end, next.start))) return false;
    const exports = /^(?:export \{|(?:module\.)?exports\b)/.test(text.slice(next.start, next.end));
    return !exports && !banners.some(({ start }) => end <= start && start < next.start);
  });
  return (
    parted ||
    comments.some((each) => each.start >= from && endsLine(module, each)) ||
    imports.some(({ start }) => start >= from && /^'[^.]/.test(text.slice(start, start + 2)))
  );
}

/** Whether esbuild bundled a file. It drops doc comments, and moves others to the next option. */
function isEsbuildBundle(module: Module, banners: Comment[]): boolean {
  const { path, text, comments } = module;
  const [first, ...others] = banners.map((each) => nameIn(module, each, PLAIN)!);
  if (first === undefined) return false;
  const documented = comments.some(
    ({ start, value }) =>
      /^\*(?![^]*@(?:license|preserve))/.test(value) && !lineBefore(text, start),
  );
  const elsewhere = first.includes('/') && !path.replaceAll('\\', '/').endsWith(first);
  const bundled = elsewhere || others.some((name) => name !== first) || /^var __\w+ = /m.test(text);
  return bundled && !documented;
}

interface Banners {
  /** Each source as a path from the folder in which the file was built, and where its code starts. */
  sources: { name: string; start: number }[];
  byEsbuild: boolean;
}

function readBanners(module: Module): Banners {
  const plain = plainBanners(module);
  const printed = plain.length > 0 && !isLaidOutByHand(module, plain) ? plain : [];
  const forms = printed.length > 0 ? [...MARKED, PLAIN] : MARKED;
  const sources = module.comments.flatMap((comment) => {
    const name = forms.map((form) => nameIn(module, comment, form)).find(Boolean);
    // `eval` text is named at its end.
    const start = comment.value.startsWith('# sourceURL') ? 0 : comment.start;
    return name ? { name: name.replace(FROM_TOP, ''), start } : [];
  });
  return { sources, byEsbuild: isEsbuildBundle(module, printed) };
}

const known = new WeakMap<Module, Banners>();

export function bannersIn(module: Module): Banners {
  if (!known.has(module)) known.set(module, readBanners(module));
  return known.get(module)!;
}
