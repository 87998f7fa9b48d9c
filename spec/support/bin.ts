import { join } from 'node:path';
import { node, root } from './project.js';

export const bin = join(root, 'dist/bin.js');

/** Runs the fncli program in a folder. */
export const fncliIn = (cwd, ...words) => node([bin, ...words], { cwd });
