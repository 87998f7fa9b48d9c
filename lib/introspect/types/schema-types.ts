// Detects a type that is inferred from a schema, such as `z.infer<typeof schema>`.
import { resolveName } from '../modules/bindings.js';
import type { NodeInModule } from '../modules/module.js';
import { nameParts, typeArgumentsOf } from './type-syntax.js';

const MAX_DEPTH = 9;

/** The equivalents of `z.infer` in Zod, Valibot, ArkType, Yup, TypeBox, Superstruct and Effect. */
const INFER = /^(?:[Ii]nfer(?:Input|Output|Type|In|Out)?|input|output|TypeOf|Static|Type)$/;

export function isInferredFromSchema({ module, node }: NodeInModule, depth = 0): boolean {
  if (node.type === 'TSTypeQuery' && node.exprName.type === 'TSQualifiedName')
    return /^(?:infer\w*|Type)$/.test(node.exprName.right.name);
  if (node.type === 'TSIntersectionType')
    return node.types.some((part) => isInferredFromSchema({ module, node: part }, depth));
  if (node.type !== 'TSTypeReference' || depth > MAX_DEPTH) return false;
  const names = nameParts(node.typeName);
  if (typeArgumentsOf(node)[0]?.type === 'TSTypeQuery' && INFER.test(names.at(-1)!)) return true;
  const [alias] = resolveName({ module, node }, names, 'type');
  if (alias?.node.type !== 'TSTypeAliasDeclaration') return false;
  return isInferredFromSchema({ module: alias.module, node: alias.node.typeAnnotation }, depth + 1);
}
