// Works out the type of a parameter that has a default and no annotation.
import type { Default } from '../../signature/signature.js';
import type { Node } from '../function/ast.js';
import { dottedName, isFunction, sourceExcerpt, unwrapExpression } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import { resolveConstant } from '../modules/constants.js';
import type { NodeInModule } from '../modules/module.js';
import { resolveType } from './resolve.js';
import { FUNCTION, needsChecker, type TypeShape } from './shapes/shape.js';
import { valueShape } from './value-shapes.js';

const STRING: TypeShape = { kind: 'string' };

/** Reads the return type of the function that `call` calls, if it is written out and not generic. */
function returnedShape({ module, node: call }: NodeInModule): TypeShape | undefined {
  const names = call.type === 'CallExpression' ? dottedName(call.callee).split('.') : [];
  const [binding, overload] = resolveName({ module, node: call }, names, 'typeof');
  if (!binding || overload || binding.parameter !== undefined || binding.keys.length > 0) return;
  const fn: Node = binding.node.init ?? binding.node;
  const isWritten = isFunction(fn) && fn.returnType && !fn.typeParameters;
  return isWritten ? resolveType({ module: binding.module }, fn.returnType) : undefined;
}

/** Returns undefined if `written`, which is what the default's syntax reveals, is enough. */
export function inferredShape(value: NodeInModule, written: Default): TypeShape | undefined {
  const { module } = value;
  const node = unwrapExpression(value.node);
  if (written.callable) return FUNCTION;
  // `written.type` assumes that any `join()` returns a string, and it ignores the nesting in `[[1]]`.
  const callsOwnFunction = node.type === 'CallExpression' && resolveConstant(module, node.callee);
  if (node.elements?.some((item) => item?.elements ?? item?.properties))
    return valueShape(module, node, false);
  if ((written.type && !callsOwnFunction) || written.empty) return undefined;
  if (written.holds === 'record') {
    // `{ host: 'l', verify: true }` is an object with members, and not a record of strings.
    const isMixed = Object.values(written.members ?? {}).some(
      ({ type = 'string', holds, members }) =>
        members ? Object.values(members).some((each) => each.type) : holds || type !== 'string',
    );
    return isMixed ? valueShape(module, node, false) : undefined;
  }
  const source = sourceExcerpt(module, node);
  if (/^process\.argv\[\d+\]$/.test(source)) return STRING;
  if (/^process\.argv(?:\.slice\(\d+\))?$/.test(source))
    return { kind: 'list', item: () => STRING };
  return returnedShape({ module, node }) ?? needsChecker(`its type is that of ${source}`);
}
