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

/** `var name = _ref.name`, or `var n = arguments.length > 0 ? … : 1`. */
function unpacks(fn: Loose): boolean {
  const names: string[] = fn.params.map((param: Loose) => param.name ?? '');
  const sources = [...names.filter((name) => STAND_IN.test(name)), 'arguments'];
  const statements: Loose[] = fn.expression ? [] : fn.body.body;
  return statements
    .flatMap((statement): Loose[] => statement.declarations ?? [])
    .some(({ init }) => {
      let first: Loose | undefined = init;
      while (first?.test ?? first?.left) first = first!.test ?? first!.left;
      return first && sources.includes(dottedName(first).split('.')[0]!);
    });
}

/** Whether a compiler or a wrapper has put stand-ins in the place of the real parameters. */
export const hidesParameters = (fn: Loose): boolean => forwards(fn) || unpacks(fn);
