import type { Signature } from '../../signature.js';
import type { Fn } from '../function/ast.js';
import { readSignature } from '../function/parameters.js';
import { constantIn } from '../modules/constants.js';
import { isTypeScript } from '../modules/module.js';
import type { Place } from '../modules/module.js';
import { docOf } from '../modules/nodes.js';
import { annotationOf } from './annotate.js';

/** A function's signature with all that its file adds: doc comment, constants and annotations. */
export function signatureAt(place: Place<Fn>): Signature {
  const { module, node } = place;
  return readSignature({
    syntax: module,
    fn: node,
    doc: docOf(place),
    constants: (reference) => constantIn(module, reference),
    annotate: isTypeScript(module.path) ? (param) => annotationOf(place, param) : undefined,
  });
}
