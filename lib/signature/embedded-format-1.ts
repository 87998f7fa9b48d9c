// Converts signatures that fncli 1.0 embedded. Format 1 stored how a value is parsed, not its type.
import type { Default, Parameter, Signature, Type } from './signature.js';

interface Format1Type extends Pick<Default, 'type' | 'holds'> {
  choices?: { text: string; value: string | number | boolean }[];
  optional?: true;
  members?: Format1Parameter[];
  /** Why the type is not supported. */
  unserved?: string;
  /** Set with `unserved` when the type is known not to accept a string. */
  notText?: true;
}

type Format1Parameter = Parameter & { annotation?: Format1Type; jsdoc?: Format1Type };

function upgradeItemType({ type, choices, unserved, notText, members }: Format1Type): Type {
  if (unserved) {
    const what = unserved.replace(' cannot be read from a command line', '');
    return notText || members ? { kind: 'opaque', what } : { kind: 'unread', why: unserved };
  }
  if (!choices) return { kind: type ?? 'any' };
  return { kind: 'union', arms: choices.map((choice) => ({ kind: 'literal', ...choice })) };
}

function upgradeType(stored: Format1Type): Type {
  const { holds, members, unserved } = stored;
  const item = upgradeItemType(stored);
  if (!members || unserved) return holds ? { kind: holds, item } : item;
  return { kind: 'object', members: members.map(upgradeParameter), others: holds && item };
}

function upgradeParameter({ annotation, jsdoc, ...parameter }: Format1Parameter): Parameter {
  if (annotation) parameter.type = upgradeType(annotation);
  if (annotation?.optional) parameter.optional = true;
  if (jsdoc) parameter.docType = upgradeType(jsdoc);
  if (jsdoc?.optional)
    parameter.docType = { kind: 'union', arms: [upgradeType(jsdoc), { kind: 'undefined' }] };
  parameter.options &&= parameter.options.map(upgradeParameter);
  return parameter;
}

export const upgradeSignature = (signature: Signature): Signature => ({
  ...signature,
  parameters: signature.parameters.map(upgradeParameter),
});
