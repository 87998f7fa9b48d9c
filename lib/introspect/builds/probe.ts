import { contentOf } from '../../system/files.js';
import { originOf } from '../../system/origin.js';
import { PROBE_TEXT } from './probe-text.js';

declare const FNCLI_PROBE: () => unknown;
/** Calls from the part's file. In a bundle, the rest of this part is compiled from text. */
declare const FNCLI_CALL: <T>(fn: () => T) => [T];

const callerFile = (): string | undefined => originOf(callerFile).files[0];
const ownFile = (): string | undefined => FNCLI_CALL(callerFile)[0];

/** Leaves out this library's files, which are outside node_modules when it is linked. */
export function withoutOwnFiles(paths: string[]): string[] {
  const folder = /^(.*[\\/])parts[\\/]\w+\.c?js$/.exec(ownFile() ?? '')?.[1];
  return folder === undefined ? paths : paths.filter((path) => !path.startsWith(folder));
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
