// Decides whether a wrapper has the interface of the function that it wraps. It may forward all of
// its arguments, or supply some itself, as in `(...args: A) => fn(context, ...args)`.
import type { Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import { isValueType } from '../../tables/value-types.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { parametersOf, readSignature } from '../function/parameters.js';
import { isFunction, valueOf } from '../function/syntax.js';
import {
  callsToWrappedFunction,
  injectingCallsToWrapped,
  type ParameterRange,
} from '../modules/forwarding.js';
import { docCommentOf } from '../modules/function-context.js';
import { ownSignatureOf } from '../modules/match.js';
import type { FunctionInModule } from '../modules/module.js';
import type { SignatureRequest } from '../types/full-signature.js';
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
function forwardedRange(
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

/** Whether a wrapper's JSDoc gives its `...args` a type that strings have to be converted to. */
function documentsConversion(place: FunctionInModule): boolean {
  const source = { syntax: place.module, fn: place.node, doc: docCommentOf(place) };
  const type = readSignature(source).parameters[0]?.docType;
  return type?.kind === 'list' && isValueType(type.item.kind) && type.item.kind !== 'string';
}

interface Wrapper extends Pick<Signature, 'wraps' | 'wrapperRest'> {
  /** It takes its parameters from the wrapped function: those in `range`, or else all of them. */
  isTransparent: boolean;
  range?: ParameterRange;
  /** It has a comment such as `@param {...number} args`, and not just the usual `{...any}`. */
  isDocumented: boolean;
}

export function describeWrapper(place: FunctionInModule, request: SignatureRequest): Wrapper {
  const calls = callsToWrappedFunction(place);
  const forwardsAll = calls.length > 0 && calls.every((each) => each.passesExactArguments);
  const own = calls.length > 0 ? ownSignatureOf(place).parameters : [];
  // A tag on `...args` means that the author has described the wrapper itself.
  const isTagged = own.some(({ tags }) => tags);
  const isDocumented = own.length > 0 && documentsConversion(place);
  let range = forwardsAll ? request.range : undefined;
  if (!forwardsAll && request.typed()) range = forwardedRange(place, request.range);
  return {
    isTransparent: (forwardsAll || range !== undefined) && !isTagged,
    range,
    isDocumented,
    wraps: (calls.length > 0 && !isTagged && !isDocumented) || undefined,
    wrapperRest: forwardsAll ? own[0]?.name : undefined,
  };
}
