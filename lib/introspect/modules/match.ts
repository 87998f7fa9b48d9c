// Whether a function in a file can be the one that the program was given.
import type { Parameter, Signature } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import { readSignature } from '../function/parameters.js';
import { isWrapper, keyOf, stringOf, visit } from '../function/syntax.js';
import type { Module, Place } from './module.js';
import { nameOf, startOf } from './nodes.js';

/** Whether `text` is just what this function's `toString` gives. */
export function hasText(place: Place, text: string): boolean {
  const { module, node } = place;
  const start = node.end - text.length;
  const method = startOf(place) < node.start;
  const aligned = method ? startOf(place) <= start && start < node.start : start === node.start;
  return aligned && module.text.startsWith(text, start);
}

export function withText(module: Module, text: string): Place<Fn>[] {
  if (!module.text.includes(text)) return [];
  return module.functions.map((node) => ({ module, node })).filter((place) => hasText(place, text));
}

const outlines = new WeakMap<Node, Signature>();

/** The signature that a function's own text gives. */
export function outlineOf({ module, node }: Place<Fn>): Signature {
  if (!outlines.has(node)) outlines.set(node, readSignature({ syntax: module, fn: node }));
  return outlines.get(node)!;
}

/** Compilers add digits to a name that shadows another. */
const sameName = (compiled: string, written: string): boolean =>
  compiled.startsWith(written) && /^[$_]?\d*$/.test(compiled.slice(written.length));

function sameDefault({ default: a }: Parameter, { default: b }: Parameter): boolean {
  if (!a || !b) return !a === !b || Boolean((a ?? b)!.empty && !(a ?? b)!.holds);
  if (a.holds !== b.holds && (a.empty || a.literal) && (b.empty || b.literal)) return false;
  const written = a.literal !== undefined && b.literal !== undefined;
  return !written || (a.type === b.type && String(a.literal) === String(b.literal));
}

/** Whether `compiled` can have been made from `written`. With `renamed`, arguments' names may differ. */
export function sameShape(compiled: Parameter[], written: Parameter[], renamed = false): boolean {
  return (
    compiled.length === written.length &&
    compiled.every((a, index) => {
      const b = written[index]!;
      if (a.rest !== b.rest || !a.options !== !b.options || !sameDefault(a, b)) return false;
      if (!a.options) return renamed || sameName(a.name, b.name);
      const keys = (options: Parameter[]): string =>
        options.map((each) => (each.rest ? '' : each.name)).join();
      return keys(a.options) === keys(b.options!) && sameShape(a.options, b.options!, true);
    })
  );
}

/** Whether a function's name can be the one that it has at run time. */
export function hasName(place: Place, name: string): boolean {
  const written = nameOf(place);
  return written === 'default' || sameName(name, written);
}

/** Whether the words of a function's body that no compiler changes are all in `text`. */
export function hasWords({ node }: Place<Fn>, text: string): boolean {
  let all = true;
  visit(node.body, (inner, parent) => {
    if (inner.type.startsWith('TS') || parent?.type.startsWith('TS') || parent?.source) return;
    const called = inner.type === 'MemberExpression' && parent?.callee === inner;
    const literal = inner.type === 'TemplateElement' ? inner.value.cooked : stringOf(inner);
    const words = (
      called ? keyOf(inner) : parent?.callee?.name === 'require' ? '' : literal
    )?.match(/[A-Za-z]{2,}/g);
    // A minifier rewrites `typeof x === 'undefined'`.
    all &&= words?.every((word: string) => word === 'undefined' || text.includes(word)) ?? true;
  });
  return all;
}

/** The names and values in a function's body, without its types. */
function atomsOf(fn: Fn): string {
  const atoms = new Set<string>();
  const types = new Set<Node>();
  visit(fn.body, (node, parent) => {
    const typed = node.type.startsWith('TS') && !isWrapper(node);
    if (typed || (parent && types.has(parent))) types.add(node);
    else if (node.type === 'Identifier') atoms.add(node.name);
    else if (node.type === 'Literal') atoms.add(String(node.value));
    else if (node.type === 'TemplateElement') atoms.add(node.value.cooked ?? '');
  });
  return [...atoms].toSorted().join();
}

/** Whether two functions' bodies hold the same names and values, as when only types were removed. */
export const sameBody = (a: Fn, b: Fn): boolean => atomsOf(a) === atomsOf(b);
