// Generic wrappers that supply some arguments themselves: `(...args: A) => fn(context, ...args)`.
import type { Fn, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { relaysToGiven } from '../modules/handoffs.js';
import type { Range } from '../modules/handoffs.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { openIn } from '../types/mentions.js';
import { originOf } from '../types/origins.js';

/** Whether a parameter's type is whatever the wrapped function wants, and no more. */
function isBorrowed(wrapper: Place<Fn>, node: Node): boolean {
  const found = originOf(wrapper, node, true);
  const type = found?.annotation;
  if (!type) return found?.distant === true;
  const open = type.module === wrapper.module ? openIn(type, wrapper.node) : undefined;
  return (
    !!open?.ofFunction && (node.type === 'RestElement' || type.node.typeName?.name === open.name)
  );
}

/** The parameters of the wrapped function that `outer`, or else all of the wrapper's, stand for. */
export function relayedRange(wrapper: Place<Fn>, outer?: Range): Range | undefined {
  const [first, ...others] = isTypeScript(wrapper.module.path) ? relaysToGiven(wrapper) : [];
  if (!first || others.some(({ from }) => from !== first.from)) return undefined;
  if (!parametersOf(wrapper.node).every((each) => isBorrowed(wrapper, each))) return undefined;
  const { from = 0, count = Infinity } = outer ?? {};
  return { from: first.from + from, count: Math.max(0, Math.min(count, first.count - from)) };
}

/** Whether a range cuts a `...rest` parameter in two. */
export function splitsRest(fn: Fn, { from, count }: Range): boolean {
  const at = parametersOf(fn).findIndex(({ type }) => type === 'RestElement');
  return at >= 0 && (at < from || (count < Infinity && at < from + count));
}
