// The type of one parameter, from wherever TypeScript takes it: by syntax, else from the checker.
import { compact } from '../../util/compact.js';
import type { Parameter, Type, Wanted } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import { keyOf, valueOf } from '../function/syntax.js';
import { handoffsToGiven } from '../modules/handoffs.js';
import type { Place } from '../modules/module.js';
import { overloadsOf } from '../modules/nodes.js';
import { ask } from './checker/index.js';
import { expand } from './expand.js';
import type { Named } from './expand.js';
import { isInferred, makerOf, openIn } from './mentions.js';
import { isWide, originOf, rulesOutText, takesText, writtenAt } from './origins.js';
import type { Found } from './origins.js';
import { ANY, unread, without } from './shape.js';
import type { Element, Shape } from './shape.js';

type Annotation = Pick<Parameter, 'type' | 'optional'>;

/** One reading of a function. */
export interface Reading extends Partial<Wanted> {
  /** The parameters that a command line fills. */
  parameters: Node[];
  /** The call of a function around this one that made it. */
  madeBy?(maker: Node): Place | undefined;
  /** Told what the author should know of a parameter, though it can be served. */
  warn(node: Node, what: string): void;
}

function namedBy({ properties }: Node): Named {
  if (!properties || properties.some(({ type }) => type === 'RestElement')) return undefined;
  return new Map(
    properties.map((each) => [keyOf(each)!, namedBy(valueOf(each).left ?? valueOf(each))]),
  );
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

/** A schema stands for the pattern, or else for the last parameter that is not a signal. */
function isReplaced(fn: Place<Fn>, node: Node, { schema, parameters }: Reading): boolean {
  if (!schema) return false;
  const isSignal = (each: Node): boolean =>
    without(originOf(fn, each, true)?.shape ?? ANY, 'undefined', 'null').kind === 'signal';
  const options =
    parameters.find((each) => (each.left ?? each).properties) ??
    parameters.findLast((each) => !isSignal(each));
  return options !== undefined && options.start <= node.start && node.end <= options.end;
}

/** A context that suits any function says nothing. TypeScript then makes a type of the pattern. */
function isSilent(type: Type | undefined, node: Node): boolean {
  if (type?.kind === 'list') return isSilent(type.item, node);
  if (type?.kind === 'union') return type.arms.length === 0;
  const { properties } = node.left ?? node;
  if (type?.kind === 'record' && properties) return type.item.kind === 'any';
  if (type?.kind !== 'object' || !properties) return type?.kind === 'any';
  return properties.every((each) => {
    const member = type.members.find(({ name }) => name === keyOf(each));
    if (!member) return !type.others || type.others.kind === 'any';
    return valueOf(each).right !== undefined || isSilent(member.type, valueOf(each));
  });
}

const hasAny = (type: Type): boolean => JSON.stringify(type).includes('"kind":"any"');

/** The type that a parameter has in the result of the call that made its function. */
function asMade(
  fn: Place<Fn>,
  node: Node,
  found: Found,
  call: Place,
  keys: string[],
): Annotation | undefined {
  const parameter = parametersOf(fn.node).indexOf(node);
  if (parameter < 0) return undefined;
  const answer = ask({ module: call.module, at: call.node, result: { keys, parameter } }, (shape) =>
    annotationFrom(shape, found.optional || !!node.right, namedBy(node.left ?? node)),
  );
  const type = typeof answer === 'string' ? undefined : answer.annotation.type;
  // A tuple stands for several parameters, which have no names here.
  const fits = type && (node.type !== 'RestElement' || type.kind === 'list');
  const item = type?.kind === 'list' ? type.item : type;
  return fits && item?.kind !== 'any'
    ? compact({ type, optional: found.optional || undefined })
    : undefined;
}

/** What takes the place of a type that says too little, because a type parameter in it is open. */
function ofOpenType(
  fn: Place<Fn>,
  node: Node,
  found: Found,
  type: Type,
  reading: Reading,
): Annotation | undefined {
  const open = found.annotation?.module === fn.module && openIn(found.annotation, fn.node);
  // A wrapper that hands all of its arguments on has a warning of its own.
  if (!open || handoffsToGiven(fn).some(({ whole }) => whole)) return undefined;
  if (!hasAny(type) && type.kind !== 'object') return undefined;
  const result = makerOf(fn);
  const call = result && reading.madeBy?.(result.maker);
  const made = call && asMade(fn, node, found, call, result.keys);
  if (made) return made;
  const around = open.ofFunction ? 'function' : 'class';
  const why = `its type depends on ${open.name}, a type parameter of the ${around} around it`;
  const fix = 'Give command() a `signature` that has the types written out';
  // Where text may be right, the program may well be in use.
  if (hasAny(type) && call && rulesOutText(call)) return { type: unread(`${why}. ${fix}`) };
  reading.warn(node, `${why}, and is read as if that could be anything. ${fix}`);
  return undefined;
}

const WITHOUT_SCHEMA =
  'its type is inferred from a schema, whose defaults and checks are not applied. Give that as `schema`';

/** The type of a parameter of `fn`, or of a property of its options pattern. */
export function annotationOf(fn: Place<Fn>, node: Node, reading: Reading): Annotation {
  const typed = reading.typed?.() === true;
  const found = originOf(fn, node, typed);
  if (!found) return {};
  const counts = typed && !isReplaced(fn, node, reading);
  const named = namedBy(node.left ?? node);
  const { annotation, gaps } = settled(
    found,
    () => counts,
    (shape, advice) => annotationFrom(shape, found.optional, named, advice),
  );
  const type = annotation.type!;
  const instead = counts && ofOpenType(fn, node, found, type, reading);
  if (instead) return instead;
  if (counts && found.annotation && isInferred(found.annotation))
    reading.warn(node, WITHOUT_SCHEMA);
  const untold = found.distant && (gaps || type.kind === 'unread');
  if (untold && counts) {
    const why = type.kind === 'unread' ? type.why : 'only TypeScript can tell its type';
    reading.warn(
      node,
      `it takes text, which may not be its type. Annotate it (${why.replace(/, or ship a build.*/, '')})`,
    );
  }
  const isUnwritten = found.distant || found.question?.written;
  if (!untold && !(isUnwritten && isSilent(type, node))) return annotation;
  return (node.left ?? node).optional ? { type: { kind: 'any' }, optional: true } : {};
}

/** What `...args: any[]` takes in the first overload, unless another takes any words. */
function overloadedSpread(fn: Place<Fn>, node: Node): Parameter[] | undefined {
  if (!isWide({ ...fn, node })) return undefined;
  const from = parametersOf(fn.node).indexOf(node);
  const [listed, ...others] = overloadsOf(fn).map((each) => parametersOf(each as Fn).slice(from));
  const isText = (each: Node): boolean => takesText({ ...fn, node: each });
  if (others.some((each) => each.length > 0 && each.every(isText))) return undefined;
  return listed?.map((each, index) => {
    const found = each.typeAnnotation
      ? writtenAt({ ...fn, node: each.typeAnnotation })
      : { shape: ANY };
    const { annotation } = settled(
      found,
      () => true,
      (shape, advice) => annotationFrom(shape, each.optional === true, undefined, advice),
    );
    const name = (each.argument ?? each).name ?? `${node.argument!.name}${index + 1}`;
    return compact({ name, rest: each.type === 'RestElement' || undefined, ...annotation });
  });
}

/** The parameters that `...args: [name: string, count?: number]` stands for. */
export function spreadOf(fn: Place<Fn>, node: Node, reading: Reading): Parameter[] | undefined {
  if (!reading.typed?.()) return undefined;
  const overloaded = overloadedSpread(fn, node);
  if (overloaded) return overloaded;
  const found = originOf(fn, node, true);
  if (!found || (found.shape.kind === 'list' && !expand(found.shape).gaps)) return undefined;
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
