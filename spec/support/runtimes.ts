import { join } from 'node:path';
import { fixture } from './project.js';

const FROM_CONDA = ['node', 'pwsh'];

/** A program that `npm run test:toolchains` has installed: `node` (24), `bun`, `deno`, `rollup`. */
export const tool = (name) =>
  join(fixture('toolchains/node_modules'), FROM_CONDA.includes(name) ? '.conda/bin' : '.bin', name);

// Bun and Deno must neither look for updates nor write outside the specs' own cache folder.
Object.assign(process.env, {
  DENO_NO_UPDATE_CHECK: '1',
  DENO_DIR: join(process.env.XDG_CACHE_HOME, 'deno'),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  DO_NOT_TRACK: '1',
});
