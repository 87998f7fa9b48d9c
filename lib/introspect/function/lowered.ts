import { dottedName, isFunction } from './syntax.js';
import type { Loose } from './syntax.js';

const STAND_IN = /^_(?:x\d*|ref\d*|param\d*|[a-z]|\d+)$/;

/** `return helper(this, arguments, function* (real, parameters) {})`, or `inner.apply(…)`. */
function forwards(fn: Loose): boolean {
  const last: Loose | undefined = fn.expression ? fn.body : fn.body.body.at(-1)?.argument;
  if (last?.type !== 'CallExpression') return false;
  const args: Loose[] = last.arguments;
  const passesOwn = args.some(
    (arg) => dottedName(arg) === 'arguments' || arg.type === 'ArrayExpression',
  );
  const generator = args.find((arg) => isFunction(arg) && arg.generator);
  if (generator) return passesOwn && args.length >= 3 && generator.params.length > 0;
  const standIns = fn.params.every((param: Loose) => STAND_IN.test(param.name ?? ''));
  return standIns && args.some((arg) => dottedName(arg) === 'arguments');
}

/** The start of `a.b > 0 ? … : …` or `a.b && …`, as a dotted name. */
function leadingName(expression: Loose | undefined): string {
  let first = expression;
  while (first?.test ?? first?.left) first = first!.test ?? first!.left;
  return first ? dottedName(first) : '';
}

/** `var name = _ref.name`, or `var n = arguments.length > 0 ? … : 1`. */
function declaresParameter(statement: Loose, names: string[]): boolean {
  const declarations: Loose[] = statement.declarations ?? [];
  return declarations.some(({ init }) => {
    const [source = ''] = leadingName(init).split('.');
    if (source === 'arguments') return init.type === 'ConditionalExpression';
    return STAND_IN.test(source) && names.includes(source);
  });
}

/** The loop that gathers a `...rest` parameter, with its counter named by a compiler. */
function gathersRest({ type, init, test }: Loose): boolean {
  const counter: Loose | undefined = type === 'ForStatement' && init?.declarations?.[0];
  if (!counter || !counter.id.name?.startsWith('_')) return false;
  return [counter.init, test?.right].some((each) => leadingName(each) === 'arguments.length');
}

/** `if (n === void 0) { n = 1; }`, which is how tsc writes a default. */
function setsDefault({ test, consequent, alternate }: Loose, names: string[]): boolean {
  const name = test?.operator === '===' && test.right.operator === 'void' && test.left.name;
  const [only, second]: Loose[] = consequent?.type === 'BlockStatement' ? consequent.body : [];
  return names.includes(name) && !alternate && !second && only?.expression?.left?.name === name;
}

function unpacks(fn: Loose): boolean {
  const names: string[] = fn.params.map((param: Loose) => param.name ?? '');
  const statements: Loose[] = fn.expression ? [] : fn.body.body;
  // Code for a JavaScript without defaults has no arrows or patterns either.
  const old = fn.type !== 'ArrowFunctionExpression' && !fn.async && !names.includes('');
  return statements.some(
    (each) =>
      declaresParameter(each, names) || (old && (gathersRest(each) || setsDefault(each, names))),
  );
}

/** Whether a compiler or a wrapper has put stand-ins in the place of the real parameters. */
export const hidesParameters = (fn: Loose): boolean => forwards(fn) || unpacks(fn);
