// Types that parameters take from what holds their function: `const run: Handler = (a, b) => …`.
import type { Loose } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { holderOf } from '../modules/nodes.js';
import { namesOf } from './resolve.js';

/** These say nothing of parameters. */
const UNTYPED =
  /^(?:any|unknown|object|Function|Target|Record<string, *(?:any|unknown|Function)>)$/;

/** The type that is written for a function or an object, on its variable or behind it. */
function writtenFor(place: Place): Loose | undefined {
  const written: Loose | undefined =
    place.module.parents.get(place.node)?.typeAnnotation ?? holderOf(place)?.id?.typeAnnotation;
  const type: Loose | undefined =
    written?.type === 'TSTypeAnnotation' ? written.typeAnnotation : written;
  const text = type && place.module.text.slice(type.start, type.end);
  return text === undefined || text === 'const' || UNTYPED.test(text) ? undefined : type;
}

/** The function type that is written for a function, through any plain aliases. */
export function contextualType(fn: Place): Place | undefined {
  const written = writtenFor(fn);
  let place: Place | undefined = written && { module: fn.module, node: written };
  for (let depth = 0; depth < 10 && place; depth++) {
    const { module, node }: Place = place;
    if (node.type === 'TSFunctionType') return place;
    const [alias]: Place[] = node.typeName
      ? resolveName(place, namesOf(node.typeName), 'type')
      : node.type === 'TSParenthesizedType'
        ? [{ module, node }]
        : [];
    const plain: boolean = alias?.node.typeAnnotation && !alias.node.typeParameters;
    place = plain ? { module: alias!.module, node: alias!.node.typeAnnotation } : undefined;
  }
  return undefined;
}

/** The text of a type that is written for a function, or for an object around it. */
export function typeAround({ module, node }: Place): string | undefined {
  const written = writtenFor({ module, node });
  if (written)
    return module.text.slice(written.start, written.end).replace(/\s+/g, ' ').slice(0, 60);
  const holder = holderOf({ module, node });
  if (holder?.type !== 'Property') return undefined;
  return typeAround({ module, node: module.parents.get(holder)! });
}
