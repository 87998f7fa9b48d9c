// Template literal types, such as `${number}px`.
import type { Type } from '../../../signature/signature.js';
import { literal } from '../../function/build-types.js';
import { MAX_UNION_SIZE, tooComplex } from './operators.js';
import { splitUnion, unionShape, type TypeShape } from './shape.js';

type Template = Extract<Type, { kind: 'template' }>;

const constant = (text: string): Template => ({ kind: 'template', texts: [text], holes: [] });

/** Returns what a type can print as inside `${…}`, or undefined if that is not known. */
function substitutionsFor(shape: TypeShape): Template[] | undefined {
  const { kind } = shape;
  if (kind === 'template') return [shape];
  if (kind === 'literal') return [constant(String(shape.value))];
  if (kind === 'boolean') return [constant('true'), constant('false')];
  if (kind === 'null' || kind === 'undefined') return [constant(kind)];
  if (kind !== 'string' && kind !== 'number' && kind !== 'bigint') return undefined;
  return [{ kind: 'template', texts: ['', ''], holes: [kind] }];
}

const concat = (a: Template, b: Template): Template => ({
  kind: 'template',
  texts: [...a.texts.slice(0, -1), a.texts.at(-1)! + b.texts[0]!, ...b.texts.slice(1)],
  holes: [...a.holes, ...b.holes],
});

function simplify(template: Template): TypeShape {
  const { texts, holes } = template;
  if (holes.length === 0) return literal(texts[0]!);
  const matchesAnyString = !texts.join('') && holes.every((hole) => hole === 'string');
  return matchesAnyString ? { kind: 'string' } : template;
}

/** Unions are distributed, so `${'a' | 'b'}!` becomes `'a!' | 'b!'`. */
export function templateShape([first = '', ...texts]: string[], holes: TypeShape[]): TypeShape {
  let heads = [constant(first)];
  for (const [index, hole] of holes.entries()) {
    const choices = splitUnion(hole).flatMap(substitutionsFor);
    if (!choices.every((choice) => !!choice) || heads.length * choices.length > MAX_UNION_SIZE)
      return tooComplex('a template', hole);
    const tail = constant(texts[index]!);
    heads = heads.flatMap((head) => choices.map((choice) => concat(concat(head, choice), tail)));
  }
  return unionShape(heads.map(simplify));
}
