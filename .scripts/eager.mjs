// V8 skims a function as its file loads, and parses it again at the first call, unless it stands
// in parentheses. Putting them around just the functions that a plain run calls saves a fifth of
// the library's start-up time. Putting them around all would cost more than it saves.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'acorn';

const statementsOf = (code) =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction: true })
    .body;

/** The functions that top-level statements give a name to. */
function namedFunctions(statements, code) {
  const text = ({ start, end }) => code.slice(start, end);
  return statements
    .map((node) => (node.type === 'ExpressionStatement' ? node.expression : node))
    .flatMap((node) => node.declarations ?? node.expressions ?? node)
    .map((node) => ({ target: node.id ?? node.left, fn: node.init ?? node.right ?? node }))
    .filter(({ target, fn }) => target && /Function/.test(fn.type))
    .map(({ target, fn }) => ({ name: text(target), fn }));
}

/** For each file that a program loads, by URL, the offsets at which its called functions end. */
function coverageOf(args) {
  const folder = mkdtempSync(join(tmpdir(), 'fncli-build-'));
  const env = { ...process.env, FNCLI_CACHE: '0', NODE_OPTIONS: '', NODE_V8_COVERAGE: folder };
  try {
    execFileSync(process.execPath, args, { env, stdio: ['ignore', 'ignore', 2] });
    const report = readdirSync(folder).find((name) => name.startsWith('coverage-'));
    return JSON.parse(readFileSync(join(folder, report), 'utf8')).result;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The names of the functions that a program calls in `code`, which is all or part of `file`. */
export function calledIn(code, file, args) {
  const { functions } = coverageOf(args).find(({ url }) => url.endsWith(file));
  const offset = readFileSync(file, 'utf8').indexOf(code);
  const called = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count > 0);
  const ends = new Set(called.map(({ endOffset }) => endOffset - offset));
  const named = namedFunctions(statementsOf(code), code);
  return new Set(named.filter(({ fn }) => ends.has(fn.end)).map(({ name }) => name));
}

/** A function as one that Node.js 20 compiles at once, which an arrow never is. */
function parenthesized(fn, code) {
  if (fn.type === 'FunctionExpression') return `(${code.slice(fn.start, fn.end)})`;
  const params = fn.params.map(({ start, end }) => code.slice(start, end));
  const body = code.slice(fn.body.start, fn.body.end);
  const keyword = `${fn.async ? 'async ' : ''}function${fn.generator ? '*' : ''}`;
  return `(${keyword}(${params})${fn.expression ? `{return(${body})}` : body})`;
}

/** The same code, with the top-level functions of these names compiled as it loads. */
export function eager(code, names) {
  const statements = statementsOf(code);
  const chosen = namedFunctions(statements, code).filter(({ name }) => names.has(name));
  let [result, hoisted] = [code, ''];
  for (const { name, fn } of chosen.toReversed()) {
    const declared = fn.type === 'FunctionDeclaration';
    if (declared) hoisted += `var ${name}=${parenthesized(fn, code)};`;
    const inPlace = declared ? ';' : parenthesized(fn, code);
    result = result.slice(0, fn.start) + inPlace + result.slice(fn.end);
  }
  const { start } = statements.find(({ directive }) => !directive);
  return result.slice(0, start) + hoisted + result.slice(start);
}
