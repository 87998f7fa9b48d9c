import type { Fn, Node } from './ast.js';
import { dottedName } from './syntax.js';

const STAND_IN = /^_(?:x\d*|ref\d*|param\d*|[a-z]|\d+)$/;

/** `return helper(this, arguments, function* (real, parameters) {})`, or `inner.apply(…)`. */
function forwards(fn: Fn): boolean {
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1)?.argument : fn.body;
  if (last?.type !== 'CallExpression') return false;
  const args = last.arguments;
  const passesOwn = args.some(
    (arg) => dottedName(arg) === 'arguments' || arg.type === 'ArrayExpression',
  );
  const generator = args.find((arg) => arg.generator);
  if (generator?.params) return passesOwn && args.length >= 3 && generator.params.length > 0;
  const standIns = fn.params.every((param) => STAND_IN.test(param.name ?? ''));
  return standIns && args.some((arg) => dottedName(arg) === 'arguments');
}

/** The start of `a.b > 0 ? … : …` or `a.b && …`, as a dotted name. */
function leadingName(expression: Node | null | undefined): string {
  let first = expression;
  while (first?.test ?? first?.left) first = first.test ?? first.left;
  return first ? dottedName(first) : '';
}

/** `var name = _ref.name`, or `var n = arguments.length > 0 ? … : 1`. */
function declaresParameter(statement: Node, names: string[]): boolean {
  return (statement.declarations ?? []).some(({ init }) => {
    const [source = ''] = leadingName(init).split('.');
    if (source === 'arguments') return init?.type === 'ConditionalExpression';
    return STAND_IN.test(source) && names.includes(source);
  });
}

/** The loop that gathers a `...rest` parameter, with its counter named by a compiler. */
function gathersRest({ type, init, test }: Node): boolean {
  const counter = type === 'ForStatement' && init?.declarations?.[0];
  if (!counter || !counter.id.name?.startsWith('_')) return false;
  return [counter.init, test?.right].some((each) => leadingName(each) === 'arguments.length');
}

/** `if (n === void 0) { n = 1; }`, which is how tsc writes a default. */
function setsDefault({ type, test, consequent, alternate }: Node, names: string[]): boolean {
  if (type !== 'IfStatement') return false;
  const name = test.operator === '===' && test.right.operator === 'void' && test.left.name;
  const [only, second] = consequent.type === 'BlockStatement' ? consequent.body : [];
  const set = only?.type === 'ExpressionStatement' && only.expression.left?.name;
  return !!name && names.includes(name) && !alternate && !second && set === name;
}

function unpacks(fn: Fn): boolean {
  const names = fn.params.map((param) => param.name ?? '');
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : [];
  // Code for a JavaScript without defaults has no arrows or patterns either.
  const old = fn.type !== 'ArrowFunctionExpression' && !fn.async && !names.includes('');
  return statements.some(
    (each) =>
      declaresParameter(each, names) || (old && (gathersRest(each) || setsDefault(each, names))),
  );
}

/** Whether a compiler or a wrapper has put stand-ins in the place of the real parameters. */
export const hidesParameters = (fn: Fn): boolean => forwards(fn) || unpacks(fn);
