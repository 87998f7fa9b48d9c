import type { Node } from './ast.js';
import type { FunctionSource } from './parameters.js';
import { isFunction, parseText, visit } from './syntax.js';

// A function's text parses only in its own context: an expression, a method or a private method.
const CONTEXTS: [before: string, after: string][] = [
  ['(', '\n)'],
  ['({', '\n})'],
  ['(class{', '\n})'],
  // An arrow function may use the `new.target` or `super()` of the constructor that created it.
  ['(class extends Object{constructor(){return(', '\n)}})'],
];

/** Parses the result of `fn.toString()`. If that is not a usable function, returns the reason. */
export function parseFunction(text: string): FunctionSource | string {
  for (const [before, after] of CONTEXTS) {
    try {
      const syntax = parseText(before + text + after);
      let fn: Node | undefined;
      visit(syntax.root, (node) => {
        const spansText = node.start >= before.length && node.end === before.length + text.length;
        if (spansText && (isFunction(node) || node.type === 'ClassExpression')) fn ??= node;
      });
      if (fn && isFunction(fn)) return { syntax, fn };
      if (fn) return 'it is a class. Pass an instance of it';
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return text.includes('[native code]')
    ? 'it is a bound or native function, whose parameters cannot be read. ' +
        'Use command(fn, { signature: original })'
    : 'its source cannot be parsed. Pass a simpler function as `signature`';
}
