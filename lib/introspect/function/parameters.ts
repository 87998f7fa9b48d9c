import type { Comment } from 'acorn';
import { compact } from '../../util/compact.js';
import type { Default, Parameter, Signature } from '../../signature/signature.js';
import type { Fn, Node } from './ast.js';
import { attachComments, COMMAND } from './attach.js';
import type { List, Owner } from './attach.js';
import { fromMarkdown, textOf } from './comment-text.js';
import { readDefault } from './defaults.js';
import type { Constants } from './defaults.js';
import { applyDoc, readDoc } from './doc-comment.js';
import { readJsdocType } from './jsdoc-type.js';
import { hidesParameters } from './lowered.js';
import { commentIndex, commentsBetween, keyOf, valueOf } from './syntax.js';
import type { Syntax } from './syntax.js';
import { readTags } from './tags.js';

/** A function, and what the file around it adds. */
export interface Subject {
  syntax: Syntax;
  fn: Fn;
  /** Those that a command line fills, where a wrapper supplies the others. */
  parameters?: Node[];
  doc?: Comment;
  constants?: Constants;
  /** The type of a parameter or pattern property, from its annotation or an `as`. */
  annotate?: (node: Node) => Pick<Parameter, 'type' | 'optional'>;
  /** The parameters that a `...rest` stands for, when its type is a tuple. */
  spread?: (node: Node) => Parameter[] | undefined;
  /** It stands in a package's declarations, whose comments were not written for fncli. */
  foreign?: boolean;
}

export const HIDDEN_PARAMETERS =
  'it hides its parameters, as a wrapper or code compiled for older JavaScript does. ' +
  'Give the real function as `signature`. After a build, use the plugin (such as fncli/rollup), ' +
  'run `fncli embed SOURCE BUILT`, or compile for ES2018 or later';

class Unservable extends Error {}

const targetOf = (node: Node): Node => node.left ?? node.argument ?? node;

/** The parameters that exist at run time. */
export const parametersOf = (fn: Fn): Node[] => fn.params.filter((param) => param.name !== 'this');

/** The position of the first `char` from `start` on that is not in a comment. */
function find(syntax: Syntax, char: string, start: number, end: number): number {
  const comments = commentsBetween(syntax, start, end);
  for (let at = start; at < end; at++) {
    if (at === comments[0]?.start) at = comments.shift()!.end - 1;
    else if (syntax.text[at] === char) return at;
  }
  return end;
}

/** Prettier moves a command's block comment to just before the parenthesis. */
function withCommentsBefore({ text, comments }: Syntax, parenthesis: number): number {
  let start = parenthesis;
  for (let index = commentIndex(comments, start) - 1; index >= 0; index--) {
    if (text.slice(comments[index]!.end, start).trim()) break;
    start = comments[index]!.start;
  }
  return start;
}

const isPattern = (node: Node): boolean => targetOf(node).type === 'ObjectPattern';

/** Defaults, annotations and nested patterns, whose comments are not about these slots. */
const skippedIn = (slots: Node[]): Node[] =>
  slots
    .flatMap((slot) => {
      const node = valueOf(slot);
      const nested = node !== slot && isPattern(node) ? targetOf(node) : undefined;
      return [node.right, node.typeAnnotation, targetOf(node).typeAnnotation, nested];
    })
    .filter((node) => !!node);

/** The comments among the members of a type, or the properties of a nested pattern. */
export const commentsIn = (
  syntax: Syntax,
  { start, end }: Node,
  slots: Node[],
): Map<Owner, Comment[]> =>
  attachComments(syntax, { start, end, slots, skipped: skippedIn(slots), ofFunction: false });

function listOf({ syntax, fn, parameters }: Subject): List {
  const params = parametersOf(fn);
  const pattern = (parameters ?? params)
    .map(targetOf)
    .find((target) => target.type === 'ObjectPattern');
  const slots = params.flatMap((param): Node[] =>
    pattern && targetOf(param) === pattern ? pattern.properties : [param],
  );
  const skipped = [...skippedIn(params), ...skippedIn(slots)];
  const head = Math.max(fn.start, fn.id?.end ?? 0, fn.typeParameters?.end ?? 0);
  const start = find(syntax, '(', head, fn.params[0]?.start ?? fn.body.start);
  const last = fn.params.at(-1);
  const bare = syntax.text[start] !== '(';
  const end = find(syntax, bare ? '=' : ')', last?.end ?? start, fn.body.start);
  const named = fn.type !== 'ArrowFunctionExpression';
  return {
    start: named ? withCommentsBefore(syntax, start) : start,
    end,
    slots,
    pattern,
    skipped,
    ofFunction: true,
  };
}

