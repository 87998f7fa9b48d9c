import type { Signature, Wanted } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import { parametersOf, readSignature } from '../function/parameters.js';
import { constantIn } from '../modules/constants.js';
import type { Range } from '../modules/handoffs.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { docOf } from '../modules/nodes.js';
import { isForeign } from '../modules/packages.js';
import { readAnnotation, splitRestParameter } from './annotate.js';
import type { AnnotateOptions } from './annotate.js';

/** The warnings are for the program's author, and are never embedded in a build. */
export type Advised = Signature & { warnings?: { name: string; what: string }[] };

/** `range` selects the parameters that a wrapper leaves for the command line to fill in. */
export type Asked = Wanted & Pick<AnnotateOptions, 'madeBy'> & { range?: Range };

/** Reads a function's signature from its file, with its doc comment, constants and annotations. */
export function signatureAt(place: Place<Fn>, request?: Asked, doc = docOf(place)): Advised {
  const { module, node } = place;
  const hasTypes = isTypeScript(module.path);
  const { from = 0, count = Infinity } = request?.range ?? {};
  const parameters = parametersOf(node).slice(from, from + count);
  const reported: NonNullable<Advised['warnings']> = [];
  const warn = (param: Node, what: string): void =>
    void reported.push({ name: (param.left ?? param.argument ?? param).name ?? '', what });
  const options = { ...request, parameters, warn };
  const signature = readSignature({
    syntax: module,
    fn: node,
    parameters,
    doc,
    constants: (reference) => constantIn(module, reference),
    annotate: hasTypes ? (param) => readAnnotation(place, param, options) : undefined,
    spread: (rest) => (hasTypes && options.typed?.() ? splitRestParameter(place, rest) : undefined),
    foreign: isForeign(module.path),
  });
  // A `@type` tag overrides the annotation, so a warning about the annotation no longer applies.
  const warnings = reported.filter(({ name }) =>
    signature.parameters.some((each) => each.name === name && !each.tags?.type),
  );
  return warnings.length > 0 ? { ...signature, warnings } : signature;
}
