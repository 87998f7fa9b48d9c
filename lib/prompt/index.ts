import type { Prompt } from '../run/extras.js';
import { builtin } from '../system/builtin.js';
import { permitted } from '../system/permissions.js';
import type { Extra } from '../types.js';

const isInteractive = (): boolean =>
  // Drawing a prompt reads many environment variables, and Deno would ask permission for each.
  permitted({ name: 'env', variable: '*' }) &&
  !process.env.CI &&
  [0, 2].every((descriptor) => builtin('node:tty').isatty(descriptor));

const extra: Prompt = {
  extra: 'prompt',
  load: () => import('./ask.js'),
  asker({ root, host, fill }, { asked }) {
    if (host.borrowed || fill || asked.has('no-input') || asked.has('json') || !isInteractive())
      return undefined;
    return async (param, wrong) => (await extra.load()).ask(root.program.config, param, wrong);
  },
};

/** Prompts for required values that are missing: `fncli(target, { prompt })`. */
export const prompt: Extra<'prompt'> = extra;