const proseOf = (comments: Comment[], foreign?: boolean): string =>
  foreign ? fromMarkdown(textOf(comments)) : textOf(comments);

/** A parameter's comments as its tags. `@type {…}` is JSDoc's, and `@type word` is fncli's. */
export function described(
  comments: Comment[] | undefined,
  foreign?: boolean,
): Pick<Parameter, 'tags' | 'docType'> {
  const tags = comments && readTags(proseOf(comments, foreign), foreign);
  const { type, ...others } = tags ?? {};
  if (typeof type !== 'string' || !type.startsWith('{')) return { tags };
  return { tags: others, docType: readJsdocType(type.slice(1, -1)) };
}

function readParameters(subject: Subject, comments: Map<Owner, Comment[]>): Parameter[] {
  const { syntax, fn, constants = () => undefined, annotate, spread, foreign } = subject;
  const refuse = (node: Node, what: string): never => {
    const written = syntax.text.slice(node.start, node.end).replace(/\s+/g, ' ').slice(0, 60);
    throw new Unservable(`the parameter ${written} ${what}`);
  };
  const earlier = new Map<string, Default>();
  const read = (slot: Node, name: string, comment: Comment[] | undefined): Parameter => {
    const node = valueOf(slot);
    const given = node.right && readDefault(node.right, constants, earlier);
    const target = targetOf(node);
    if (target.name) earlier.set(target.name, given ?? {});
    else if (target.type !== 'ObjectPattern' || node.type === 'RestElement')
      refuse(slot, 'is an array pattern. Name each argument, or use `...rest`');
    else if (given && !given.empty)
      refuse(slot, 'has a default for the whole pattern. Give each option its own');
    const { properties } = target;
    const inner = properties && name ? commentsIn(syntax, target, properties) : comments;
    return compact({
      name,
      rest: node.type === 'RestElement' || undefined,
      default: given,
      ...annotate?.(node),
      ...described(comment, foreign),
      options: properties?.map((property) => option(property, inner.get(property))),
    });
  };
  const option = (property: Node, comment: Comment[] | undefined): Parameter => {
    const local = targetOf(valueOf(property)).name;
    const name = property.value ? keyOf(property) : local;
    if (name === undefined) return refuse(property, 'has a computed name. Write the name out');
    return compact({ ...read(property, name, comment), local: local === name ? undefined : local });
  };
  const { parameters = parametersOf(fn) } = subject;
  const [, second] = parameters.filter(isPattern);
  if (second) refuse(second, 'is a second options pattern. Merge the two');
  return parameters.flatMap(
    (param) =>
      (param.type === 'RestElement' && spread?.(param)) ||
      read(param, targetOf(param).name ?? '', comments.get(param)),
  );
}

/** Reads one function's parameters and comments. */
export function readSignature(subject: Subject): Signature {
  const { syntax, fn, doc } = subject;
  const comments = attachComments(syntax, listOf(subject));
  const docs = [doc && [doc], comments.get(COMMAND)].flatMap((list) =>
    list ? [readDoc(proseOf(list, subject.foreign), subject.foreign)] : [],
  );
  const merged = Object.assign({}, ...docs.map((each) => each.tags));
  const tags = Object.keys(merged).length > 0 ? merged : undefined;
  try {
    if (hidesParameters(fn)) throw new Unservable(HIDDEN_PARAMETERS);
    const parameters = readParameters(subject, comments);
    for (const line of docs.flatMap((each) => each.parameters)) applyDoc(parameters, line);
    return compact({ parameters, tags });
  } catch (error) {
    if (!(error instanceof Unservable)) throw error;
    return compact({ parameters: [], tags, problem: error.message });
  }
}
