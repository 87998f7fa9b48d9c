import type { Comment } from 'acorn';
import type { Default, Parameter, Signature, Tags } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import type { FunctionNode, Node } from './ast.js';
import { attachComments, COMMAND, type CommentOwner, type ItemList } from './attach.js';
import { commentText, fromMarkdown } from './comment-text.js';
import { type ConstantResolver, readDefault } from './defaults.js';
import { applyParamTag, readDoc } from './doc-comment.js';
import { hidesParameters } from './hidden-parameters.js';
import { type JsdocResolver, readJsdocType } from './jsdoc-type.js';
import {
  commentIndex,
  commentsBetween,
  propertyKey,
  sourceExcerpt,
  type Syntax,
  valueOf,
} from './syntax.js';
import { readTags } from './tags.js';

/** A function to read, with what is known about it from the surrounding file. */
export interface FunctionSource {
  syntax: Syntax;
  fn: FunctionNode;
  /** The parameters that the command line fills, if a wrapper supplies the others. */
  parameters?: Node[];
  doc?: Comment;
  constants?: ConstantResolver;
  resolveJsdoc?: JsdocResolver;
  /** Returns the type of a parameter or pattern property, from its annotation or an `as`. */
  annotate?: (node: Node, defaultValue?: Default) => Pick<Parameter, 'type' | 'optional'>;
  /** Expands a `...rest` parameter whose type is a tuple into one parameter for each element. */
  expandRest?: (node: Node) => Parameter[] | undefined;
  /** The function is in a package's declaration file, whose comments were not written for fncli. */
  fromPackage?: boolean;
}

export const HIDDEN_PARAMETERS =
  'it hides its parameters, as a wrapper or code compiled for older JavaScript does. ' +
  'Give the real function as `signature`. After a build, use the bundler plugin, ' +
  'run `fncli embed SOURCE BUILT`, or compile for ES2018 or later';

class UnsupportedSignature extends Error {}

/** Returns the name or pattern that a parameter binds, without its default or its `...`. */
const bindingOf = (node: Node): Node => node.left ?? node.argument ?? node;

/** Returns the parameters that exist at run time, which excludes TypeScript's `this`. */
export const parametersOf = (fn: FunctionNode): Node[] =>
  fn.params.filter((param) => param.name !== 'this');

function findOutsideComments(syntax: Syntax, char: string, start: number, end: number): number {
  const comments = commentsBetween(syntax, start, end);
  for (let at = start; at < end; at++) {
    if (at === comments[0]?.start) at = comments.shift()!.end - 1;
    else if (syntax.text[at] === char) return at;
  }
  return end;
}

/** Prettier moves a command's block comment to just before the parenthesis. */
function startOfCommentsBefore({ text, comments }: Syntax, parenthesis: number): number {
  let start = parenthesis;
  for (let index = commentIndex(comments, start) - 1; index >= 0; index--) {
    if (text.slice(comments[index]!.end, start).trim()) break;
    start = comments[index]!.start;
  }
  return start;
}

const isPattern = (node: Node): boolean => bindingOf(node).type === 'ObjectPattern';

/** Returns the defaults, annotations and nested patterns, whose comments are ignored here. */
const skippedIn = (items: Node[]): Node[] =>
  items
    .flatMap((item) => {
      const node = valueOf(item);
      const nested = node !== item && isPattern(node) ? bindingOf(node) : undefined;
      return [node.right, node.typeAnnotation, bindingOf(node).typeAnnotation, nested];
    })
    .filter((node) => !!node);

/** Groups the comments among the members of a type, or among the properties of a nested pattern. */
export function commentsByMember(
  syntax: Syntax,
  node: Node,
  items: Node[],
): Map<CommentOwner, Comment[]> {
  const skipped = skippedIn(items);
  return attachComments(syntax, { start: node.start, end: node.end, items, skipped });
}

function parameterListOf({ syntax, fn, parameters }: FunctionSource): ItemList {
  const params = parametersOf(fn);
  const pattern = (parameters ?? params)
    .map(bindingOf)
    .find((target) => target.type === 'ObjectPattern');
  const items = params.flatMap((param): Node[] =>
    pattern && bindingOf(param) === pattern ? pattern.properties : [param],
  );
  const skipped = [...skippedIn(params), ...skippedIn(items)];
  const head = Math.max(fn.start, fn.id?.end ?? 0, fn.typeParameters?.end ?? 0);
  const start = findOutsideComments(syntax, '(', head, fn.params[0]?.start ?? fn.body.start);
  // In `a => a` there are no parentheses, and the list ends at the arrow.
  const closer = syntax.text[start] === '(' ? ')' : '=';
  const end = findOutsideComments(syntax, closer, fn.params.at(-1)?.end ?? start, fn.body.start);
  const from = fn.type === 'ArrowFunctionExpression' ? start : startOfCommentsBefore(syntax, start);
  return { start: from, end, items, pattern, skipped, ofFunction: true };
}

