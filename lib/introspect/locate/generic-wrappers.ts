// Handles generic wrappers that supply some arguments: `(...args: A) => fn(context, ...args)`.
import { isTypeScript } from '../../system/files.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { isFunction, valueOf } from '../function/syntax.js';
import { injectingCallsToWrapped, type ParameterRange } from '../modules/forwarding.js';
import type { FunctionInModule } from '../modules/module.js';
import { genericOwnerOf } from '../types/generics.js';
import { findTypeOrigin } from '../types/origins.js';

/** Whether a wrapper's parameter simply takes its type from the wrapped function. */
function inheritsType(wrapper: FunctionInModule, node: Node): boolean {
  const typeSource = findTypeOrigin(wrapper, node, true);
  const type = typeSource?.annotation;
  if (!type) return typeSource?.isFromDistantContext === true;
  const owner = genericOwnerOf(type, wrapper);
  if (!owner || !isFunction(valueOf(owner))) return false;
  const isTypeParameter = owner.typeParameters!.params.some(
    ({ name }) => name === type.node.typeName?.name,
  );
  return node.type === 'RestElement' || isTypeParameter;
}

/** Maps the wrapper's parameters (only those in `outer`, if given) to the wrapped function's. */
export function forwardedRange(
  wrapper: FunctionInModule,
  outer?: ParameterRange,
): ParameterRange | undefined {
  const [first, ...others] = isTypeScript(wrapper.module.path)
    ? injectingCallsToWrapped(wrapper)
    : [];
  if (!first || others.some(({ from }) => from !== first.from)) return undefined;
  if (!parametersOf(wrapper.node).every((each) => inheritsType(wrapper, each))) return undefined;
  const { from = 0, count = Infinity } = outer ?? {};
  return { from: first.from + from, count: Math.max(0, Math.min(count, first.count - from)) };
}

/** Whether a range covers only a part of a `...rest` parameter. */
export function splitsRest(fn: FunctionNode, { from, count }: ParameterRange): boolean {
  const restIndex = parametersOf(fn).findIndex(({ type }) => type === 'RestElement');
  return restIndex >= 0 && (restIndex < from || (count < Infinity && restIndex < from + count));
}
