import { contentOf } from '../../store/files.js';
import { originOf } from '../../store/origin.js';
import { PROBE_TEXT } from '../probe-text.js';

declare const FNCLI_PROBE: () => unknown;

function ownFile(): string | undefined {
  return originOf(ownFile).files[0];
}

/** Whether a file is one of this library's, which is outside node_modules when it is linked. */
export function isOwnFile(path: string): boolean {
  const folder = /^(.*[\\/])parts[\\/]\w+\.c?js$/.exec(ownFile() ?? '')?.[1];
  return folder !== undefined && path.startsWith(folder);
}

let lossy: boolean | undefined;

/** Whether this library, and so the program with it, was bundled by a tool that loses things. */
export function isLossyBundle(): boolean {
  if (lossy !== undefined) return lossy;
  if (String(FNCLI_PROBE) === PROBE_TEXT) return (lossy = false);
  // Bun and test runners rewrite code as they load it, but leave the file as it was.
  const file = ownFile();
  const content = file === undefined ? 'missing' : contentOf(file);
  return (lossy = typeof content === 'string' || !content.includes(PROBE_TEXT));
}
