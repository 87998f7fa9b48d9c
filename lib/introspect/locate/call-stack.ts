// Uses the line numbers on the call stack to find which of a file's calls are in progress.
import { framePath, type Origin } from '../../system/origin.js';
import type { CallNode } from '../function/ast.js';
import { isFunction } from '../function/syntax.js';
import type { Module, NodeInModule } from '../modules/module.js';
import { lineStarts } from '../modules/function-context.js';

/** Returns the start and end offsets of each line of a file that is on the stack, innermost first. */
export function linesOnStack({ trace }: Origin, module: Module): [number, number][] {
  const lines = String(trace?.stack)
    .split(/\n +at (?:async )?/)
    .flatMap((frame) => {
      const [, location = '', line] = /^(.*):(\d+):\d+\)?$/s.exec(frame) ?? [];
      // In `name (path:1:2)`, the path may contain " (" too, so every way to split it is tried.
      const paths = location.split(' (').map((_, index, parts) => parts.slice(index).join(' ('));
      return paths.some((path) => framePath(path) === module.path) ? Number(line) : [];
    });
  const starts = lineStarts(module);
  return lines.map((line) => [starts[line - 1] ?? Infinity, starts[line] ?? Infinity]);
}

export const isOnLine = (call: CallNode, [start, end]: [number, number]): boolean =>
  call.start < end && call.callee.end >= start;

/** Whether a function appears in the arguments of a call that is in progress. */
export function isArgumentOfActiveCall(origin: Origin, { module, node }: NodeInModule): boolean {
  const lines = linesOnStack(origin, module);
  let outer = module.parents.get(node);
  for (; outer && !isFunction(outer); outer = module.parents.get(outer)) {
    const call = outer.type === 'CallExpression' && outer.callee.end <= node.start && outer;
    if (call && lines.some((line) => isOnLine(call, line))) return true;
  }
  return false;
}
