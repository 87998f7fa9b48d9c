import { Parser, type Comment, type Options } from 'acorn';
import type { FunctionNode, Node } from './ast.js';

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
    const unique = new Map(comments.map((comment) => [comment.start, comment]));
    return { text, root, comments: [...unique.values()].toSorted((a, b) => a.start - b.start) };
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

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';

type TypeAssertion = Node<Extract<Node['type'], `TS${string}Expression`> | 'TSTypeAssertion'>;

/** Whether a node leaves the value inside it unchanged, as `as`, `satisfies` and `!` do. */
export const isTransparent = (node: Node): node is TypeAssertion | Node<'ChainExpression'> =>
  /^(?:TS\w+Expression|TSTypeAssertion|ChainExpression)$/.test(node.type);

/** Strips type assertions and a coverage tool's counters, as in `(counter++, value)`. */
export function unwrapExpression(node: Node): Node {
  if (isTransparent(node)) return unwrapExpression(node.expression);
  return node.type === 'SequenceExpression' ? unwrapExpression(node.expressions.at(-1)!) : node;
}

/** Returns the value of a string literal, or of a template literal without substitutions. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const isConstant = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isConstant ? node.quasis[0]!.value.cooked! : undefined;
}

/** Returns the key of a property, member or member access, unless it is computed at run time. */
export function propertyKey(node: Node): string | undefined {
  const key = node.key ?? node.property;
  if (key?.type === 'Literal') return String(key.value);
  return key?.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}

/** Returns the value of a property or method. Any other node is returned unchanged. */
export const valueOf = (node: Node): Node =>
  node.type === 'Property' || node.type === 'MethodDefinition' ? node.value : node;

/** Returns a chain of names such as `process.env.HOME` as a string, or '' for anything else. */
export function dottedName(node: Node): string {
  const inner = unwrapExpression(node);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'MetaProperty') return 'import.meta';
  if (inner.type !== 'MemberExpression') return '';
  const [object, key] = [dottedName(inner.object), propertyKey(inner)];
  return object && key !== undefined ? `${object}.${key}` : '';
}

/** Returns the last name in such a chain, which is `HOME` in `process.env.HOME`. */
export const lastName = (node: Node): string => dottedName(node).split('.').at(-1)!;

/** Visits every node, including those of TypeScript and JSX. */
export function visit(root: Node, visitor: (node: Node, parent: Node | undefined) => void): void {
  const pending: [Node, Node | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node] = next;
    visitor(...next);
    for (const key in node) {
      const value = node[key as keyof Node] as Node | Node[] | null;
      if (typeof value !== 'object' || value === null) continue;
      for (const child of Array.isArray(value) ? value : [value]) {
        if (typeof child?.type === 'string') pending.push([child, node]);
      }
    }
  }
}

/** Returns a node and every node inside it. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  visit(root, (node) => nodes.push(node));
  return nodes;
}

/** Returns the index of the first comment that starts at or after `position`. */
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

/** Returns the text from the start of a line up to an offset in it. */
export const lineBefore = (text: string, at: number): string =>
  text.slice(text.lastIndexOf('\n', at - 1) + 1, at);

/** Returns the start of a node's source text on one line, for use in a message. */
export const sourceExcerpt = ({ text }: Syntax, { start, end }: Node): string =>
  text.slice(start, end).replace(/\s+/g, ' ').slice(0, 60);

type Range = { start: number; end: number };

export const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;
