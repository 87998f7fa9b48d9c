// Collects what fncli's tools need to know about a file and its imports before they run it.
import { dottedName } from '../function/syntax.js';
import { Files } from '../modules/files.js';
import { lineAt, type Module } from '../modules/module.js';
import { Modules } from '../modules/modules.js';
import { fncliCallsIn, type FncliCall } from './targets.js';
import { Evaluator } from './evaluator.js';
import { withDefaultName } from '../../system/package-name.js';

export interface FileSurvey {
  /** Whether fncli is called in the file itself or in one that it imports. */
  call?: 'here' | 'imported';
  /** The file checks `require.main` or `import.meta.main`. */
  hasMainGuard: boolean;
  /** The first file that could not be read, and why. */
  unreadableFile?: [path: string, why: string];
  /** Every tag that starts a line of a doc comment, including the ones that signatures ignore. */
  blockTags: { name: string; path: string; line: number }[];
}

/** The code that a bundler plugin adds to a call of fncli. It survives minification. */
const PLUGIN_MARKER = /fncli\.handed["'`]\)\]\s*=\s*\[/;

function blockTagsIn({ comments, text, path }: Module): FileSurvey['blockTags'] {
  return comments.flatMap(({ start, end }) => {
    if (!text.startsWith('/**', start)) return [];
    const firstLine = lineAt(text, start);
    return text
      .slice(start, end)
      .split('\n')
      .flatMap((line, index) => {
        const name = /^[\s/*]*@([a-z-]+)(?=\s|$)/i.exec(line)?.[1];
        return name ? { name, path, line: firstLine + index } : [];
      });
  });
}

export function surveyFile(file: string): FileSurvey {
  const files = new Files();
  const reachable = [...new Modules(files).reachable([file])];
  const evaluator = new Evaluator(() => reachable);
  const runsProgram = ({ node }: FncliCall): boolean =>
    !/(?:^|\.)(?:parse|introspect|invoke)$/.test(dottedName(node.callee));
  // Evaluating the calls of a large minified package can take minutes.
  const candidates = reachable.some(({ text }) => withDefaultName(text).includes('fncli'))
    ? reachable
    : [];
  const caller = candidates.find(
    (each) => PLUGIN_MARKER.test(each.text) || fncliCallsIn(evaluator, each).some(runsProgram),
  );
  const [failure] = files.failures;
  return {
    call: caller && (caller.path === file ? 'here' : 'imported'),
    hasMainGuard: /\b(?:require|import\.meta)\.main\b/.test(files.text(file) ?? ''),
    unreadableFile: failure,
    blockTags: reachable.flatMap(blockTagsIn),
  };
}
