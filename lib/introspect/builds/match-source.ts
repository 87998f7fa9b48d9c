// Matches a built function with its source when no source map position leads there.
import { functionName } from '../modules/function-context.js';
import {
  bodyWordsAppearIn,
  canHaveName,
  ownSignatureOf,
  sameParameters,
} from '../modules/match.js';
import type { FunctionInModule } from '../modules/module.js';

/** False only if both parameter lists are readable, and no build could turn one into the other. */
export function mayBeBuiltFrom(built: FunctionInModule, source: FunctionInModule): boolean {
  const [a, b] = [ownSignatureOf(built), ownSignatureOf(source)];
  return Boolean(a.problem ?? b.problem) || sameParameters(a.parameters, b.parameters, true);
}

/** The candidates whose parameters and words match. Those with the same name are preferred. */
export function matchingSources(
  built: FunctionInModule,
  candidates: FunctionInModule[],
): FunctionInModule[] {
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
