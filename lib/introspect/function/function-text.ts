import type { Node } from './ast.js';
import type { Subject } from './parameters.js';
import { isFunction, parseText, visit } from './syntax.js';

// The text of a function is an expression, a method, or a private method.
const FRAMES: [before: string, after: string][] = [
  ['(', '\n)'],
  ['({', '\n})'],
  ['(class{', '\n})'],
  // An arrow may use the `new.target` or `super()` of the constructor that it was made in.
  ['(class extends Object{constructor(){return(', '\n)}})'],
];

/** Parses what `fn.toString()` gives. The result is a string when that is not a function. */
export function parseFunction(text: string): Subject | string {
  for (const [before, after] of FRAMES) {
    try {
      const syntax = parseText(before + text + after);
      let fn: Node | undefined;
      visit(syntax.root, (node) => {
        const whole = node.start >= before.length && node.end === before.length + text.length;
        if (whole && (isFunction(node) || node.type === 'ClassExpression')) fn ??= node;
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
    : 'its text cannot be parsed. Give a plainer function as `signature`';
}
