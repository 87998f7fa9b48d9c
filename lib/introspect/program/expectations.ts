// What an embedded signature records about its function, so that a run does not use it for another.
import { runtimeTraits } from '../../signature/embedded.js';
import type { Expectation, Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import { hash } from '../../text/hash.js';
import type { FoundFunction } from '../locate/targets.js';
import { functionTextStart } from '../modules/function-context.js';
import { bodyWords, ownSignatureOf } from '../modules/match.js';

/** Returns undefined when the build itself determines which function will run. */
export function expectationOf(
  found: FoundFunction,
  isExternal: boolean,
  mayBeReplaced = false,
): Expectation | undefined {
  const { module, node } = found;
  const { length, names } = runtimeTraits(ownSignatureOf(found));
  // A wrapper from a package has the signature of the program's own function.
  if (!isExternal || isTypeScript(module.path) || found.wrapped?.().functions.length)
    return mayBeReplaced ? { length, words: [...names, ...bodyWords(node)] } : undefined;
  const text = module.text.slice(functionTextStart(found), node.end).replace(/^static\s+/, '');
  return {
    length,
    words: names,
    hash: hash(text),
    head: module.text.slice(node.start, node.body.start),
  };
}

/** A run looks for option names in the function's text, so `{ a }` also matches `{ a, b }`. */
export function areDistinguishable(signatures: Signature[]): boolean {
  const traits = signatures.map(runtimeTraits);
  const matches = (a: (typeof traits)[0], b: (typeof traits)[0]): boolean =>
    a !== b && a.length === b.length && a.names.every((name) => b.names.join().includes(name));
  return !traits.some((a) => traits.some((b) => matches(a, b)));
}
