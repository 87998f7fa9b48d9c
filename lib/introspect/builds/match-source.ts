// Matches a built function with its source when no source map position leads there.
import type { FunctionNode } from '../function/ast.js';
import {
  canHaveName,
  bodyWordsAppearIn,
  ownSignatureOf,
  sameParameters,
} from '../modules/match.js';
import type { NodeInModule } from '../modules/module.js';
import { functionName } from '../modules/function-context.js';

/** False only if both parameter lists are readable, and no build could turn one into the other. */
export function mayBeBuiltFrom(
  built: NodeInModule<FunctionNode>,
  source: NodeInModule<FunctionNode>,
): boolean {
  const [a, b] = [ownSignatureOf(built), ownSignatureOf(source)];
  return Boolean(a.problem ?? b.problem) || sameParameters(a.parameters, b.parameters, true);
}

/** The candidates whose parameters and words match. Those with the same name are preferred. */
export function matchingSources(
  built: NodeInModule<FunctionNode>,
  candidates: NodeInModule<FunctionNode>[],
): NodeInModule<FunctionNode>[] {
  const text = built.module.text.slice(built.node.start, built.node.end);
  const similar = candidates.filter(
    (place) =>
      !ownSignatureOf(place).problem &&
      mayBeBuiltFrom(built, place) &&
      bodyWordsAppearIn(place, text),
  );
  const named = similar.filter((place) => canHaveName(place, functionName(built)));
  return named.length > 0 && functionName(built).length > 2 ? named : similar;
}
