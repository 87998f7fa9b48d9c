// Finds the calls in which a wrapper forwards its arguments to another function.
import type { CallNode, FunctionNode, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import {
  contains,
  dottedName,
  isFunction,
  nodesIn,
  propertyKey,
  unwrapExpression,
} from '../function/syntax.js';
import { lookUp } from './bindings.js';
import { ancestorsOf, type FunctionInModule } from './module.js';

export interface ForwardingCall {
  callee: Node;
  /** The callee receives exactly the wrapper's arguments, with none added or changed. */
  passesExactArguments: boolean;
}

const MUTATING_METHODS = /^(?:push|pop|shift|unshift|splice|reverse|sort|fill|copyWithin)$/;

/** Returns the real callee, even behind `call` or `apply`, and the name each argument spreads. */
function calleeAndSpreads(call: CallNode): [callee: Node, spreadNames: string[]] {
  const [callee, args] = [unwrapExpression(call.callee), call.arguments];
  const spread = (nodes: Node[]): string[] =>
    nodes.map((each) => (each.type === 'SpreadElement' ? dottedName(each.argument) : ''));
  const array = (node?: Node): string[] => (node ? [dottedName(node)] : []);
  if (dottedName(callee) === 'Reflect.apply' && args[0]) return [args[0], array(args[2])];
  if (callee.type !== 'MemberExpression') return [callee, spread(args)];
  if (propertyKey(callee) === 'apply') return [callee.object, array(args[1])];
  return propertyKey(callee) === 'call'
    ? [callee.object, spread(args.slice(1))]
    : [callee, spread(args)];
}

function mutates({ type, left, callee }: Node, listName: string): boolean {
  if (type === 'AssignmentExpression') return dottedName(left.object ?? left) === listName;
  if (callee?.type !== 'MemberExpression') return false;
  return dottedName(callee.object) === listName && MUTATING_METHODS.test(propertyKey(callee) ?? '');
}

/** Returns the calls that receive a function's `...rest`, or `arguments` if it declares nothing. */
export function forwardingCallsIn(fn: FunctionNode): ForwardingCall[] {
  const params = parametersOf(fn);
  const listName = params.length > 0 ? params.at(-1)!.argument?.name : 'arguments';
  if (!listName || (params.length === 0 && fn.type === 'ArrowFunctionExpression')) return [];
  const nodes = nodesIn(fn.body);
  const isUnchanged = params.length <= 1 && !nodes.some((node) => mutates(node, listName));
  return nodes
    .filter((node) => node.type === 'CallExpression')
    .map(calleeAndSpreads)
    .filter(([, passed]) => passed.includes(listName))
    .map(([callee, passed]) => ({
      callee,
      passesExactArguments: isUnchanged && passed.length === 1,
    }));
}

/** Consecutive parameters of a function. */
export interface ParameterRange {
  from: number;
  count: number;
}

/** A call that receives all of a wrapper's parameters in order, possibly among other arguments. */
export interface InjectingCall extends ParameterRange {
  callee: Node;
}

function parameterForwardsIn(fn: FunctionNode): InjectingCall[] {
  const params = parametersOf(fn);
  const nameOf = ({ type, argument, name = '' }: Node): string =>
    argument && /^(?:Rest|Spread)/.test(type) ? `...${argument.name}` : name;
  const names = params.map(nameOf);
  if (names.length === 0 || names.includes('')) return [];
  const count = params.at(-1)!.type === 'RestElement' ? Infinity : names.length;
  const nodes = nodesIn(fn.body);
  const changesParameter = (node: Node): boolean =>
    params.some((each) => mutates(node, (each.argument ?? each).name!));
  if (nodes.some(changesParameter)) return [];
  return nodes.flatMap((node) => {
    if (node.type !== 'CallExpression') return [];
    const [callee] = calleeAndSpreads(node);
    const args = node.arguments.slice(callee === unwrapExpression(node.callee) ? 0 : 1);
    const passed = args.map(unwrapExpression).map(nameOf);
    const from = passed.indexOf(names[0]!);
    const inOrder = from >= 0 && names.every((name, at) => passed[from + at] === name);
    const hasFixedPosition = !passed.slice(0, from).some((each) => each.startsWith('...'));
    const restIsLast = count < Infinity || passed.length === from + names.length;
    const isApply = propertyKey(unwrapExpression(node.callee)) === 'apply';
    return inOrder && hasFixedPosition && restIsLast && !isApply ? { callee, from, count } : [];
  });
}

export const callsToWrappedFunction = (place: FunctionInModule): ForwardingCall[] =>
  onlyToWrapped(place, forwardingCallsIn);
export const injectingCallsToWrapped = (place: FunctionInModule): InjectingCall[] =>
  onlyToWrapped(place, parameterForwardsIn);

/** Keeps only calls to an enclosing function's parameters or variables: `(fn) => (a) => fn(a)`. */
function onlyToWrapped<T extends { callee: Node }>(
  { module, node: fn }: FunctionInModule,
  callsIn: (fn: FunctionNode) => T[],
): T[] {
  const outermost = ancestorsOf({ module, node: fn }).findLast(
    (outer) => isFunction(outer) && outer.params.length > 0,
  );
  if (!outermost) return [];
  return callsIn(fn).filter(({ callee }) => {
    const [name] = dottedName(callee).split('.');
    const [binding] = lookUp({ module, node: callee }, name!, 'value');
    if (binding?.parameter === undefined && binding?.node.type !== 'VariableDeclarator')
      return false;
    return contains(outermost, binding.node);
  });
}
