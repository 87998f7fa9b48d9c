import type { Comment } from 'acorn';
import type { AnnotationNeeds, Parameter, Signature } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import type { Node } from '../function/ast.js';
import { commentText } from '../function/comment-text.js';
import { addDocTo, splitTypedTag } from '../function/doc-comment.js';
import { orUndefined } from '../function/jsdoc-type.js';
import { parametersOf, readSignature } from '../function/parameters.js';
import { valueOf } from '../function/syntax.js';
import { resolveConstant } from '../modules/constants.js';
import type { ParameterRange } from '../modules/forwarding.js';
import { docCommentOf, namingParent } from '../modules/function-context.js';
import type { FunctionInModule, NodeInModule } from '../modules/module.js';
import { isPackageDeclaration } from '../modules/packages.js';
import { type AnnotateOptions, readAnnotation, splitRestParameter } from './annotate.js';
import { askChecker } from './checker/index.js';
import { jsdocParameters, resolveJsdocType, toDocType } from './jsdoc-names.js';
import { expandShape } from './shapes/expand.js';
import { withoutDefault } from './type-syntax.js';

type Warning = { name: string; what: string };

/** The warnings are for the program's author, and are never embedded in a build. */
export type SignatureWithWarnings = Signature & { warnings?: Warning[] };

/** `range` selects the parameters that a wrapper leaves for the command line to fill in. */
export type SignatureRequest = AnnotationNeeds &
  Pick<AnnotateOptions, 'findFactoryCall'> & { range?: ParameterRange };

const UNREAD_FUNCTION_TYPE =
  "the function's `@type` could not be read. Give each parameter a `@param` with its type";

/** Adds the types that a `@type` on the whole function declares. Returns false if it is unread. */
function applyFunctionType(
  { parameters }: Signature,
  fn: FunctionInModule,
  doc: Comment | undefined,
): boolean {
  const tag = doc && /@type\s*(\{[^]*)/.exec(commentText([doc]))?.[1];
  if (!tag) return true;
  // In `wrap(fn)`, the type is that of the call's result.
  if (namingParent(fn)?.type === 'CallExpression') return false;
  const declared = jsdocParameters(fn.module, splitTypedTag(tag).type ?? '');
  const isAligned =
    declared && parameters.every(({ rest }, index) => rest === declared[index]?.rest);
  if (isAligned)
    parameters.forEach((each, index) => addDocTo(each, declared[index] ?? { name: '' }));
  return !!isAligned;
}

/** Under fncli/typed, asks TypeScript for an unread JSDoc type. Warns about each ignored one. */
function checkJsdoc(
  parameter: Parameter,
  { module, node }: NodeInModule,
  request?: SignatureRequest,
): Warning[] {
  const { name, options = [], docType, tags } = parameter;
  const target = node.argument ?? withoutDefault(node);
  const inner = options.flatMap((option, index) =>
    checkJsdoc(option, { module, node: valueOf(target.properties![index]!) }, request),
  );
  const members = docType?.kind === 'union' ? docType.arms : [docType];
  const opaque = members.find((each) => each?.kind === 'opaque');
  const isIgnored =
    opaque && members.every((each) => /^(?:opaque|null|undefined)$/.test(each!.kind));
  if (isIgnored && !tags?.type && !parameter.default?.callable)
    return [
      {
        name,
        what: `its JSDoc type is ignored, because ${opaque.what} cannot be read from a command line`,
      },
    ];
  const why = /"why":("(?:\\.|[^"\\])*")/.exec(JSON.stringify(docType ?? null))?.[1];
  if (!why || tags?.type) return inner;
  const answer =
    request?.typed() && askChecker({ module, target, inferredFrom: target }, expandShape);
  if (typeof answer === 'object' && !/^(?:any|unread)$/.test(answer.type.kind)) {
    const isOptional = members.some((each) => each?.kind === 'undefined');
    parameter.docType = isOptional ? orUndefined(toDocType(answer.type)) : toDocType(answer.type);
    return inner;
  }
  const what = `its JSDoc type could not be read, and is ignored: ${JSON.parse(why)}`;
  return [...inner, { name, what }];
}

/** Reads a function's signature from its file, with its doc comment, constants and annotations. */
export function readFullSignature(
  place: FunctionInModule,
  request?: SignatureRequest,
  doc = docCommentOf(place),
): SignatureWithWarnings {
  const { module, node } = place;
  const hasTypes = isTypeScript(module.path);
  const { from = 0, count = Infinity } = request?.range ?? {};
  const parameters = parametersOf(node).slice(from, from + count);
  const reported: Warning[] = [];
  const warn = (param: Node, what: string): void =>
    void reported.push({ name: (param.left ?? param.argument ?? param).name ?? '', what });
  const options = { ...request, parameters, warn };
  const signature = readSignature({
    syntax: module,
    fn: node,
    parameters,
    doc,
    constants: (reference) => resolveConstant(module, reference),
    resolveJsdoc: hasTypes ? undefined : (text) => resolveJsdocType(module, text),
    annotate: hasTypes
      ? (param, written) => readAnnotation(place, param, options, written)
      : undefined,
    expandRest: (rest) =>
      hasTypes && options.typed?.() ? splitRestParameter(place, rest) : undefined,
    fromPackage: isPackageDeclaration(module.path),
  });
  if (!hasTypes) {
    if (parameters[0] && !applyFunctionType(signature, place, doc))
      warn(parameters[0], UNREAD_FUNCTION_TYPE);
    for (const [index, parameter] of signature.parameters.entries())
      reported.push(...checkJsdoc(parameter, { module, node: parameters[index]! }, request));
  }
  // A `@type` tag overrides the annotation, so a warning about the annotation no longer applies.
  const warnings = reported.filter(
    ({ name }) => !signature.parameters.find((each) => each.name === name)?.tags?.type,
  );
  return warnings.length > 0 ? { ...signature, warnings } : signature;
}
