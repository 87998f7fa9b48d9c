import type { Type } from '../../signature/signature.js';
import { literal } from '../function/combine.js';
import { beyond, MOST_ARMS } from './objects.js';
import { armsOf, either } from './shape.js';
import type { Shape } from './shape.js';

type Template = Extract<Type, { kind: 'template' }>;

const fixed = (text: string): Template => ({ kind: 'template', texts: [text], holes: [] });

/** What an arm can be inside a template. */
function piecesOf(arm: Shape): Template[] | undefined {
  if (arm.kind === 'template') return [arm];
  if (arm.kind === 'literal') return [fixed(String(arm.value))];
  if (arm.kind === 'boolean') return [fixed('true'), fixed('false')];
  if (arm.kind === 'null' || arm.kind === 'undefined') return [fixed(arm.kind)];
  const isHole = arm.kind === 'string' || arm.kind === 'number' || arm.kind === 'bigint';
  return isHole
    ? [{ kind: 'template', texts: ['', ''], holes: [arm.kind as 'string'] }]
    : undefined;
}

const joined = (a: Template, b: Template): Template => ({
  kind: 'template',
  texts: [...a.texts.slice(0, -1), a.texts.at(-1)! + b.texts[0]!, ...b.texts.slice(1)],
  holes: [...a.holes, ...b.holes],
});

function simplest(template: Template): Shape {
  const { texts, holes } = template;
  if (holes.length === 0) return literal(texts[0]!);
  const isAnyText = !texts.join('') && holes.every((hole) => hole === 'string');
  return isAnyText ? { kind: 'string' } : template;
}

/** A template literal type, with the unions in it multiplied out. */
export function templateOf([first = '', ...texts]: string[], holes: Shape[]): Shape {
  let templates = [fixed(first)];
  for (const [index, hole] of holes.entries()) {
    const pieces = armsOf(hole).flatMap(piecesOf);
    if (!pieces.every((piece) => !!piece) || templates.length * pieces.length > MOST_ARMS)
      return beyond('a template', hole);
    const after = fixed(texts[index]!);
    templates = templates.flatMap((head) =>
      pieces.map((each) => joined(joined(head, each), after)),
    );
  }
  return either(templates.map(simplest));
}
