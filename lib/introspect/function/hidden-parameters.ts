import type { FunctionNode, Node } from './ast.js';
import { dottedName } from './syntax.js';

const GENERATED_NAME = /^_(?:x\d*|ref\d*|param\d*|[a-z]|\d+)$/;

/** Matches `return helper(this, arguments, function* (a, b) {})` and `inner.apply(…)`. */
function forwardsArguments(fn: FunctionNode): boolean {
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1)?.argument : fn.body;
  if (last?.type !== 'CallExpression') return false;
  const args = last.arguments;
  const passesArguments = args.some(
    (arg) => dottedName(arg) === 'arguments' || arg.type === 'ArrayExpression',
  );
  const generator = args.find((arg) => arg.generator);
  if (generator?.params) return passesArguments && args.length >= 3 && generator.params.length > 0;
  const allGenerated = fn.params.every((param) => GENERATED_NAME.test(param.name ?? ''));
  return allGenerated && args.some((arg) => dottedName(arg) === 'arguments');
}

/** Returns the leftmost name in an expression: `a.b` in `a.b > 0 ? … : …` and in `a.b && …`. */
function leadingName(expression: Node | null | undefined): string {
  let first = expression;
  while (first?.test ?? first?.left) first = first.test ?? first.left;
  return first ? dottedName(first) : '';
}

/** Matches `var name = _ref.name` and `var n = arguments.length > 0 ? … : 1`. */
function declaresParameter(statement: Node, names: string[]): boolean {
  return (statement.declarations ?? []).some(({ init }) => {
    const [source = ''] = leadingName(init).split('.');
    if (source === 'arguments') return init?.type === 'ConditionalExpression';
    return GENERATED_NAME.test(source) && names.includes(source);
  });
}

/** Matches the loop that a compiler writes to collect a `...rest` parameter from `arguments`. */
function collectsRest({ type, init, test }: Node): boolean {
  const counter = type === 'ForStatement' && init?.declarations?.[0];
  if (!counter || !counter.id.name?.startsWith('_')) return false;
  return [counter.init, test?.right].some((each) => leadingName(each) === 'arguments.length');
}

/** Matches `if (n === void 0) { n = 1; }`, which is how tsc compiles a default for ES5. */
function setsDefault({ type, test, consequent, alternate }: Node, names: string[]): boolean {
  if (type !== 'IfStatement') return false;
  const name = test.operator === '===' && test.right.operator === 'void' && test.left.name;
  const [only, second] = consequent.type === 'BlockStatement' ? consequent.body : [];
  const assigned = only?.type === 'ExpressionStatement' && only.expression.left?.name;
  return !!name && names.includes(name) && !alternate && !second && assigned === name;
}

function unpacksParameters(fn: FunctionNode): boolean {
  const names = fn.params.map((param) => param.name ?? '');
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : [];
  // ES5 has no defaults, but it has no arrow functions, async functions or patterns either.
  const isEs5 = fn.type !== 'ArrowFunctionExpression' && !fn.async && !names.includes('');
  return statements.some(
    (each) =>
      declaresParameter(each, names) || (isEs5 && (collectsRest(each) || setsDefault(each, names))),
  );
}

/** Whether a compiler or a wrapper has replaced the real parameters with generated ones. */
export const hidesParameters = (fn: FunctionNode): boolean =>
  forwardsArguments(fn) || unpacksParameters(fn);
