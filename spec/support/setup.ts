import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// No spec may depend on the terminal that runs it, or write to its owner's cache.
for (const name of ['COLUMNS', 'FORCE_COLOR', 'NO_COLOR', 'FNCLI_CACHE']) delete process.env[name];
const cache = mkdtempSync(join(tmpdir(), 'fncli-cache-'));
process.env.XDG_CACHE_HOME = cache;
process.on('exit', () => rmSync(cache, { recursive: true, force: true }));

// A refused line sets the exit code of this process, where another spec would find it.
export const mochaHooks = {
  beforeEach() {
    process.exitCode = undefined;
  },
};
