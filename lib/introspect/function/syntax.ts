import { Parser } from 'acorn';
import type { Comment, Options } from 'acorn';
import type { Fn, Node } from './ast.js';

/** Parsed text. */
export interface Syntax {
  text: string;
  root: Node<'Program'>;
  comments: Comment[];
}

// The runtime has already accepted this code, so only its structure matters here.
const TOLERANT: Options = {
  ecmaVersion: 'latest',
  allowHashBang: true,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

/** Parses as a module, or else as a script. Throws the first error if it is neither. */
export function parseText(text: string, parser: typeof Parser = Parser): Syntax {
  const attempt = (sourceType: 'module' | 'script'): Syntax => {
    const comments: Comment[] = [];
    const locations = parser !== Parser; // the TypeScript plugin needs them
    const options = { ...TOLERANT, sourceType, locations, onComment: comments };
    const root = parser.parse(text, options) as unknown as Syntax['root'];
    // The plugin backtracks, and then reports a comment twice.
    const once = new Map(comments.map((comment) => [comment.start, comment]));
    return { text, root, comments: [...once.values()].toSorted((a, b) => a.start - b.start) };
  };
  try {
    return attempt('module');
  } catch (error) {
    try {
      return attempt('script');
    } catch {
      throw error;
    }
  }
}

export const isFunction = (node: Node): node is Fn =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';

type Wrapper = Node<Extract<Node['type'], `TS${string}Expression`> | 'TSTypeAssertion'>;

/** `as`, `satisfies`, `!` and their like, which leave a value as it is. */
export const isWrapper = (node: Node): node is Wrapper | Node<'ChainExpression'> =>
  /^(?:TS\w+Expression|TSTypeAssertion|ChainExpression)$/.test(node.type);

/** The expression that gives the value: without type assertions, or a coverage tool's counters. */
export function unwrap(node: Node): Node {
  if (isWrapper(node)) return unwrap(node.expression);
  return node.type === 'SequenceExpression' ? unwrap(node.expressions.at(-1)!) : node;
}

/** The text of a string literal, or of a template with nothing in it. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const plain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return plain ? node.quasis[0]!.value.cooked! : undefined;
}

/** The name of a property, member or member access, unless it is only known at run time. */
export function keyOf(node: Node): string | undefined {
  const key = node.key ?? node.property;
  if (key?.type === 'Literal') return String(key.value);
  return key?.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}

/** The value of a property or a method. Any other node stands for itself. */
export const valueOf = (node: Node): Node =>
  node.type === 'Property' || node.type === 'MethodDefinition' ? node.value : node;

/** `process.env.HOME` as that text, or '' for anything but a chain of names. */
export function dottedName(node: Node): string {
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'MetaProperty') return 'import.meta';
  if (inner.type !== 'MemberExpression') return '';
  const [object, key] = [dottedName(inner.object), keyOf(inner)];
  return object && key !== undefined ? `${object}.${key}` : '';
}

/** Visits every node. acorn-walk would stop at the first TypeScript or JSX node. */
export function visit(root: Node, see: (node: Node, parent: Node | undefined) => void): void {
  const pending: [Node, Node | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node] = next;
    see(...next);
    for (const key in node) {
      const value = node[key as keyof Node] as Node | Node[] | null;
      if (typeof value !== 'object' || value === null) continue;
      for (const child of Array.isArray(value) ? value : [value]) {
        if (typeof child?.type === 'string') pending.push([child, node]);
      }
    }
  }
}

/** The index of the first comment that starts at or after `position`. */
export function commentIndex(comments: Comment[], position: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comments[middle]!.start < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function commentsBetween({ comments }: Syntax, start: number, end: number): Comment[] {
  return comments.slice(commentIndex(comments, start), commentIndex(comments, end));
}
