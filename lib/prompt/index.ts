import type { PromptExtra } from '../run/extras.js';
import { builtin } from '../system/builtin.js';
import { isPermitted } from '../system/permissions.js';
import type { Extra } from '../types.js';

const isInteractive = (): boolean =>
  // Drawing a prompt reads many environment variables, and Deno would ask permission for each.
  isPermitted({ name: 'env', variable: '*' }) &&
  !process.env.CI &&
  [0, 2].every((descriptor) => builtin('node:tty').isatty(descriptor));

const extra: PromptExtra = {
  extra: 'prompt',
  load: () => import('./ask.js'),
  createPrompter({ root, host, addNamedValues }, { builtins }) {
    if (
      host.sharesProcess ||
      addNamedValues ||
      builtins.has('no-input') ||
      builtins.has('json') ||
      !isInteractive()
    )
      return undefined;
    let loaded: Awaited<ReturnType<typeof extra.load>> | undefined;
    return {
      ask: async (param, previousError) =>
        (loaded ??= await extra.load()).ask(root.program.config, param, previousError),
      finish: () => loaded?.refuseUnreadLines(),
    };
  },
};

/** Prompts for required values that are missing: `fncli(target, { prompt })`. */
export const prompt: Extra<'prompt'> = extra;
