// What the tools need to know of a file, and of those that it imports, without running them.
import { dottedName } from '../function/syntax.js';
import { Files } from '../modules/files.js';
import type { Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { rootsIn } from './targets.js';
import { Evaluator } from './values.js';

export interface Survey {
  /** Where a call of fncli is written, if anywhere. */
  call?: 'here' | 'imported';
  /** The file asks whether it is the main module. */
  guarded: boolean;
  /** The first file that could not be read, and why. */
  failure?: [path: string, why: string];
  /** The tags that start a line of a doc comment. A signature keeps only those that it knows. */
  blockTags: { name: string; path: string; line: number }[];
}

/** A plugin's mark on a call of fncli, which shows through any minifier. */
const BOUND_CALL = /fncli\.handed["'`]\)\]\s*=\s*\[/;

function blockTagsIn({ comments, text, path }: Module): Survey['blockTags'] {
  return comments.flatMap(({ start, end }) => {
    if (!text.startsWith('/**', start)) return [];
    const first = text.slice(0, start).split('\n').length;
    return text
      .slice(start, end)
      .split('\n')
      .flatMap((line, index) => {
        const name = /^[\s/*]*@([a-z-]+)(?=\s|$)/i.exec(line)?.[1];
        return name ? { name, path, line: first + index } : [];
      });
  });
}

export function survey(file: string): Survey {
  const files = new Files();
  const reachable = [...new Modules(files).reachable([file])];
  const evaluator = new Evaluator(() => reachable);
  const caller = reachable.find(
    (module) =>
      BOUND_CALL.test(module.text) ||
      rootsIn(evaluator, module).some(
        ({ node }) => !/(?:^|\.)(?:parse|introspect|invoke)$/.test(dottedName(node.callee)),
      ),
  );
  const [failure] = files.failures;
  return {
    call: caller && (caller.path === file ? 'here' : 'imported'),
    guarded: /\b(?:require|import\.meta)\.main\b/.test(files.text(file) ?? ''),
    failure,
    blockTags: reachable.flatMap(blockTagsIn),
  };
}
