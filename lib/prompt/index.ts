import type { Prompt } from '../run/extras.js';
import { builtin } from '../system/builtin.js';
import { permitted } from '../system/permissions.js';
import type { Extra } from '../types.js';

const isAttended = (): boolean =>
  // Drawing reads many variables, and Deno would stop to ask for each.
  permitted({ name: 'env', variable: '*' }) &&
  !process.env.CI &&
  [0, 2].every((descriptor) => builtin('node:tty').isatty(descriptor));

const extra: Prompt = {
  extra: 'prompt',
  load: () => import('./ask.js'),
  asker({ root, host, fill }, { asked }) {
    if (host.borrowed || fill || asked.has('no-input') || asked.has('json') || !isAttended())
      return undefined;
    return async (param, wrong) => (await extra.load()).ask(root.program.config, param, wrong);
  },
};

/** Asks for required values that no source gave: `fncli(target, { prompt })`. */
export const prompt: Extra<'prompt'> = extra;
