// Which of the calls in a file are under way, going by the lines on the call stack.
import { pathOf } from '../../system/origin.js';
import type { Origin } from '../../system/origin.js';
import type { Call } from '../function/ast.js';
import { isFunction } from '../function/syntax.js';
import type { Module, Place } from '../modules/module.js';
import { lineStarts } from '../modules/nodes.js';

/** The spans of the lines of a file that the stack names, innermost first. */
export function linesOnStack({ trace }: Origin, module: Module): [number, number][] {
  const lines = String(trace?.stack)
    .split(/\n +at (?:async )?/)
    .flatMap((frame) => {
      const [, place = '', line] = /^(.*):(\d+):\d+\)?$/s.exec(frame) ?? [];
      // A function's name comes before a parenthesis, and a folder's name may hold one too.
      const names = place.split(' (').map((_, index, parts) => parts.slice(index).join(' ('));
      return names.some((name) => pathOf(name) === module.path) ? Number(line) : [];
    });
  const starts = lineStarts(module);
  return lines.map((line) => [starts[line - 1] ?? Infinity, starts[line] ?? Infinity]);
}

export const isOnLine = (call: Call, [start, end]: [number, number]): boolean =>
  call.start < end && call.callee.end >= start;

/** Whether a function is written among the arguments of a call that is under way. */
export function isBeingPassed(origin: Origin, { module, node }: Place): boolean {
  const lines = linesOnStack(origin, module);
  let outer = module.parents.get(node);
  for (; outer && !isFunction(outer); outer = module.parents.get(outer)) {
    const call = outer.type === 'CallExpression' && outer.callee.end <= node.start && outer;
    if (call && lines.some((line) => isOnLine(call, line))) return true;
  }
  return false;
}
