import type { Comment } from 'acorn';
import { compact } from '../../compact.js';
import type { Declared, Parameter, Shape, Signature } from '../../signature.js';
import type { Fn, Node } from './ast.js';
import { attachComments, COMMAND } from './attach.js';
import type { List, Owner } from './attach.js';
import { textOf } from './comment-text.js';
import { readDefault } from './defaults.js';
import type { Constants } from './defaults.js';
import { readDoc } from './doc-comment.js';
import type { DocParameter } from './doc-comment.js';
import { readJsdocType } from './jsdoc-type.js';
import { hidesParameters } from './lowered.js';
import { commentIndex, commentsBetween, keyOf, valueOf } from './syntax.js';
import type { Syntax } from './syntax.js';
import { readTags } from './tags.js';

/** A function, and what the file around it adds. */
export interface Subject {
  syntax: Syntax;
  fn: Fn;
  doc?: Comment;
  constants?: Constants;
  /** The type of a parameter or pattern property, from its annotation or an `as`. */
  annotate?: (node: Node) => Declared | undefined;
}

export const HIDDEN_PARAMETERS =
  'it hides its parameters, as a wrapper or code compiled for older JavaScript does. ' +
  'Give the real function as `signature`, compile for ES2018 or later, or run `fncli embed`';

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

function listOf(syntax: Syntax, fn: Fn): List {
  const params = parametersOf(fn);
  const pattern = params.map(targetOf).find((target) => target.type === 'ObjectPattern');
  const slots = params.flatMap((param): Node[] =>
    pattern && targetOf(param) === pattern ? pattern.properties : [param],
  );
  const skipped = [...params, ...slots]
    .map(valueOf)
    .flatMap((node) => [node.right, node.typeAnnotation, targetOf(node).typeAnnotation])
    .filter((node) => !!node);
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

/** A parameter's comments as its tags. `@type {…}` is JSDoc's, and `@type word` is fncli's. */
export function described(comments: Comment[] | undefined): Pick<Parameter, 'tags' | 'jsdoc'> {
  const tags = comments && readTags(textOf(comments));
  const { type, ...others } = tags ?? {};
  if (typeof type !== 'string' || !type.startsWith('{')) return { tags };
  return { tags: others, jsdoc: readJsdocType(type.slice(1, -1)) };
}

function readParameters(subject: Subject, comments: Map<Owner, Comment[]>): Parameter[] {
  const { syntax, fn, constants = () => undefined, annotate } = subject;
  const refuse = (node: Node, what: string): never => {
    const written = syntax.text.slice(node.start, node.end).replace(/\s+/g, ' ').slice(0, 60);
    throw new Unservable(`the parameter ${written} ${what}`);
  };
  const earlier = new Map<string, Shape>();
  const read = (slot: Node, node: Node, name: string): Parameter => {
    const given = node.right && readDefault(node.right, constants, earlier);
    const local = targetOf(node).name;
    if (local) earlier.set(local, given ?? {});
    return {
      name,
      rest: node.type === 'RestElement' || undefined,
      default: given,
      annotation: annotate?.(node),
      ...described(comments.get(slot)),
    };
  };
  const option = (property: Node): Parameter => {
    const node = valueOf(property);
    const local = targetOf(node).name;
    const name = property.value ? keyOf(property) : local;
    if (name === undefined) return refuse(property, 'has a computed name. Write the name out');
    if (!local) refuse(property, 'is a nested pattern. Take it whole, with `@type json`');
    return compact({ ...read(property, node, name), local: local === name ? undefined : local });
  };
  let patterns = 0;
  return parametersOf(fn).map((param) => {
    const target = targetOf(param);
    if (target.type === 'Identifier') return compact(read(param, param, target.name));
    if (target.type !== 'ObjectPattern' || param.type === 'RestElement') {
      return refuse(param, 'is an array pattern. Name each argument, or use `...rest`');
    }
    if (patterns++ > 0) refuse(param, 'is a second options pattern. Merge the two');
    const whole = read(param, param, '');
    if (whole.default && !whole.default.empty) {
      refuse(param, 'has a default for the whole pattern. Give each option its own');
    }
    return compact({ ...whole, options: target.properties.map(option) });
  });
}

function applyDoc(parameters: Parameter[], { name, jsdoc, tags }: DocParameter): void {
  const pattern = parameters.find((parameter) => parameter.options);
  const key = name.slice(name.indexOf('.') + 1);
  const option = (wanted: string): Parameter | undefined =>
    pattern?.options?.find((each) => each.name === wanted || each.local === wanted);
  const argument = key === name ? parameters.find((each) => each.name === name) : undefined;
  const parameter = argument ?? option(key);
  if (parameter) {
    if (jsdoc) parameter.jsdoc ??= jsdoc;
    if (tags) parameter.tags = { ...tags, ...parameter.tags };
  } else {
    for (const member of jsdoc?.members ?? []) {
      const named = option(member.name);
      if (named) named.jsdoc ??= member.jsdoc;
    }
  }
}

/** Reads one function's parameters and comments. */
export function readSignature(subject: Subject): Signature {
  const { syntax, fn, doc } = subject;
  const comments = attachComments(syntax, listOf(syntax, fn));
  const docs = [doc && [doc], comments.get(COMMAND)].flatMap((list) =>
    list ? [readDoc(textOf(list))] : [],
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
