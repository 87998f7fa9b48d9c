import { readSignature } from '../parameters.js';
import type { Signature } from '../signature.js';
import { annotationOf } from '../types/annotate.js';
import { constantIn } from './constants.js';
import { isTypeScript } from './module.js';
import type { Place } from './module.js';
import { docOf } from './nodes.js';

/** A function's signature with all that its file adds: doc comment, constants and annotations. */
export function signatureAt(place: Place): Signature {
  const { module, node } = place;
  return readSignature({
    syntax: module,
    fn: node,
    doc: docOf(place),
    constants: (reference) => constantIn(module, reference),
    annotate: isTypeScript(module.path) ? (param) => annotationOf(place, param) : undefined,
  });
}
