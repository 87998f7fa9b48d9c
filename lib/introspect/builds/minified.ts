// Whether a function has been through a minifier. People too write short names, and leave out
// spaces, so it takes those and a spelling that only a minifier would choose.
import { tokenizer } from 'acorn';
import type { Parameter } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import type { Syntax } from '../function/syntax.js';
import { outlineOf } from '../modules/match.js';
import type { Module, Place } from '../modules/module.js';

const ENOUGH_TOKENS = 500;
const NEEDS_SPACE = /^(?:[\w$\x80-\uffff] [\w$#\\\x80-\uffff]|\+ \+|- -)$/;
const SPELLINGS = [
  /[=(,:?&|>]![01][,;)}:]/,
  /[=(,:?]void 0\b/,
  /\bfrom["`]|\bexport\{|"use strict";\S/,
  // A statement right behind a function's closing brace.
  /\}(?!else|catch|finally|while)[\w$]+[(.]|\}(?:function|var|let|const|async) /,
  // `{ replicas }`, once its variable has another name.
  /[{,][\w$]{3,}:[\w$]{1,2},[\w$]{3,}:[\w$]{1,2}[,}=]/,
];

/** Whether there is no comment among a node's tokens, and no space that could be left out. */
function isTight(text: string, node: Node): boolean {
  const code = text.slice(node.start, node.end);
  let [last, count] = [0, 0];
  try {
    for (const { start, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
      const gap = code.slice(last, start);
      if (gap && gap !== '\n' && !NEEDS_SPACE.test(code.slice(last - 1, start + 1))) return false;
      if (count++ > ENOUGH_TOKENS) break;
      last = end;
    }
    return true;
  } catch {
    return false;
  }
}

/** A quick test, which is true of every function that `isMinified` is true of. */
export const mayBeMinified = ({ text }: Syntax, fn: Fn): boolean => text[fn.body.start - 1] !== ' ';

export function isMinified({ module, node }: Place<Fn>): boolean {
  const { text, root } = module;
  if (!mayBeMinified(module, node)) return false;
  const statement = root.body.find(({ end }) => end >= node.end)!;
  const tight = isTight(text, node) && isTight(text, statement);
  // Istanbul prints as tightly, and keeps names and comments.
  if (!tight || /\bfunction cov_\w+\(\)/.test(text)) return false;
  return SPELLINGS.some((spelling) => spelling.test(text));
}

/** Whether the spelling is that of the function's own code, and not of a line that was pasted in. */
export function isSpelledNear({ module, node }: Place<Fn>): boolean {
  const { text, root, comments } = module;
  const { body } = root;
  let first = body.findIndex(({ end }) => end >= node.end);
  let last = first;
  while (body[first - 1]?.end === body[first]!.start) first--;
  while (body[last + 1]?.start === body[last]!.end) last++;
  const near = text.slice(body[first]!.start, body[last]!.end);
  if (SPELLINGS.some((spelling) => spelling.test(near))) return true;
  // A minifier may break its lines, but leaves no loose statement, and no comment but a licence.
  const remarked = comments.some(({ start, value }) => start > 0 && !/^[#!]|@license/.test(value));
  return !remarked && body.every((statement) => isTight(text, statement));
}

const isShort = (name: string): boolean => name.length <= 2;

/** Whether a function has names that a minifier could have given, and no argument with another. */
export function hasShortNames(place: Place<Fn>): boolean {
  const given = ({ name, local, options }: Parameter): string[] =>
    options?.flatMap((option) => option.local ?? []) ?? [local ?? name];
  const names = outlineOf(place).parameters.flatMap(given);
  return names.length > 0 && names.every(isShort);
}

/** Whether a file calls what it imports by such names. */
export function hasShortImports({ imports, parents }: Module): boolean {
  const names = imports.flatMap((specifier) => {
    let load = parents.get(specifier)!;
    // A helper may stand between `require` and its variable.
    while (load.type === 'CallExpression') load = parents.get(load)!;
    return load.specifiers?.map(({ local }) => local.name ?? '') ?? load.id?.name ?? [];
  });
  return names.length > 0 && names.every(isShort);
}
