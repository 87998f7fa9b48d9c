// Checks whether a function in a source file can be the function that the program passed to fncli.
import type { Parameter, Signature } from '../../signature/signature.js';
import { getOrAdd } from '../../util/memo.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { readSignature } from '../function/parameters.js';
import { isTransparent, propertyKey, stringOf, visit } from '../function/syntax.js';
import { functionName, functionTextStart } from './function-context.js';
import type { FunctionInModule, Module, NodeInModule } from './module.js';

/** Whether this function's `toString` would return exactly `text`. */
export function hasText(place: NodeInModule, text: string): boolean {
  const { module, node } = place;
  const start = node.end - text.length;
  const isMethod = functionTextStart(place) < node.start;
  const aligned = isMethod
    ? functionTextStart(place) <= start && start < node.start
    : start === node.start;
  return aligned && module.text.startsWith(text, start);
}

export const functionsIn = (module: Module): FunctionInModule[] =>
  module.functions.map((node) => ({ module, node }));

export function functionsWithText(module: Module, text: string): FunctionInModule[] {
  if (!module.text.includes(text)) return [];
  return functionsIn(module).filter((place) => hasText(place, text));
}

/** Returns the innermost function whose name or parameters contain an offset. */
export function functionWithHeadAt(module: Module, at: number): FunctionInModule | undefined {
  return functionsIn(module)
    .filter((each) => functionTextStart(each) <= at && at < each.node.body.start)
    .toSorted((a, b) => b.node.start - a.node.start)[0];
}

const signatures = new WeakMap<Node, Signature>();

/** Reads a signature from the function's own text, without types, constants or a doc comment. */
export const ownSignatureOf = ({ module, node }: FunctionInModule): Signature =>
  getOrAdd(signatures, node, () => readSignature({ syntax: module, fn: node }));

/** Compilers add digits to a name that shadows another. */
const sameName = (compiled: string, written: string): boolean =>
  compiled.startsWith(written) && /^[$_]?\d*$/.test(compiled.slice(written.length));

function sameDefault({ default: a }: Parameter, { default: b }: Parameter): boolean {
  if (!a || !b) return !a === !b || Boolean((a ?? b)!.empty && !(a ?? b)!.holds);
  if (a.holds !== b.holds && (a.empty || a.literal) && (b.empty || b.literal)) return false;
  if (a.literal === undefined || b.literal === undefined) return true;
  return a.type === b.type && String(a.literal) === String(b.literal);
}

/** Whether `written` can compile to `compiled`. With `renamed`, argument names may differ. */
export function sameParameters(
  compiled: Parameter[],
  written: Parameter[],
  renamed = false,
): boolean {
  return (
    compiled.length === written.length &&
    compiled.every((a, index) => {
      const b = written[index]!;
      if (a.rest !== b.rest || !a.options !== !b.options || !sameDefault(a, b)) return false;
      if (!a.options) return renamed || sameName(a.name, b.name);
      const keys = (options: Parameter[]): string =>
        options.map((each) => (each.rest ? '' : each.name)).join();
      return keys(a.options) === keys(b.options!) && sameParameters(a.options, b.options!, true);
    })
  );
}

/** Whether a function in the source can have this `name` at run time. */
export function canHaveName(place: NodeInModule, name: string): boolean {
  const written = functionName(place);
  return written === 'default' || sameName(name, written);
}

/** Returns the words of a body's strings and method calls, which compilers keep. */
export function bodyWords(node: FunctionNode): string[] {
  const words = new Set<string>();
  visit(node.body, (inner, parent) => {
    if (inner.type.startsWith('TS') || parent?.type.startsWith('TS') || parent?.source) return;
    const called = inner.type === 'MemberExpression' && parent?.callee === inner;
    const literal = inner.type === 'TemplateElement' ? inner.value.cooked : stringOf(inner);
    if (parent?.callee?.name === 'require' && !called) return;
    for (const word of (called ? propertyKey(inner) : literal)?.match(/[A-Za-z]{2,}/g) ?? [])
      words.add(word);
  });
  // A minifier rewrites `typeof x === 'undefined'`.
  return [...words].filter((word) => word !== 'undefined');
}

export const bodyWordsAppearIn = ({ node }: FunctionInModule, text: string): boolean =>
  bodyWords(node).every((word) => text.includes(word));

function namesAndValuesIn(fn: FunctionNode): string {
  const found = new Set<string>();
  const types = new Set<Node>();
  visit(fn.body, (node, parent) => {
    const isType = node.type.startsWith('TS') && !isTransparent(node);
    if (isType || (parent && types.has(parent))) types.add(node);
    else if (node.type === 'Identifier') found.add(node.name);
    else if (node.type === 'Literal') found.add(String(node.value));
    else if (node.type === 'TemplateElement') found.add(node.value.cooked ?? '');
  });
  return [...found].toSorted().join();
}

/** Whether two bodies have the same names and values, as they do if only types were stripped. */
export const sameBody = (a: FunctionNode, b: FunctionNode): boolean =>
  namesAndValuesIn(a) === namesAndValuesIn(b);
