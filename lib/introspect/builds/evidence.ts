// What a function and its file show of a build that left no source map. Proof that the interface
// changed is a refusal, and anything less is a doubt for `fncli check`.
import type { Comment } from 'acorn';
import type { Signature } from '../../signature/signature.js';
import { builtin } from '../../system/builtin.js';
import type { Fn, Node } from '../function/ast.js';
import { textOf } from '../function/comment-text.js';
import { readSignature } from '../function/parameters.js';
import type { Subject } from '../function/parameters.js';
import { commentsBetween, dottedName, stringOf, visit } from '../function/syntax.js';
import { readTags } from '../function/tags.js';
import { constantIn } from '../modules/constants.js';
import { hasName, outlineOf } from '../modules/match.js';
import type { Place } from '../modules/module.js';
import { isLibrary } from '../modules/modules.js';
import type { Modules } from '../modules/modules.js';
import { docOf, nameOf } from '../modules/nodes.js';
import { bannersIn, endsLine } from './banners.js';
import { packageOf, topFolders } from './folders.js';
import { alike, functionsIn } from './likeness.js';
import {
  hasShortImports,
  hasShortNames,
  isMinified,
  isSpelledNear,
  mayBeMinified,
} from './minified.js';
import { BUNDLED } from './refusal.js';

export interface Evidence {
  proof?: string;
  doubt?: string;
}

/** What plain fncli makes of a function, less what a build may change without harm. */
function interfaceOf(place: Place<Fn>): string {
  const { module, node } = place;
  const constants: Subject['constants'] = (reference) => constantIn(module, reference);
  const signature = readSignature({ syntax: module, fn: node, doc: docOf(place), constants });
  return JSON.stringify(signature, function (this: { name: string }, key, value) {
    // A bundler works out constants, and renames variables. Only a letter makes one an option.
    const quiet = key === 'local' && value.length > 1 && this.name.length > 1;
    return key === 'literal' || quiet ? undefined : value;
  });
}

/** Undefined when the file names no source. Nothing at all is held against one that agrees. */
function byNamedSource(place: Place<Fn>, modules: Modules): Evidence | undefined {
  const { path } = place.module;
  const name = bannersIn(place.module).sources.findLast(
    ({ start }) => start <= place.node.start,
  )?.name;
  if (name === undefined || packageOf(name)) return undefined;
  const paths = topFolders(path).map((folder) => builtin('node:path').resolve(folder, name));
  for (const source of paths.filter((each) => each !== path)) {
    const module = modules.at(source);
    const named = module && functionsIn(module).filter((each) => hasName(each, nameOf(place)));
    const written = alike(place, named ?? []);
    if (written.some((each) => interfaceOf(each) === interfaceOf(place))) return {};
    if (written.length > 0)
      return { proof: `${path} was built from ${source}, which gives another interface` };
  }
  // A path that leads to the file itself was written there by hand.
  if (name.includes('/') && paths.includes(path)) return undefined;
  return { doubt: `it seems to be built from ${name}, and comments may have been lost` };
}

/** Rollup keeps comments, but makes `path$1` of an argument whose name it needs for another thing. */
function renamedIn(text: string, { parameters }: Signature): string | undefined {
  return parameters.find(({ name }) => {
    const base = /^(\w+)\$\d+$/.exec(name)?.[1];
    return base && new RegExp(`(?<![\\w$.])${base}(?![\\w$])`).test(text);
  })?.name;
}

/** webpack writes a constant from another file as a member, whose type cannot be told. */
function hasLostDefault({ node }: Place<Fn>): boolean {
  let lost = false;
  for (const param of node.params) {
    visit(param, ({ type, right }) => {
      lost ||= type === 'AssignmentPattern' && /^_\w*__WEBPACK_IMPORTED_/.test(dottedName(right));
    });
  }
  return lost;
}

/** Babel and esbuild put a comment from the end of a line on the next, where it means another thing. */
function movedTag({ module, node }: Place<Fn>): Comment | undefined {
  const { text } = module;
  const comments = commentsBetween(module, node.start, node.body.start);
  if (comments.some((each) => endsLine(module, each))) return undefined;
  const indent = (at: number): number => text.slice(text.lastIndexOf('\n', at) + 1).search(/\S/);
  const targets = node.params.map((param) => param.left ?? param);
  const pattern = targets.find((target) => target.type === 'ObjectPattern');
  const slots = targets.flatMap(
    (target, at): Node | Node[] => target.properties ?? node.params[at]!,
  );
  return comments.find((comment) => {
    const { description: _, ...tags } = readTags(textOf([comment])) ?? {};
    const previous = slots.findLast(({ end }) => end <= comment.start);
    const next = slots.find(({ end }) => end > comment.start);
    if (comment.type !== 'Line' || !previous || Object.keys(tags).length === 0) return false;
    if (!next) return true;
    if (pattern && comment.start < pattern.start) {
      if (next.start > pattern.start) return true;
    } else if (pattern && previous.start < pattern.start) return false;
    const firstHasOne = comments[0]!.start < slots[0]!.start;
    const printed =
      indent(comment.start) <= indent(node.start) || !/\n\s*\n|'/.test(text.slice(0, node.start));
    return printed && !firstHasOne;
  });
}

/** A quick test on the function's text. Where it fails, only banners can be evidence. */
export function mayBeBuilt({ syntax, fn }: Subject): boolean {
  const head = syntax.text.slice(0, fn.body.start);
  return mayBeMinified(syntax, fn) || /\$\d|^\s*\/\/.*@/m.test(head);
}

/** `modules` are the files on disk. `calling` says that this file is the one that called fncli. */
export function evidenceOn(place: Place<Fn>, modules: Modules, calling: boolean): Evidence {
  const { path, text, imports } = place.module;
  const name = nameOf(place).length > 2 ? nameOf(place) : 'a command';
  if (isMinified(place)) {
    const renamed = hasShortNames(place) || (calling && hasShortImports(place.module));
    return renamed && isSpelledNear(place)
      ? { proof: `${name} in ${path} was minified, which lost its comments and names` }
      : { doubt: 'it was minified, which drops comments' };
  }
  const usesLibrary = imports.some((each) => isLibrary(stringOf(each) ?? ''));
  const bundled = usesLibrary && bannersIn(place.module).byEsbuild;
  const renamed = renamedIn(text, outlineOf(place));
  if (renamed)
    return { proof: `a bundler renamed an argument of ${name} in ${path} to ${renamed}` };
  const named = byNamedSource(place, modules);
  if (named?.proof) return named;
  if (named && !named.doubt)
    return bundled ? { doubt: 'it was bundled, and runs only while its source is near' } : {};
  if (bundled) return { proof: BUNDLED };
  if (hasLostDefault(place))
    return { proof: `webpack rewrote a default of ${name} in ${path}, which lost its type` };
  const moved = movedTag(place);
  if (!moved) return named ?? {};
  const comment = `the comment "${moved.value.trim()}"`;
  return { doubt: `${comment} stands below a parameter, where a build may have moved it` };
}
