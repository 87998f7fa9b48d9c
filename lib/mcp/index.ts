import type { LoadableExtra } from '../run/extras.js';
import type { Extra } from '../types.js';
import { divertStdout, recordLaunch } from './launch.js';

const words = process.argv.slice(2);
// This runs on import, before the program can change its directory or print a banner to stdout.
const earlyLaunch = words.includes('--mcp') ? recordLaunch() : undefined;
const wantsHelp = words.some((word) => ['--help', '-h', 'help', '--version'].includes(word));
if (earlyLaunch && !earlyLaunch.requestFile && words[0] === '--mcp' && !wantsHelp) divertStdout();

const loadable: LoadableExtra<'mcp'> = {
  extra: 'mcp',
  async load() {
    const launch = earlyLaunch ?? recordLaunch();
    // If the program has resumed stdin, the client's first message could be lost while we load.
    if (!launch.requestFile) process.stdin.pause();
    const { runMcp } = await import('./serve.js');
    return { serve: (context) => runMcp(context, launch) };
  },
};

/** Adds `--mcp`, which serves the commands as tools over stdio: `fncli(target, { mcp })`. */
export const mcp: Extra<'mcp'> = loadable;
