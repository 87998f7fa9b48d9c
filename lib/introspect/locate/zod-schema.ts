// Recognises a Zod schema. Unlike other values that a package returns, it cannot be a command.
import { propertyKey, unwrapExpression } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { NodeInModule } from '../modules/module.js';

const MAX_DEPTH = 9;

export function isZodSchema({ module, node: expression }: NodeInModule, depth = 0): boolean {
  const node = unwrapExpression(expression);
  if (node.type === 'CallExpression') return isZodSchema({ module, node: node.callee }, depth);
  if (node.type === 'MemberExpression') {
    const mayReturnFunction = /^(?:implement|parse)/.test(propertyKey(node) ?? '');
    return !mayReturnFunction && isZodSchema({ module, node: node.object }, depth);
  }
  if (!node.name || depth >= MAX_DEPTH) return false;
  const [binding] = resolveName({ module, node }, [node.name], 'value');
  if (binding?.from) return /^zod(?:\/|$)/.test(binding.from.specifier);
  const value = binding?.node.type === 'VariableDeclarator' && binding.node.init;
  return value ? isZodSchema({ module: binding.module, node: value }, depth + 1) : false;
}
