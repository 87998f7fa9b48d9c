// Detects minified functions. People also write short names and omit spaces, so the code must also
// contain an idiom that only a minifier would use, such as `!0` for `true`.
import { tokenizer } from 'acorn';
import type { Parameter } from '../../signature/signature.js';
import type { FunctionNode, Node } from '../function/ast.js';
import type { Syntax } from '../function/syntax.js';
import { ownSignatureOf } from '../modules/match.js';
import type { FunctionInModule, Module } from '../modules/module.js';

const MAX_TOKENS = 500;
const NEEDS_SPACE = /^(?:[\w$\x80-\uffff] [\w$#\\\x80-\uffff]|\+ \+|- -)$/;
const MINIFIER_IDIOMS = [
  /[=(,:?&|>]![01][,;)}:]/,
  /[=(,:?]void 0\b/,
  /\bfrom["`]|\bexport\{|"use strict";\S/,
  // A statement directly after a function's closing brace.
  /\}(?!else|catch|finally|while)[\w$]+[(.]|\}(?:function|var|let|const|async) /,
  // `{ replicas, region }` after its variables are renamed: `{replicas:a,region:b}`.
  /[{,][\w$]{3,}:[\w$]{1,2},[\w$]{3,}:[\w$]{1,2}[,}=]/,
];
const hasIdiom = (code: string): boolean => MINIFIER_IDIOMS.some((idiom) => idiom.test(code));

/** Whether a node's code has no comments and no unnecessary whitespace. */
function isCompact(text: string, node: Node): boolean {
  const code = text.slice(node.start, node.end);
  let [last, count] = [0, 0];
  try {
    for (const { start, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
      const gap = code.slice(last, start);
      if (gap && gap !== '\n' && !NEEDS_SPACE.test(code.slice(last - 1, start + 1))) return false;
      if (count++ > MAX_TOKENS) break;
      last = end;
    }
    return true;
  } catch {
    return false;
  }
}

/** A cheap pre-check. It is true whenever `isMinified` is. */
export const mayBeMinified = ({ text }: Syntax, fn: FunctionNode): boolean =>
  text[fn.body.start - 1] !== ' ';

export function isMinified({ module, node }: FunctionInModule): boolean {
  const { text, root } = module;
  if (!mayBeMinified(module, node)) return false;
  const statement = root.body.find(({ end }) => end >= node.end)!;
  const compact = isCompact(text, node) && isCompact(text, statement);
  // Istanbul's coverage output has no whitespace either, but it keeps names and comments.
  if (!compact || /\bfunction cov_\w+\(\)/.test(text)) return false;
  return hasIdiom(text);
}

/** Whether the minifier's idioms are in the function's own code, not in a pasted line elsewhere. */
export function hasIdiomsNearby({ module, node }: FunctionInModule): boolean {
  const { text, root, comments } = module;
  const { body } = root;
  // Take in the adjacent statements that no whitespace separates from the function's own.
  let first = body.findIndex(({ end }) => end >= node.end);
  let last = first;
  while (body[first - 1]?.end === body[first]!.start) first--;
  while (body[last + 1]?.start === body[last]!.end) last++;
  if (hasIdiom(text.slice(body[first]!.start, body[last]!.end))) return true;
  // A minifier may break long lines, but it leaves no spacing, and no comments except licences.
  const hasComments = comments.some(
    ({ start, value }) => start > 0 && !/^[#!]|@license/.test(value),
  );
  return !hasComments && body.every((statement) => isCompact(text, statement));
}

const isShort = (name: string): boolean => name.length <= 2;

/** Whether a function has parameter names, and all are short enough to come from a minifier. */
export function hasShortNames(place: FunctionInModule): boolean {
  const localNames = ({ name, local, options }: Parameter): string[] =>
    options?.flatMap((option) => option.local ?? []) ?? [local ?? name];
  const names = ownSignatureOf(place).parameters.flatMap(localNames);
  return names.length > 0 && names.every(isShort);
}

/** Whether a file has imports, and binds all of them to such short names. */
export function hasShortImports({ imports, parents }: Module): boolean {
  const names = imports.flatMap((specifier) => {
    let declaration = parents.get(specifier)!;
    // `require()` may be wrapped in a helper, as in `var a = __toESM(require("x"))`.
    while (declaration.type === 'CallExpression') declaration = parents.get(declaration)!;
    return (
      declaration.specifiers?.map(({ local }) => local.name ?? '') ?? declaration.id?.name ?? []
    );
  });
  return names.length > 0 && names.every(isShort);
}
