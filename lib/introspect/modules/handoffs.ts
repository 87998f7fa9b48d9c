// Where a wrapper hands its arguments on to another function.
import type { Call, Fn, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName, isFunction, keyOf, unwrap, visit } from '../function/syntax.js';
import { lookUp } from './bindings.js';
import type { Place } from './module.js';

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

/** A run of a function's parameters. */
export interface Range {
  from: number;
  count: number;
}

/** A call that gets all of a wrapper's parameters in order, among arguments of the wrapper's own. */
export interface Relay extends Range {
  callee: Node;
}

function relaysIn(fn: Fn): Relay[] {
  const params = parametersOf(fn);
  const written = (each: Node): string =>
    each.argument && /^(?:Rest|Spread)/.test(each.type)
      ? `...${each.argument.name}`
      : (each.name ?? '');
  const names = params.map(written);
  if (names.length === 0 || names.includes('')) return [];
  const count = params.at(-1)!.type === 'RestElement' ? Infinity : names.length;
  const relays: Relay[] = [];
  let kept = true;
  visit(fn.body, (node) => {
    kept &&= !params.some((each) => changes(node, (each.argument ?? each).name!));
    if (node.type !== 'CallExpression') return;
    const [callee] = applied(node);
    const given = node.arguments
      .slice(callee === unwrap(node.callee) ? 0 : 1)
      .map(unwrap)
      .map(written);
    const from = given.indexOf(names[0]!);
    const inOrder = from >= 0 && names.every((name, at) => given[from + at] === name);
    const counted = !given.slice(0, from).some((each) => each.startsWith('...'));
    const ends = count < Infinity || given.length === from + names.length;
    if (inOrder && counted && ends && keyOf(unwrap(node.callee)) !== 'apply')
      relays.push({ callee, from, count });
  });
  return kept ? relays : [];
}

export const handoffsToGiven = (place: Place<Fn>): Handoff[] => toGiven(place, handoffsIn);
export const relaysToGiven = (place: Place<Fn>): Relay[] => toGiven(place, relaysIn);

/** The calls of something that a function around this one was given, or made of what it was given. */
function toGiven<T extends { callee: Node }>(
  { module, node: fn }: Place<Fn>,
  callsIn: (fn: Fn) => T[],
): T[] {
  const makers: Fn[] = [];
  for (let outer = module.parents.get(fn); outer; outer = module.parents.get(outer)) {
    if (isFunction(outer) && outer.params.length > 0) makers.push(outer);
  }
  return (makers.length > 0 ? callsIn(fn) : []).filter(({ callee }) => {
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
