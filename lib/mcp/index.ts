import type { Loadable } from '../run/extras.js';
import type { Extra } from '../types.js';
import { divertStdout, launched } from './launch.js';

const words = process.argv.slice(2);
// The rest of the program has yet to load, and may change its folder or print a banner.
const early = words.includes('--mcp') ? launched() : undefined;
const onlyAsks = (word: string): boolean => ['--help', '-h', 'help', '--version'].includes(word);
if (early && !early.request && words[0] === '--mcp' && !words.some(onlyAsks)) divertStdout();

const loadable: Loadable<'mcp'> = {
  extra: 'mcp',
  async load() {
    const launch = early ?? launched();
    // The program may have set stdin flowing, and the client's first message must not be lost.
    if (!launch.request) process.stdin.pause();
    const { takeOver } = await import('./serve.js');
    return { serve: (handover) => takeOver(handover, launch) };
  },
};

/** Adds `--mcp`, which serves the commands as tools over stdio: `fncli(target, { mcp })`. */
export const mcp: Extra<'mcp'> = loadable;
