// Handles generic wrappers that supply some arguments: `(...args: A) => fn(context, ...args)`.
import type { Fn, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { relaysToGiven } from '../modules/handoffs.js';
import type { Range } from '../modules/handoffs.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { openIn } from '../types/mentions.js';
import { originOf } from '../types/origins.js';

/** Whether a wrapper's parameter simply takes its type from the wrapped function. */
function inheritsType(wrapper: Place<Fn>, node: Node): boolean {
  const typeSource = originOf(wrapper, node, true);
  const type = typeSource?.annotation;
  if (!type) return typeSource?.distant === true;
  const generic = type.module === wrapper.module ? openIn(type, wrapper.node) : undefined;
  if (!generic?.ofFunction) return false;
  return node.type === 'RestElement' || type.node.typeName?.name === generic.name;
}

/** Maps the wrapper's parameters (only those in `outer`, if given) to the wrapped function's. */
export function forwardedRange(wrapper: Place<Fn>, outer?: Range): Range | undefined {
  const [first, ...others] = isTypeScript(wrapper.module.path) ? relaysToGiven(wrapper) : [];
  if (!first || others.some(({ from }) => from !== first.from)) return undefined;
  if (!parametersOf(wrapper.node).every((each) => inheritsType(wrapper, each))) return undefined;
  const { from = 0, count = Infinity } = outer ?? {};
  return { from: first.from + from, count: Math.max(0, Math.min(count, first.count - from)) };
}

/** Whether a range covers only a part of a `...rest` parameter. */
export function splitsRest(fn: Fn, { from, count }: Range): boolean {
  const restIndex = parametersOf(fn).findIndex(({ type }) => type === 'RestElement');
  return restIndex >= 0 && (restIndex < from || (count < Infinity && restIndex < from + count));
}
