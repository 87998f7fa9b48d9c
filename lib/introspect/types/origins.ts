// Where TypeScript takes a parameter's type from, and what syntax makes of it there.
import type { Fn, Node } from '../function/ast.js';
import { namedType } from '../function/combine.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName, isFunction } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { overloadsOf } from '../modules/nodes.js';
import type { Question } from './checker/index.js';
import { contextualType, distantContext, typeAround } from './context.js';
import { expand } from './expand.js';
import { quoted } from './limits.js';
import { enumType } from './of-value.js';
import { resolveType, typeOfName } from './resolve.js';
import { ANY, armsOf, beyondSyntax, either } from './shape.js';
import type { Shape } from './shape.js';

/** What syntax makes of a type, and how to ask the checker for the same. */
export interface Found {
  shape: Shape;
  question?: Question;
  optional?: boolean;
  /** The type, where it is written out. */
  annotation?: Place;
  /** It comes from a context that may well say nothing, so text serves where nobody can tell. */
  distant?: boolean;
}

export function writtenAt({ module, node }: Place): Found {
  const at = node.type === 'TSTypeAnnotation' ? node.typeAnnotation : node;
  const annotation = { module, node: at };
  return { shape: resolveType({ module }, at), question: { module, at }, annotation };
}

/** What a default adds that its own syntax does not: an `as`, an enum, a constant from elsewhere. */
function ofDefault({ module, node }: Place): Found | undefined {
  const asserted = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
  if (asserted && node.typeAnnotation.typeName?.name !== 'const')
    return writtenAt({ module, node: node.typeAnnotation });
  const names = dottedName(node).split('.');
  const [owner] =
    names.length > 1 ? resolveName({ module, node }, names.slice(0, -1), 'typeof') : [];
  if (owner?.node.type === 'TSEnumDeclaration') {
    const question = { module, at: module.parents.get(node)!.left!, written: node };
    return { shape: enumType(owner.module, owner.node), question };
  }
  const shape = names[0] ? typeOfName(module, node, names, false) : undefined;
  if (!shape || expand(shape).gaps) return undefined;
  if (
    armsOf(shape).some(({ kind }) => /^(?:unread|opaque|object|null)$/.test(kind)) &&
    shape.kind !== 'union'
  )
    return shape.kind === 'object' && shape.others ? { shape } : undefined;
  // The type that TypeScript gives to a parameter is wider than that of one constant.
  if (shape.kind === 'literal') return { shape: namedType(typeof shape.value)! };
  if (shape.kind !== 'tuple') return { shape };
  return { shape: { kind: 'list', item: () => either(shape.elements.map(({ type }) => type())) } };
}

/** Whether defaults say what all of a parameter is. */
function hasDefaults(node: Node): boolean {
  const { properties } = node.left ?? node;
  return properties?.every((each) => each.value?.right) ?? node.right !== undefined;
}

const isRest = ({ type }: Node): boolean => type === 'RestElement';

const ownType = (node: Node): Node | null | undefined =>
  (node.left ?? node).typeAnnotation ?? node.typeAnnotation;

/** The parameter of another signature that stands at the same position. Null where none can. */
function counterpart(list: Node[], index: number, node: Node): Node | null | undefined {
  const listed = list.filter(({ name }) => name !== 'this');
  const aligned = listed
    .slice(0, index + 1)
    .every((each, at) => isRest(each) === (at === index && isRest(node)));
  return aligned ? listed[index] : null;
}

/** Whether an implementation's parameter takes whatever its overloads do. */
export function isWide({ module, node }: Place): boolean {
  const own = ownType(node);
  const shape = own ? resolveType({ module }, own) : ANY;
  return (isRest(node) && shape.kind === 'list' ? shape.item() : shape).kind === 'any';
}

/** Whether any word suits a type, as far as syntax tells. */
function isText({ module, node }: Place): boolean {
  const { shape } = writtenAt({ module, node });
  const item = shape.kind === 'list' ? shape.item() : shape;
  return armsOf(item).some(({ kind }) => kind === 'string' || kind === 'any');
}

export function takesText({ module, node }: Place): boolean {
  const own = ownType(node);
  return own ? isText({ module, node: own }) : !(node.left ?? node).properties;
}

/** Whether a call gives a generic function nothing that stands for text, by types or a function. */
export function rulesOutText({ module, node: call }: Place): boolean {
  const types = (call.typeArguments ?? call.typeParameters)?.params;
  if (types) return !types.some((node) => isText({ module, node }));
  const given = (call.arguments as Node[]).filter(isFunction).flatMap(parametersOf);
  return given.length > 0 && !given.some((node) => takesText({ module, node }));
}

/** The type in the first overload that takes text here, or else in the first that has a type. */
function ofOverloads(fn: Place<Fn>, node: Node, index: number): Found | undefined {
  const all = overloadsOf(fn).map(({ params }) => counterpart(params as Node[], index, node));
  const written = all.filter((each): each is Node => Boolean(each?.typeAnnotation));
  const first = written.find((each) => takesText({ ...fn, node: each })) ?? written[0];
  if (!first || !isWide({ ...fn, node })) return undefined;
  const optional = all.some((each) => !each || each.optional === true);
  return { ...writtenAt({ ...fn, node: first.typeAnnotation! }), optional };
}

function ofContext(fn: Place<Fn>, node: Node, index: number, typed: boolean): Found | undefined {
  const { module } = fn;
  const near = typeAround(fn);
  const distant = typed && !near && !hasDefaults(node) ? distantContext(fn) : undefined;
  const context = contextualType(fn) ?? distant?.type;
  const given = context && counterpart(context.node.parameters, index, node);
  if (given?.typeAnnotation) {
    const found = writtenAt({ ...context!, node: given.typeAnnotation });
    return { ...found, optional: !!given.optional, distant: !!distant };
  }
  const written = near ?? distant?.written;
  if (!written || (context && given !== null) || hasDefaults(node)) return undefined;
  const rest = context?.node.parameters[0];
  if (distant && rest && isRest(rest) && isWide({ ...context!, node: rest })) return undefined;
  const why = `its type comes from ${quoted(module, written)}, and is not written on the parameter`;
  const question = { module, at: node.argument ?? node.left ?? node, written };
  return { shape: beyondSyntax(why), question, distant: !!distant };
}

/** Without `typed`, only what is written on or right around the function counts. */
export function originOf(fn: Place<Fn>, node: Node, typed: boolean): Found | undefined {
  const { module } = fn;
  const optional = (node.left ?? node).optional === true;
  const index = parametersOf(fn.node).indexOf(node);
  const overloaded = typed && index >= 0 && ofOverloads(fn, node, index);
  if (overloaded) return overloaded;
  const own = ownType(node);
  if (own) return { ...writtenAt({ module, node: own }), optional };
  const given = index >= 0 && ofContext(fn, node, index, typed);
  if (given) return { ...given, optional: given.optional || optional };
  const found = node.right && ofDefault({ module, node: node.right });
  return found ? { ...found, optional } : optional ? { shape: ANY, optional } : undefined;
}
