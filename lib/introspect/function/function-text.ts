import type { Subject } from './parameters.js';
import { isFunction, parseText } from './syntax.js';
import type { Loose } from './syntax.js';

// The text of a function is an expression, a method, or a private method.
const FRAMES: [string, string, (expression: Loose) => Loose | undefined][] = [
  ['(', '\n)', (expression) => expression],
  ['({', '\n})', (object) => object.properties[0]?.value],
  ['(class{', '\n})', (declaration) => declaration.body.body[0]?.value],
  // An arrow may use the `new.target` or `super()` of the constructor that it was made in.
  [
    '(class extends Object{constructor(){return(',
    '\n)}})',
    (declaration) => declaration.body.body[0].value.body.body[0].argument,
  ],
];

/** Parses what `fn.toString()` gives. The result is a string when that is not a function. */
export function parseFunction(text: string): Subject | string {
  for (const [before, after, pick] of FRAMES) {
    try {
      const syntax = parseText(before + text + after);
      const fn = pick(syntax.root.body[0].expression);
      if (fn && isFunction(fn)) return { syntax, fn };
      if (fn?.type === 'ClassExpression') return 'it is a class. Pass an instance of it';
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return text.includes('[native code]')
    ? 'it is a bound or native function, whose parameters cannot be read. ' +
        'Use command(fn, { signature: original })'
    : 'its text cannot be parsed. Give a plainer function as `signature`';
}
