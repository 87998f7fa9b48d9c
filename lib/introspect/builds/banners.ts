// The comments in which a bundler names the source of the code below. People also start a file
// with its name, so such a comment counts only among code that a tool has printed.
import type { Comment } from 'acorn';
import type { Module, Place } from '../modules/module.js';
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

/** Whether the code from a position on has a mark that esbuild and Rolldown never leave. */
function isLaidOutByHand(module: Module, from: number): boolean {
  const { text, root, comments, imports } = module;
  const banners = plainBanners(module);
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

/** The source that the file names for a node, as a path from the folder in which it was built. */
export function namedSource({ module, node }: Place): string | undefined {
  const marked = (comment: Comment): string | undefined =>
    MARKED.map((form) => nameIn(module, comment, form)).find(Boolean);
  const plain = plainBanners(module);
  const printed = plain.length > 0 && !isLaidOutByHand(module, plain[0]!.start) ? plain : [];
  const banner = module.comments.findLast(
    (each) =>
      (each.start < node.start || each.value.startsWith('# sourceURL')) &&
      (printed.includes(each) || marked(each)),
  );
  return banner && (marked(banner)?.replace(FROM_TOP, '') ?? nameIn(module, banner, PLAIN));
}

/** Whether esbuild bundled a file. It drops doc comments, and moves others to the next option. */
export function isEsbuildBundle(module: Module): boolean {
  const { path, text, comments } = module;
  const banners = plainBanners(module);
  const [first, ...others] = banners.map((each) => nameIn(module, each, PLAIN)!);
  if (first === undefined || isLaidOutByHand(module, banners[0]!.start)) return false;
  const documented = comments.some(
    ({ start, value }) =>
      /^\*(?![^]*@(?:license|preserve))/.test(value) && !lineBefore(text, start),
  );
  const elsewhere = first.includes('/') && !path.replaceAll('\\', '/').endsWith(first);
  const bundled = elsewhere || others.some((name) => name !== first) || /^var __\w+ = /m.test(text);
  return bundled && !documented;
}
