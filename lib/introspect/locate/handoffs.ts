// Where a wrapper hands its arguments on to another function.
import type { Call, Fn, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName, isFunction, keyOf, unwrap, visit } from '../function/syntax.js';
import { lookUp } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';

export interface Handoff {
  callee: Node;
  /** It gets just what the wrapper got. */
  whole: boolean;
}

const CHANGES = /^(?:push|pop|shift|unshift|splice|reverse|sort|fill|copyWithin)$/;

/** What a call calls, and with what. A list for `apply` counts as spread. */
function applied({ callee: written, arguments: args }: Call): [Node, given: string[]] {
  const callee = unwrap(written);
  const spread = (list: Node[]): string[] =>
    list.map((each) => (each.type === 'SpreadElement' ? dottedName(each.argument) : ''));
  const listed = (list?: Node): string[] => (list ? [dottedName(list)] : []);
  if (dottedName(callee) === 'Reflect.apply' && args[0]) return [args[0], listed(args[2])];
  if (callee.type !== 'MemberExpression') return [callee, spread(args)];
  if (keyOf(callee) === 'apply') return [callee.object, listed(args[1])];
  return keyOf(callee) === 'call' ? [callee.object, spread(args.slice(1))] : [callee, spread(args)];
}

function changes({ type, left, callee }: Node, list: string): boolean {
  if (type === 'AssignmentExpression') return dottedName(left.object ?? left) === list;
  if (callee?.type !== 'MemberExpression') return false;
  return dottedName(callee.object) === list && CHANGES.test(keyOf(callee) ?? '');
}

/** The calls that get a function's `...rest` parameter, or with no parameter its `arguments`. */
export function handoffsIn(fn: Fn): Handoff[] {
  const params = parametersOf(fn);
  const list = params.length > 0 ? params.at(-1)!.argument?.name : 'arguments';
  if (!list || (params.length === 0 && fn.type === 'ArrowFunctionExpression')) return [];
  const calls: [Node, string[]][] = [];
  let kept = params.length <= 1;
  visit(fn.body, (node) => {
    kept &&= !changes(node, list);
    if (node.type === 'CallExpression') calls.push(applied(node));
  });
  return calls
    .filter(([, given]) => given.includes(list))
    .map(([callee, given]) => ({ callee, whole: kept && given.length === 1 }));
}

/** Those to something that a function around this one was given, or made of what it was given. */
export function handoffsToGiven({ module, node: fn }: Place<Fn>): Handoff[] {
  const makers: Fn[] = [];
  for (let outer = module.parents.get(fn); outer; outer = module.parents.get(outer)) {
    if (isFunction(outer) && outer.params.length > 0) makers.push(outer);
  }
  return (makers.length > 0 ? handoffsIn(fn) : []).filter(({ callee }) => {
    const [name] = dottedName(callee).split('.');
    const [binding] = lookUp({ module, node: callee }, name!, 'value');
    const declared =
      binding?.parameter !== undefined || binding?.node.type === 'VariableDeclarator';
    return (
      declared &&
      binding.node.start >= makers.at(-1)!.start &&
      binding.node.end <= makers.at(-1)!.end
    );
  });
}
