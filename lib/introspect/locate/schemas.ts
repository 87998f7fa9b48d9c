// Tells a Zod schema, which is no command, from the other results of a package's functions.
import { keyOf, unwrap } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';

export function isSchema({ module, node: written }: Place, depth = 0): boolean {
  const node = unwrap(written);
  if (node.type === 'CallExpression') return isSchema({ module, node: node.callee }, depth);
  // These give something else than a schema, and that may be a function.
  if (node.type === 'MemberExpression')
    return (
      !/^(?:implement|parse)/.test(keyOf(node) ?? '') &&
      isSchema({ module, node: node.object }, depth)
    );
  const [binding] =
    node.name && depth < 9 ? resolveName({ module, node }, [node.name], 'value') : [];
  if (binding?.from) return /^zod(?:\/|$)/.test(binding.from.specifier);
  const value = binding?.node.type === 'VariableDeclarator' && binding.node.init;
  return value ? isSchema({ module: binding.module, node: value }, depth + 1) : false;
}
