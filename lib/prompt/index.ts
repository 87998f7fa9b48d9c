import type { Prompt } from '../run/extras.js';
import { builtin } from '../system/builtin.js';
import { permitted } from '../system/permissions.js';
import type { Extra } from '../types.js';

const extra: Prompt = {
  extra: 'prompt',
  attended: () =>
    // The prompts read TERM as they load.
    ['CI', 'TERM'].every((variable) => permitted({ name: 'env', variable })) &&
    !process.env.CI &&
    [0, 2].every((descriptor) => builtin('node:tty').isatty(descriptor)),
  load: () => import('./ask.js'),
};

/** Asks for required values that no source gave: `fncli(target, { prompt })`. */
export const prompt: Extra<'prompt'> = extra;
