// Looks for signs that a build without a source map has changed a function's interface.
import { resolve } from 'node:path';
import type { Comment } from 'acorn';
import type { Signature } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import { commentText } from '../function/comment-text.js';
import { type FunctionSource, readSignature } from '../function/parameters.js';
import { commentsBetween, dottedName, nodesIn, stringOf } from '../function/syntax.js';
import { readTags } from '../function/tags.js';
import { resolveConstant } from '../modules/constants.js';
import { docCommentOf, functionName } from '../modules/function-context.js';
import { canHaveName, functionsIn, ownSignatureOf } from '../modules/match.js';
import type { FunctionInModule } from '../modules/module.js';
import type { Modules } from '../modules/modules.js';
import { isLibrary } from '../modules/specifiers.js';
import { bannersIn, isTrailingComment } from './banners.js';
import { BUNDLED_MESSAGE } from './build-error.js';
import { installedPackageDirectory, possibleProjectRoots } from './directories.js';
import { matchingSources } from './match-source.js';
import * as minified from './minified.js';

export interface BuildEvidence {
  /** Why the interface has certainly changed. The program refuses to run. */
  error?: string;
  /** Why it may have changed. `fncli check` prints this as a warning. */
  warning?: string;
}

/** A function's signature without annotations, and without what a build may safely change. */
function comparableSignature(place: FunctionInModule): string {
  const { module, node } = place;
  const constants = (reference: Node) => resolveConstant(module, reference);
  const signature = readSignature({
    syntax: module,
    fn: node,
    doc: docCommentOf(place),
    constants,
  });
  return JSON.stringify(signature, function (this: { name: string }, key, value) {
    // A bundler inlines constants and renames locals. Only a one-letter name can be a short option.
    const isHarmless = key === 'local' && value.length > 1 && this.name.length > 1;
    return key === 'literal' || isHarmless ? undefined : value;
  });
}

/** Returns `{}` if the source has the same interface, and undefined if no banner names a source. */
function compareWithSource(place: FunctionInModule, modules: Modules): BuildEvidence | undefined {
  const { path } = place.module;
  const name = bannersIn(place.module).sources.findLast(
    ({ start }) => start <= place.node.start,
  )?.name;
  if (name === undefined || installedPackageDirectory(name)) return undefined;
  const paths = possibleProjectRoots(path).map((directory) => resolve(directory, name));
  for (const source of paths.filter((each) => each !== path)) {
    const module = modules.at(source);
    if (!module) continue;
    const named = functionsIn(module).filter((each) => canHaveName(each, functionName(place)));
    const signatures = matchingSources(place, named).map(comparableSignature);
    if (signatures.length === 0) continue;
    if (signatures.includes(comparableSignature(place))) return {};
    return { error: `${path} was built from ${source}, which has a different interface` };
  }
  // A banner that names the file itself was written by hand.
  if (name.includes('/') && paths.includes(path)) return undefined;
  return { warning: `it seems to be built from ${name}, and comments may have been lost` };
}

/** Rollup keeps comments, but renames a parameter `path` to `path$1` if `path` is taken. */
function renamedParameter(text: string, { parameters }: Signature): string | undefined {
  return parameters.find(({ name }) => {
    const base = /^(\w+)\$\d+$/.exec(name)?.[1];
    return base && new RegExp(`(?<![\\w$.])${base}(?![\\w$])`).test(text);
  })?.name;
}

/** webpack turns an imported constant into a member expression, whose type cannot be inferred. */
function hasLostDefault({ node }: FunctionInModule): boolean {
  const isLost = ({ type, right }: Node): boolean =>
    type === 'AssignmentPattern' && /^_\w*__WEBPACK_IMPORTED_/.test(dottedName(right));
  return node.params.flatMap(nodesIn).some(isLost);
}

function hasTags(comment: Comment): boolean {
  const tags = readTags(commentText([comment])) ?? {};
  return Object.keys(tags).some((key) => key !== 'description');
}

