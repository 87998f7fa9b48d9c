// Finds the source of a built function where no mapping leads to it.
import type { Fn } from '../function/ast.js';
import { hasName, hasWords, outlineOf, sameShape } from '../modules/match.js';
import type { Module, Place } from '../modules/module.js';
import { nameOf } from '../modules/nodes.js';

export const functionsIn = (module: Module): Place<Fn>[] =>
  module.functions.map((node) => ({ module, node }));

/** False only where both parameter lists can be read, and no build makes the one of the other. */
export function mayBeBuiltFrom(built: Place<Fn>, written: Place<Fn>): boolean {
  const [a, b] = [outlineOf(built), outlineOf(written)];
  return Boolean(a.problem ?? b.problem) || sameShape(a.parameters, b.parameters, true);
}

/** Those with the parameters and words of a built function, and if any has it, with its name. */
export function alike(built: Place<Fn>, places: Place<Fn>[]): Place<Fn>[] {
  const text = built.module.text.slice(built.node.start, built.node.end);
  const similar = places.filter(
    (place) => !outlineOf(place).problem && mayBeBuiltFrom(built, place) && hasWords(place, text),
  );
  const named = similar.filter((place) => hasName(place, nameOf(built)));
  return named.length > 0 && nameOf(built).length > 2 ? named : similar;
}
