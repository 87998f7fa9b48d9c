// Asks TypeScript for the signatures of an export whose declaration the syntax reader cannot follow.
import type { Address, Signature } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import { commentText, fromMarkdown } from '../function/comment-text.js';
import { applyParamTag, readDoc } from '../function/doc-comment.js';
import { parseText } from '../function/syntax.js';
import { docCommentBefore } from '../modules/function-context.js';
import type { Module } from '../modules/module.js';
import { elementsToParameters } from './annotate.js';
import { withChecker } from './checker/index.js';

/** Returns a signature for each overload or, if TypeScript cannot be used, what to do about that. */
export function checkedSignatures(module: Module, address: Address): Signature[] | string {
  return withChecker(module, (project) =>
    project.overloadsAt(module, address).map(({ elements, leading }) => {
      const parameters = elementsToParameters(elements, 'arg').value;
      const comment = docCommentBefore(parseText(leading), leading.length);
      const doc = comment && readDoc(fromMarkdown(commentText([comment])), true);
      for (const tag of doc?.parameters ?? []) applyParamTag(parameters, tag);
      return omitUndefined({ parameters, tags: doc?.tags });
    }),
  );
}
