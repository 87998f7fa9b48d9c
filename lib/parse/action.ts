import { isFlag, sourceOf } from '../model/param.js';
import type { Steps } from '../steps.js';
import { convert } from './convert.js';
import type { Plan } from './interpret.js';
import type { Line } from './scan.js';

/** The first option on a line that does something in place of the command. */
export function* actionIn({ command, given }: Line): Steps<Plan | undefined> {
  for (const [typed, words] of given) {
    const param = command.scope.declared.findLast(
      (each) => each.details.action && sourceOf(each) === typed,
    );
    if (!param) continue;
    const value = yield* convert(param, words);
    if (value !== false || !isFlag(param)) return { kind: 'action', param, value };
  }
  return undefined;
}
