import type { Signature, Wanted } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import { parametersOf, readSignature } from '../function/parameters.js';
import { constantIn } from '../modules/constants.js';
import type { Range } from '../modules/handoffs.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { docOf } from '../modules/nodes.js';
import { isForeign } from '../modules/packages.js';
import { annotationOf, spreadOf } from './annotate.js';
import type { Reading } from './annotate.js';

/** A signature with what its author should hear of it. That is never embedded. */
export type Advised = Signature & { warnings?: { name: string; what: string }[] };

/** `range` holds the parameters that a wrapper leaves to the command line. */
export type Asked = Wanted & Pick<Reading, 'madeBy'> & { range?: Range };

/** A function's signature with all that its file adds: doc comment, constants and annotations. */
export function signatureAt(place: Place<Fn>, asked?: Asked, doc = docOf(place)): Advised {
  const { module, node } = place;
  const typed = isTypeScript(module.path);
  const { from = 0, count = Infinity } = asked?.range ?? {};
  const parameters = parametersOf(node).slice(from, from + count);
  const noted: NonNullable<Advised['warnings']> = [];
  const warn = (param: Node, what: string): void =>
    void noted.push({ name: (param.left ?? param.argument ?? param).name ?? '', what });
  const reading = { ...asked, parameters, warn };
  const signature = readSignature({
    syntax: module,
    fn: node,
    parameters,
    doc,
    constants: (reference) => constantIn(module, reference),
    annotate: typed ? (param) => annotationOf(place, param, reading) : undefined,
    spread: typed ? (param) => spreadOf(place, param, reading) : undefined,
    foreign: isForeign(module.path),
  });
  // A `@type` settles the matter.
  const warnings = noted.filter(({ name }) =>
    signature.parameters.some((each) => each.name === name && !each.tags?.type),
  );
  return warnings.length > 0 ? { ...signature, warnings } : signature;
}
