// Matches a built function with its source when no source map position leads there.
import type { Fn } from '../function/ast.js';
import { hasName, hasWords, outlineOf, sameShape } from '../modules/match.js';
import type { Module, Place } from '../modules/module.js';
import { nameOf } from '../modules/nodes.js';

export const functionsIn = (module: Module): Place<Fn>[] =>
  module.functions.map((node) => ({ module, node }));

/** False only if both parameter lists are readable, and no build could turn one into the other. */
export function mayBeBuiltFrom(built: Place<Fn>, source: Place<Fn>): boolean {
  const [a, b] = [outlineOf(built), outlineOf(source)];
  return Boolean(a.problem ?? b.problem) || sameShape(a.parameters, b.parameters, true);
}

/** The candidates whose parameters and words match. Those with the same name are preferred. */
export function alike(built: Place<Fn>, candidates: Place<Fn>[]): Place<Fn>[] {
  const text = built.module.text.slice(built.node.start, built.node.end);
  const similar = candidates.filter(
    (place) => !outlineOf(place).problem && mayBeBuiltFrom(built, place) && hasWords(place, text),
  );
  const named = similar.filter((place) => hasName(place, nameOf(built)));
  return named.length > 0 && nameOf(built).length > 2 ? named : similar;
}
