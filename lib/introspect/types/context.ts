// Types that parameters take from what holds their function: `const run: Handler = (a, b) => …`.
import type { Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName, isFunction, isWrapper, stringOf, unwrap } from '../function/syntax.js';
import { lookUp, resolveName } from '../modules/bindings.js';
import { specifierOf } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { isLibrary } from '../modules/modules.js';
import { holderOf, overloadsOf } from '../modules/nodes.js';
import { namesOf } from './resolve.js';

/** These say nothing of parameters. */
const UNTYPED =
  /^(?:any|unknown|object|Function|Target|Record<string, *(?:any|unknown|Function)>)$/;

/** The type in an annotation, if it may say something of parameters. */
function telling({ module }: Place, written: Node | null | undefined): Node | undefined {
  const type =
    written?.type === 'TSTypeAnnotation' ? written.typeAnnotation : (written ?? undefined);
  const text = type && module.text.slice(type.start, type.end);
  return text === undefined || text === 'const' || UNTYPED.test(text) ? undefined : type;
}

/** The type that is written for a function or an object, on its variable or behind it. */
function writtenFor(place: Place): Node | undefined {
  const own = place.module.parents.get(place.node)?.typeAnnotation;
  return telling(place, own ?? holderOf(place)?.id?.typeAnnotation);
}

type FunctionType = Place<Node<'TSFunctionType'>>;

export function behindAliases({ module, node }: Place, depth = 0): FunctionType | undefined {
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

/** What gives a function a type from further off: a call, a return type or an assignment. */
export interface Distant {
  /** Stands in the function's own file. */
  written: Node;
  /** The function's type, where syntax can tell it. */
  type?: FunctionType;
}

/** These hand the type that is expected of them on to their parts. */
const PASSES_DOWN =
  /^(?:Property|SpreadElement|(?:Object|Array|Conditional|Logical|Sequence|Await)Expression)$/;
const GIVES_BACK = /^(?:Object\.(?:freeze|seal|assign)|Promise\.resolve)$/;

/** fncli's own functions take any function. */
function isOwn({ module, node }: Place): boolean {
  const [name = ''] = dottedName(node).split('.');
  const [binding] = resolveName({ module, node }, [name], 'value');
  const loaded =
    binding?.node.init && specifierOf(unwrap(binding.node.init.argument ?? binding.node.init));
  const imported = lookUp({ module, node }, name, 'value')[0]?.from;
  const specifiers = [imported?.specifier, binding?.from?.specifier, stringOf(loaded)];
  return name === 'fncli' || specifiers.some((each) => each !== undefined && isLibrary(each));
}

/** The parameter that an argument goes to, where its annotation is the whole truth. */
function receiverOf({ module, node: call }: Place, index: number): Place | undefined {
  const names = dottedName(call.callee!).split('.');
  const [binding, other] = resolveName({ module, node: call }, names, 'value');
  if (!binding || other || binding.parameter !== undefined || binding.keys.length > 0)
    return undefined;
  const node = binding.node.id?.typeAnnotation ? undefined : (binding.node.init ?? binding.node);
  if (!node || !isFunction(node) || node.typeParameters) return undefined;
  const helper = { module: binding.module, node };
  const spread = call.arguments!.some(({ type }) => type === 'SpreadElement');
  const parameter =
    spread || overloadsOf(helper).length > 0 ? undefined : parametersOf(node)[index];
  return parameter?.type === 'Identifier' ? { ...helper, node: parameter } : undefined;
}

function fromCall(call: Place, argument: Node, direct: boolean): Distant | undefined {
  const { module, node } = call;
  const index = (node.arguments as Node[]).indexOf(argument);
  if (index < 0 || isOwn({ module, node: node.callee! })) return undefined;
  if (GIVES_BACK.test(dottedName(node.callee!))) return distantContext(call, direct);
  const written = (node.typeArguments ?? node.typeParameters)?.params[0] ?? node.callee!;
  const receiver = receiverOf(call, index);
  if (!receiver) return { written };
  const type = telling(receiver, receiver.node.typeAnnotation);
  return type && { written, type: direct ? behindAliases({ ...receiver, node: type }) : undefined };
}

/** `direct` says that `node` is the function, and not something that holds or returns it. */
export function distantContext({ module, node }: Place, direct = true): Distant | undefined {
  const outer = module.parents.get(node);
  if (!outer) return undefined;
  const place = { module, node: outer };
  const declared = (annotation: Node | null | undefined, exact = direct): Distant | undefined => {
    const written = telling(place, annotation);
    return (
      written && { written, type: exact ? behindAliases({ module, node: written }) : undefined }
    );
  };
  if (isWrapper(outer)) return declared(outer.typeAnnotation) ?? distantContext(place, direct);
  if (PASSES_DOWN.test(outer.type)) return distantContext(place, false);
  switch (outer.type) {
    case 'CallExpression':
    case 'NewExpression':
      return fromCall(place, node, direct);
    case 'VariableDeclarator':
      return declared(outer.id.typeAnnotation);
    case 'PropertyDefinition':
      return declared(outer.typeAnnotation);
    case 'AssignmentPattern':
      return declared(outer.left.typeAnnotation);
    case 'AssignmentExpression':
      return /^(?:module\.)?exports\b/.test(dottedName(outer.left))
        ? undefined
        : { written: outer.left };
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      let maker: Node | undefined = outer;
      while (maker && !isFunction(maker)) maker = module.parents.get(maker);
      if (maker?.returnType) return declared(maker.returnType);
      return maker && distantContext({ module, node: maker }, false);
    }
    default:
      return undefined;
  }
}
