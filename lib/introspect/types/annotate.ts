// The type of one parameter, from wherever TypeScript takes it: by syntax, else from the checker.
import { compact } from '../../compact.js';
import type { Parameter, Wanted } from '../../signature.js';
import type { Fn, Node } from '../function/ast.js';
import { namedType } from '../function/combine.js';
import { parametersOf } from '../function/parameters.js';
import { dottedName, keyOf, valueOf } from '../function/syntax.js';
import { resolveName } from '../modules/bindings.js';
import type { Place } from '../modules/module.js';
import { ask } from './checker/index.js';
import type { Question } from './checker/index.js';
import { contextualType, typeAround } from './context.js';
import { expand } from './expand.js';
import type { Named } from './expand.js';
import { quoted } from './limits.js';
import { enumType } from './of-value.js';
import { resolveType, typeOfName } from './resolve.js';
import { ANY, armsOf, beyondSyntax, either, without } from './shape.js';
import type { Element, Shape } from './shape.js';

/** What syntax makes of a type, and how to ask the checker for the same. */
interface Found {
  shape: Shape;
  question?: Question;
}

type Annotation = Pick<Parameter, 'type' | 'optional'>;

function writtenAt({ module, node }: Place): Found {
  const at = node.type === 'TSTypeAnnotation' ? node.typeAnnotation : node;
  return { shape: resolveType({ module }, at), question: { module, at } };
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

function namedBy({ properties }: Node): Named {
  if (!properties || properties.some(({ type }) => type === 'RestElement')) return undefined;
  return new Map(
    properties.map((each) => [keyOf(each)!, namedBy(valueOf(each).left ?? valueOf(each))]),
  );
}

function find(fn: Place<Fn>, node: Node): (Found & { optional?: boolean }) | undefined {
  const { module } = fn;
  const target = node.left ?? node;
  const optional = target.optional === true;
  const own = target.typeAnnotation ?? node.typeAnnotation;
  if (own) return { ...writtenAt({ module, node: own }), optional };
  const index = parametersOf(fn.node).indexOf(node);
  const context = index < 0 ? undefined : contextualType(fn);
  const listed = context?.node.parameters.filter(({ name }) => name !== 'this') ?? [];
  const aligned = listed
    .slice(0, index + 1)
    .every(
      ({ type }, at) => (type === 'RestElement') === (at === index && node.type === 'RestElement'),
    );
  const given = aligned ? listed[index] : undefined;
  if (given?.typeAnnotation)
    return {
      ...writtenAt({ ...context!, node: given.typeAnnotation }),
      optional: !!given.optional,
    };
  const written = index >= 0 && !(context && aligned) && !hasDefaults(node) && typeAround(fn);
  if (written) {
    const why = `its type comes from ${quoted(module, written)}, and is not written on the parameter`;
    return { shape: beyondSyntax(why), question: { module, at: node.argument ?? target, written } };
  }
  const found = node.right && ofDefault({ module, node: node.right });
  return found ? { ...found, optional } : optional ? { shape: ANY, optional } : undefined;
}

/** What `use` makes of the syntax's shape or, where that has gaps, of the checker's. */
function settled<T extends { gaps: boolean }>(
  { shape, question }: Found,
  mayAsk: () => boolean,
  use: (shape: Shape, advice?: string) => T,
): T {
  const read = use(shape);
  if (!read.gaps || !question || !mayAsk()) return read;
  const answer = ask(question, use);
  return typeof answer === 'string' ? use(shape, answer) : answer;
}

function annotationFrom(shape: Shape, optional = false, named?: Named, advice?: string) {
  const { type, gaps } = expand(optional ? without(shape, 'undefined') : shape, named, advice);
  return { gaps, annotation: compact({ type, optional: optional || undefined }) as Annotation };
}

/** The type of a parameter of `fn`, or of a property of its options pattern. */
export function annotationOf(fn: Place<Fn>, node: Node, wanted?: Wanted): Annotation {
  const found = find(fn, node);
  if (!found) return {};
  const all = parametersOf(fn.node);
  const options = all.find((each) => (each.left ?? each).properties) ?? all.at(-1)!;
  const replaced = wanted?.schema && options.start <= node.start && node.end <= options.end;
  const named = namedBy(node.left ?? node);
  const { annotation } = settled(
    found,
    () => !replaced && wanted?.typed() === true,
    (shape, advice) => annotationFrom(shape, found.optional, named, advice),
  );
  const item = annotation.type?.kind === 'list' ? annotation.type.item : annotation.type;
  // A type around the function that suits any function says nothing of its parameters.
  const isSilent = item?.kind === 'any' || (item?.kind === 'union' && item.arms.length === 0);
  return found.question?.written && isSilent ? {} : annotation;
}

/** The parameters that `...args: [name: string, count?: number]` stands for. */
export function spreadOf(fn: Place<Fn>, node: Node, wanted?: Wanted): Parameter[] | undefined {
  const found = find(fn, node);
  if (!found || (found.shape.kind === 'list' && !expand(found.shape).gaps) || !wanted?.typed())
    return undefined;
  const separate = (shape: Shape, advice?: string): { gaps: boolean; parameters?: Parameter[] } => {
    const { type, gaps } = expand(shape, undefined, advice);
    const isList = type.kind === 'list' && !(shape as { elements?: Element[] }).elements?.[0]?.name;
    if (shape.kind !== 'tuple' || isList) return { gaps };
    const parts = shape.elements.map(({ name, optional, rest, type: item, tags }, index) => {
      const whole: Shape = rest ? { kind: 'list', item } : item();
      const read = annotationFrom(whole, optional, undefined, advice);
      const named = { name: name ?? `${node.argument!.name}${index + 1}`, tags: tags?.() };
      return {
        ...read,
        parameter: compact({ ...named, rest: rest || undefined, ...read.annotation }),
      };
    });
    return {
      gaps: parts.some((part) => part.gaps),
      parameters: parts.map((part) => part.parameter),
    };
  };
  return settled(found, () => true, separate).parameters;
}