const plainTextOf = (comments: Comment[], fromPackage?: boolean): string =>
  fromPackage ? fromMarkdown(commentText(comments)) : commentText(comments);

/** Reads a parameter's comments. `@type {…}` is a JSDoc type, and `@type word` is fncli's tag. */
export function readParamComments(
  comments: Comment[] | undefined,
  fromPackage?: boolean,
  resolve?: JsdocResolver,
): Pick<Parameter, 'tags' | 'docType'> {
  const tags = comments && readTags(plainTextOf(comments, fromPackage), fromPackage);
  const { type, ...others } = tags ?? {};
  if (typeof type !== 'string' || !type.startsWith('{')) return { tags };
  return { tags: others, docType: readJsdocType(type.slice(1, -1), resolve) };
}

function readParameters(
  source: FunctionSource,
  comments: Map<CommentOwner, Comment[]>,
): Parameter[] {
  const { syntax, fn, constants = () => undefined, annotate, expandRest, fromPackage } = source;
  const refuse = (node: Node, what: string): never => {
    throw new UnsupportedSignature(`the parameter ${sourceExcerpt(syntax, node)} ${what}`);
  };
  const earlier = new Map<string, Default>();
  const read = (item: Node, name: string, comment: Comment[] | undefined): Parameter => {
    const node = valueOf(item);
    const defaultValue = node.right && readDefault(node.right, constants, earlier);
    const target = bindingOf(node);
    if (target.name) earlier.set(target.name, defaultValue ?? {});
    else if (target.type !== 'ObjectPattern' || node.type === 'RestElement')
      refuse(item, 'is an array pattern. Name each argument, or use `...rest`');
    else if (defaultValue && !defaultValue.empty && !name)
      refuse(item, 'has a default for the whole pattern. Give each option its own default');
    const { properties } = target;
    const inner = properties && name ? commentsByMember(syntax, target, properties) : comments;
    return omitUndefined({
      name,
      rest: node.type === 'RestElement' || undefined,
      default: defaultValue,
      ...annotate?.(node, defaultValue ?? undefined),
      ...readParamComments(comment, fromPackage, source.resolveJsdoc),
      options: properties?.map((property) => readOption(property, inner.get(property))),
    });
  };
  const readOption = (property: Node, comment: Comment[] | undefined): Parameter => {
    const local = bindingOf(valueOf(property)).name;
    const name = property.value ? propertyKey(property) : local;
    if (name === undefined) return refuse(property, 'has a computed name. Write the name out');
    return omitUndefined({
      ...read(property, name, comment),
      local: local === name ? undefined : local,
    });
  };
  const { parameters = parametersOf(fn) } = source;
  const [, second] = parameters.filter(isPattern);
  if (second) refuse(second, 'is a second options pattern. Merge the two');
  return parameters.flatMap(
    (param) =>
      (param.type === 'RestElement' && expandRest?.(param)) ||
      read(param, bindingOf(param).name ?? '', comments.get(param)),
  );
}

/** Reads one function's parameters and comments. */
export function readSignature(source: FunctionSource): Signature {
  const { syntax, fn, doc } = source;
  const comments = attachComments(syntax, parameterListOf(source));
  let parameters: Parameter[] = [];
  let problem: string | undefined;
  try {
    if (hidesParameters(fn)) throw new UnsupportedSignature(HIDDEN_PARAMETERS);
    parameters = readParameters(source, comments);
  } catch (error) {
    if (!(error instanceof UnsupportedSignature)) throw error;
    problem = error.message;
  }
  const tags: Tags = {};
  for (const comment of [doc && [doc], comments.get(COMMAND)]) {
    if (!comment) continue;
    const parsed = readDoc(
      plainTextOf(comment, source.fromPackage),
      source.fromPackage,
      parameters,
      source.resolveJsdoc,
    );
    Object.assign(tags, parsed.tags);
    for (const param of parsed.parameters) applyParamTag(parameters, param);
  }
  return omitUndefined({
    parameters,
    tags: Object.keys(tags).length > 0 ? tags : undefined,
    problem,
  });
}
