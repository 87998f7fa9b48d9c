import type { Signature, AnnotationNeeds } from '../../signature/signature.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { parametersOf, readSignature } from '../function/parameters.js';
import { resolveConstant } from '../modules/constants.js';
import type { ParameterRange } from '../modules/forwarding.js';
import { isTypeScript, type NodeInModule } from '../modules/module.js';
import { docCommentOf } from '../modules/function-context.js';
import { isPackageDeclaration } from '../modules/packages.js';
import { readAnnotation, splitRestParameter, type AnnotateOptions } from './annotate.js';

/** The warnings are for the program's author, and are never embedded in a build. */
export type SignatureWithWarnings = Signature & { warnings?: { name: string; what: string }[] };

/** `range` selects the parameters that a wrapper leaves for the command line to fill in. */
export type SignatureRequest = AnnotationNeeds &
  Pick<AnnotateOptions, 'findFactoryCall'> & { range?: ParameterRange };

/** Reads a function's signature from its file, with its doc comment, constants and annotations. */
export function readFullSignature(
  place: NodeInModule<FunctionNode>,
  request?: SignatureRequest,
  doc = docCommentOf(place),
): SignatureWithWarnings {
  const { module, node } = place;
  const hasTypes = isTypeScript(module.path);
  const { from = 0, count = Infinity } = request?.range ?? {};
  const parameters = parametersOf(node).slice(from, from + count);
  const reported: NonNullable<SignatureWithWarnings['warnings']> = [];
  const warn = (param: Node, what: string): void =>
    void reported.push({ name: (param.left ?? param.argument ?? param).name ?? '', what });
  const options = { ...request, parameters, warn };
  const signature = readSignature({
    syntax: module,
    fn: node,
    parameters,
    doc,
    constants: (reference) => resolveConstant(module, reference),
    annotate: hasTypes
      ? (param, written) => readAnnotation(place, param, options, written)
      : undefined,
    expandRest: (rest) =>
      hasTypes && options.typed?.() ? splitRestParameter(place, rest) : undefined,
    fromPackage: isPackageDeclaration(module.path),
  });
  // A `@type` tag overrides the annotation, so a warning about the annotation no longer applies.
  const warnings = reported.filter(({ name }) =>
    signature.parameters.some((each) => each.name === name && !each.tags?.type),
  );
  return warnings.length > 0 ? { ...signature, warnings } : signature;
}
