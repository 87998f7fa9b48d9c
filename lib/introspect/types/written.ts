import type { Signature, Wanted } from '../../signature.js';
import type { Fn } from '../function/ast.js';
import { readSignature } from '../function/parameters.js';
import { constantIn } from '../modules/constants.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { docOf } from '../modules/nodes.js';
import { isForeign } from '../modules/packages.js';
import { annotationOf, spreadOf } from './annotate.js';

/** A function's signature with all that its file adds: doc comment, constants and annotations. */
export function signatureAt(place: Place<Fn>, wanted?: Wanted, doc = docOf(place)): Signature {
  const { module, node } = place;
  const typed = isTypeScript(module.path);
  return readSignature({
    syntax: module,
    fn: node,
    doc,
    constants: (reference) => constantIn(module, reference),
    annotate: typed ? (param) => annotationOf(place, param, wanted) : undefined,
    spread: typed ? (param) => spreadOf(place, param, wanted) : undefined,
    foreign: isForeign(module.path),
  });
}
