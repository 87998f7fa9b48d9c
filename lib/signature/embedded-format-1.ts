// Format 1 stored what a command line made of a type, where later ones store the type itself.
import type { Default, Parameter, Signature, Type } from './signature.js';

interface Declared extends Pick<Default, 'type' | 'holds'> {
  choices?: { text: string; value: string | number | boolean }[];
  optional?: true;
  members?: Stored[];
  /** Why the type could not be served. */
  unserved?: string;
  /** With `unserved`: no string is of this type. */
  notText?: true;
}

type Stored = Parameter & { annotation?: Declared; jsdoc?: Declared };

function valueType({ type, choices, unserved, notText, members }: Declared): Type {
  if (unserved) {
    const what = unserved.replace(' cannot be read from a command line', '');
    return notText || members ? { kind: 'opaque', what } : { kind: 'unread', why: unserved };
  }
  if (!choices) return { kind: type ?? 'any' };
  return { kind: 'union', arms: choices.map((choice) => ({ kind: 'literal', ...choice })) };
}

function typeOf(declared: Declared): Type {
  const { holds, members, unserved } = declared;
  const item = valueType(declared);
  if (!members || unserved) return holds ? { kind: holds, item } : item;
  return { kind: 'object', members: members.map(upgradeParameter), others: holds && item };
}

function upgradeParameter({ annotation, jsdoc, ...parameter }: Stored): Parameter {
  if (annotation) parameter.type = typeOf(annotation);
  if (annotation?.optional) parameter.optional = true;
  if (jsdoc) parameter.docType = typeOf(jsdoc);
  if (jsdoc?.optional)
    parameter.docType = { kind: 'union', arms: [typeOf(jsdoc), { kind: 'undefined' }] };
  parameter.options &&= parameter.options.map(upgradeParameter);
  return parameter;
}

export const upgrade = (signature: Signature): Signature => ({
  ...signature,
  parameters: signature.parameters.map(upgradeParameter),
});
