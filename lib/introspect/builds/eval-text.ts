// In development mode, webpack wraps each module's code in a string that it passes to `eval`.
import { stringOf } from '../function/syntax.js';
import type { Files } from '../modules/files.js';
import { functionsWithText } from '../modules/match.js';
import type { FunctionInModule, Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';

/** Finds the functions with this text inside the strings that a file passes to `eval`. */
export function findInEvalStrings(
  { calls, path }: Module,
  text: string,
  files: Files,
): FunctionInModule[] {
  return calls.flatMap(({ callee, arguments: [first], start }) => {
    const code = callee.name === 'eval' ? stringOf(first) : undefined;
    if (!code?.includes(text)) return [];
    const name = `${path} (eval text at ${start})`;
    const module = new Modules(files, (each) => (each === name ? code : undefined)).at(name);
    return module ? functionsWithText(module, text) : [];
  });
}