/** Babel and esbuild move a trailing comment to the next line, where it describes the next option. */
function movedTagComment({ module, node }: FunctionInModule): Comment | undefined {
  const { text } = module;
  const comments = commentsBetween(module, node.start, node.body.start);
  // Those tools would have moved every trailing comment.
  if (comments.some((each) => isTrailingComment(module, each))) return undefined;
  const bindings = node.params.map((param) => param.left ?? param);
  const optionsStart = bindings.find(({ type }) => type === 'ObjectPattern')?.start;
  const parameters = bindings.flatMap(
    (binding, at): Node | Node[] => binding.properties ?? node.params[at]!,
  );
  const indentAt = (at: number): number => text.slice(text.lastIndexOf('\n', at) + 1).search(/\S/);

  function wasMoved({ start }: Comment): boolean {
    const previous = parameters.findLast(({ end }) => end <= start);
    const next = parameters.find(({ end }) => end > start);
    if (!previous) return false;
    // People do not write tags below the last parameter, or above the brace of the options.
    if (!next) return true;
    if (optionsStart !== undefined) {
      if (start < optionsStart && optionsStart < next.start) return true;
      // A comment above the first option was written there.
      if (previous.start < optionsStart && optionsStart <= start) return false;
    }
    // If the first parameter has a comment above it, that is the author's style.
    if (comments[0]!.start < parameters[0]!.start) return false;
    const hasHumanFormatting = /\n\s*\n|'/.test(text.slice(0, node.start));
    return indentAt(start) <= indentAt(node.start) || !hasHumanFormatting;
  }
  return comments.find((each) => each.type === 'Line' && hasTags(each) && wasMoved(each));
}

/** A cheap pre-check of the function's text. If it is false, only banners can show a build. */
export function mayBeBuilt({ syntax, fn }: FunctionSource): boolean {
  const head = syntax.text.slice(0, fn.body.start);
  return minified.mayBeMinified(syntax, fn) || /\$\d|^\s*\/\/.*@/m.test(head);
}

/** Minified code has lost its comments. It is refused only if its names were shortened too. */
function minifierEvidence(
  place: FunctionInModule,
  name: string,
  callsFncli: boolean,
): BuildEvidence {
  const isRenamed =
    minified.hasShortNames(place) || (callsFncli && minified.hasShortImports(place.module));
  return isRenamed && minified.hasIdiomsNearby(place)
    ? { error: `${name} in ${place.module.path} was minified, which lost its comments and names` }
    : { warning: 'it was minified, which drops comments' };
}

/** `modules` reads the files on disk. `callsFncli` is true for the file that called fncli. */
export function findBuildEvidence(
  place: FunctionInModule,
  modules: Modules,
  callsFncli: boolean,
): BuildEvidence {
  const { path, text, imports } = place.module;
  const name = functionName(place).length > 2 ? functionName(place) : 'a command';
  if (minified.isMinified(place)) return minifierEvidence(place, name, callsFncli);

  const renamed = renamedParameter(text, ownSignatureOf(place));
  if (renamed)
    return { error: `a bundler renamed an argument of ${name} in ${path} to ${renamed}` };

  // An esbuild bundle has lost its doc comments, so it runs only if its source shows no difference.
  const importsFncli = imports.some((each) => isLibrary(stringOf(each) ?? ''));
  const isBundled = importsFncli && bannersIn(place.module).byEsbuild;
  const compared = compareWithSource(place, modules);
  if (compared?.error) return compared;
  const matchesSource = compared && !compared.warning;
  if (matchesSource)
    return isBundled
      ? { warning: 'it was bundled, and runs only while its source files are present' }
      : {};
  if (isBundled) return { error: BUNDLED_MESSAGE };

  if (hasLostDefault(place))
    return { error: `webpack rewrote a default of ${name} in ${path}, which lost its type` };
  const moved = movedTagComment(place);
  if (!moved) return compared ?? {};
  const comment = `the comment "${moved.value.trim()}"`;
  return { warning: `${comment} is below a parameter, where a build may have moved it` };
}
