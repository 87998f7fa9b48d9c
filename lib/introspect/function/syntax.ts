import { Parser } from 'acorn';
import type { AnyNode, Comment, Function as FunctionNode, Options } from 'acorn';

/** A node of any kind, TypeScript's among them, whose shapes the plugin does not declare. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Loose = { type: string; start: number; end: number } & Record<string, any>;

/** Parsed text. */
export interface Syntax {
  text: string;
  root: Loose;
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
    const root = parser.parse(text, options) as Loose;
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

export const isFunction = (node: { type: string }): node is Loose & FunctionNode =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';

const TYPE_WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'ChainExpression',
]);

export const isWrapper = (node: Loose): boolean => TYPE_WRAPPERS.has(node.type);

/** The expression that gives the value: without type assertions, or a coverage tool's counters. */
export function unwrap(node: Loose): Loose {
  if (isWrapper(node)) return unwrap(node.expression);
  return node.type === 'SequenceExpression' ? unwrap(node.expressions.at(-1)) : node;
}

/** The text of a string literal, or of a template with nothing in it. */
export function stringOf(node: Loose | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const plain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return plain ? node.quasis[0].value.cooked : undefined;
}

/** The name of a property, member or member access, unless it is only known at run time. */
export function keyOf(node: Loose): string | undefined {
  const key: Loose | undefined = node.key ?? node.property;
  if (key?.type === 'Literal') return String(key.value);
  return key?.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}

/** `process.env.HOME` as that text, or '' for anything but a chain of names. */
export function dottedName(node: Loose | AnyNode): string {
  const inner = unwrap(node as Loose);
  if (inner.type === 'Identifier') return inner.name;
  if (inner.type === 'MetaProperty') return 'import.meta';
  if (inner.type !== 'MemberExpression') return '';
  const [object, key] = [dottedName(inner.object), keyOf(inner)];
  return object && key !== undefined ? `${object}.${key}` : '';
}

/** Visits every node. acorn-walk would stop at the first TypeScript or JSX node. */
export function visit(root: Loose, see: (node: Loose, parent: Loose | undefined) => void): void {
  const pending: [Loose, Loose | undefined][] = [[root, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node] = next;
    see(...next);
    for (const key in node) {
      const value = node[key];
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
