// Which of the calls in a file are under way, going by the lines on the call stack.
import { pathOf } from '../../system/origin.js';
import type { Origin } from '../../system/origin.js';
import { isFunction } from '../function/syntax.js';
import type { Loose } from '../function/syntax.js';
import type { Module, Place } from '../modules/module.js';

/** The spans of the lines of a file that the stack names, innermost first. */
export function linesOnStack({ trace }: Origin, { path, text }: Module): [number, number][] {
  const frames = String(trace?.stack).matchAll(/(?:\(|at (?:async )?)([^\n()]+):(\d+):\d+\)?$/gm);
  return [...frames]
    .filter(([, name]) => pathOf(name) === path)
    .map(([, , line]) => {
      let start = 0;
      for (let passed = 1; passed < Number(line) && start >= 0; passed++)
        start = text.indexOf('\n', start) + 1 || -1;
      return start < 0 ? [-1, -1] : [start, text.indexOf('\n', start) + 1 || text.length];
    });
}

export const isOnLine = (call: Loose, [start, end]: [number, number]): boolean =>
  call.start < end && call.callee.end >= start;

/** Whether a function is written among the arguments of a call that is under way. */
export function isBeingPassed(origin: Origin, { module, node }: Place): boolean {
  const lines = linesOnStack(origin, module);
  let outer = module.parents.get(node);
  for (; outer && !isFunction(outer); outer = module.parents.get(outer)) {
    const call: Loose = outer;
    const passed = call.type === 'CallExpression' && call.callee.end <= node.start;
    if (passed && lines.some((line) => isOnLine(call, line))) return true;
  }
  return false;
}
