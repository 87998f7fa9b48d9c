// Types that parameters take from what holds their function: `const run: Handler = (a, b) => …`.
import type { Node } from '../function/ast.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { holderOf } from '../modules/nodes.js';
import { namesOf } from './resolve.js';

/** These say nothing of parameters. */
const UNTYPED =
  /^(?:any|unknown|object|Function|Target|Record<string, *(?:any|unknown|Function)>)$/;

/** The type that is written for a function or an object, on its variable or behind it. */
function writtenFor(place: Place): Node | undefined {
  const written =
    place.module.parents.get(place.node)?.typeAnnotation ?? holderOf(place)?.id?.typeAnnotation;
  const type = written?.type === 'TSTypeAnnotation' ? written.typeAnnotation : written;
  const text = type && place.module.text.slice(type.start, type.end);
  return text === undefined || text === 'const' || UNTYPED.test(text) ? undefined : type;
}

type FunctionType = Place<Node<'TSFunctionType'>>;

function behindAliases({ module, node }: Place, depth = 0): FunctionType | undefined {
  if (node.type === 'TSFunctionType') return { module, node };
  const named = node.typeName && resolveName({ module, node }, namesOf(node.typeName), 'type')[0];
  const alias = node.type === 'TSParenthesizedType' ? { module, node } : named;
  const inner = depth < 9 && !alias?.node.typeParameters && alias?.node.typeAnnotation;
  return inner ? behindAliases({ module: alias.module, node: inner }, depth + 1) : undefined;
}

/** The function type that is written for a function, through any plain aliases. */
export function contextualType(fn: Place): FunctionType | undefined {
  const node = writtenFor(fn);
  return node && behindAliases({ module: fn.module, node });
}

/** The type that is written for a function, or for an object around it. */
export function typeAround({ module, node }: Place): Node | undefined {
  const written = writtenFor({ module, node });
  const holder = holderOf({ module, node });
  if (written || holder?.type !== 'Property') return written;
  return typeAround({ module, node: module.parents.get(holder)! });
}
