import type { Node as AcornNode } from 'acorn';
import { findNodeAfter } from 'acorn-walk';
import type { Node } from './ast.js';
import type { FunctionSource } from './parameters.js';
import { isFunction, parseText, type Syntax } from './syntax.js';

// A function's text parses only in its own context: an expression, a method or a private method.
const CONTEXTS: [before: string, after: string][] = [
  ['(', '\n)'],
  ['({', '\n})'],
  ['(class{', '\n})'],
  // An arrow function may use the `new.target` or `super()` of the constructor that created it.
  ['(class extends Object{constructor(){return(', '\n)}})'],
];

function parseIfValid(text: string): Syntax | undefined {
  try {
    return parseText(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Parses the result of `fn.toString()`. If that is not a usable function, returns the reason. */
export function parseFunction(text: string): FunctionSource | string {
  for (const [before, after] of CONTEXTS) {
    const syntax = parseIfValid(before + text + after);
    const isWholeText = (_type: string, node: AcornNode): boolean =>
      node.end === before.length + text.length && /Function|^ClassExpression$/.test(node.type);
    const found = syntax && findNodeAfter(syntax.root as AcornNode, before.length, isWholeText);
    if (!found) continue;
    const fn = found.node as Node;
    return isFunction(fn) ? { syntax, fn } : 'it is a class. Pass an instance of it';
  }
  return text.includes('[native code]')
    ? 'it is a bound or native function, whose parameters cannot be read. ' +
        'Use command(fn, { signature: original })'
    : 'its source cannot be parsed. Pass a simpler function as `signature`';
}
